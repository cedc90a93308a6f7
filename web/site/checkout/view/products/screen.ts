import { html } from '../../../shared/dom.js';
import { localDay } from '../../bill/sale.js';
import type { Catalogue } from '../../catalogue/catalogue.js';
import type { Product } from '../../catalogue/product.js';
import { count } from '../../catalogue/text.js';
import type { Till } from '../../storage/till.js';
import { button, emptyState, input, row, searchBox } from '../parts/controls.js';
import { confirmThen } from '../parts/dialog.js';
import { showToast } from '../parts/messages.js';
import { redraw, rowLink, rowLinksIn, table } from '../parts/table.js';
import { downloadWorkbook } from '../parts/workbook.js';
import type { Screen } from '../router.js';
import { priceListButton } from './choose-file.js';
import { productColumns } from './columns.js';
import { openProductEditor } from './editor.js';
import { templateButton, welcome } from './welcome.js';

export function productsScreen(till: Till): Screen {
  const query = input({
    type: 'search',
    'aria-label': 'Search products',
    placeholder: 'Name, maker or barcode',
    'data-takes-scans': true,
  });
  const found = html('p', { class: 'muted', role: 'status' });
  const list = html('div', { class: 'card flush' });
  const onSaved = ({ name }: Product) => showToast(`Saved ${name}`);
  let shownCatalogue: Catalogue | undefined;

  function exportAll(): Promise<void> {
    const { catalogue, settings } = till.state;
    const { products } = catalogue;
    return downloadWorkbook(`products-${localDay(new Date())}`, {
      kind: 'catalogue',
      products,
      currency: settings.currency,
      weightUnit: settings.weightUnit,
    });
  }

  function deleteAll(): void {
    const text = `This removes ${count(till.state.catalogue.products.length, 'product')} for good. Sales stay as they are.`;
    confirmThen('Delete all products?', text, 'Delete all', () => till.changeCatalogue(() => []));
  }

  function renderList(keepsPlace: boolean): void {
    const { catalogue, settings } = till.state;
    const { products } = catalogue.search(query.value, Number.POSITIVE_INFINITY);
    const all = count(catalogue.products.length, 'product');
    found.textContent = query.value.trim() ? `${products.length.toLocaleString('en')} of ${all}` : all;
    const columns = productColumns(settings, products, (product) =>
      rowLink(product.name, () =>
        openProductEditor(till, { product, onSaved, onClose: () => returnTo(products.indexOf(product)) }),
      ),
    );
    redraw(list, (rowsShown) =>
      products.length > 0
        ? table('Products', columns, products, keepsPlace ? rowsShown : 0)
        : emptyState('search', 'No product matches'),
    );
  }

  /** The row that opened the editor has been drawn anew if the product was saved, and is gone if it was deleted. */
  function returnTo(index: number): void {
    if (list.contains(document.activeElement)) return;
    const links = rowLinksIn(list);
    (links[index] ?? links.at(-1) ?? query).focus({ preventScroll: true });
  }

  // A scan replaces the one before it.
  query.onkeydown = ({ key }) => (key === 'Enter' ? query.select() : undefined);
  query.oninput = () => renderList(false);
  const fileActions = [button('Export', exportAll, '', 'download'), priceListButton(till)];
  const start = welcome(till);
  const stocked = html(
    'div',
    { class: 'stack' },
    html('div', { class: 'search-row' }, searchBox(query), found),
    list,
    row(templateButton('quiet small'), button('Delete all products…', deleteAll, 'quiet small danger')),
  );
  const add = button('Add product', () => openProductEditor(till, { onSaved }), '', 'plus');

  return {
    title: 'Products',
    element: html(
      'div',
      { class: 'stack' },
      html('div', { class: 'heading-row' }, html('h1', {}, 'Products'), row(add, ...fileActions)),
      start,
      stocked,
    ),
    render() {
      const { catalogue } = till.state;
      if (catalogue === shownCatalogue) return;
      shownCatalogue = catalogue;
      start.hidden = catalogue.products.length > 0;
      for (const part of [stocked, ...fileActions]) part.hidden = !start.hidden;
      renderList(true);
    },
  };
}
