import { type Child, html } from '../../../shared/dom.js';
import type { Change, ImportPlan } from '../../catalogue/import-plan.js';
import type { Product } from '../../catalogue/product.js';
import { count } from '../../catalogue/text.js';
import type { PriceList, Remark } from '../../reader/price-list.js';
import type { Settings } from '../../settings.js';
import { type Column, table } from '../parts/table.js';
import { priceText, productColumns, taxText } from './columns.js';

const REMARK_COLUMNS: Column<Remark>[] = [
  {
    heading: 'Row',
    look: 'tight',
    cell: ({ row, table }) =>
      html('div', {}, String(row), table && html('small', { class: 'muted in-table' }, table)),
  },
  { heading: 'Product', look: 'wide-only', cell: ({ name }) => name },
  { heading: 'Cause', cell: ({ cause }) => cause },
];

function differences({ before, after }: Change, settings: Settings): HTMLElement {
  const valuesOf = (product: Product) =>
    new Map([
      ...product.extra,
      ['Price', priceText(product, settings)],
      ['Tax rate', taxText(product)],
      ['Name', product.name],
      ['Manufacturer', product.manufacturer],
      ['Barcode', product.code],
    ]);
  const [old, now] = [valuesOf(before), valuesOf(after)];
  const changed = [...new Set([...old.keys(), ...now.keys()])].filter((key) => old.get(key) !== now.get(key));
  return html(
    'div',
    {},
    ...changed.map((key) => html('div', {}, `${key}: ${old.get(key) || 'none'} → ${now.get(key) || 'none'}`)),
  );
}

function section<Item>(
  title: string,
  columns: Column<Item>[],
  items: readonly Item[],
  isOpen: boolean,
  look = '',
): Child {
  if (items.length === 0) return undefined;
  return html(
    'details',
    { class: `report ${look}`, open: isOpen },
    html('summary', {}, title),
    table(title, columns, items),
  );
}

/** What importing will do, and what it will leave out. */
export function importReport(list: PriceList, plan: ImportPlan, settings: Settings): Child[] {
  const { problems, notes, skipped, spareCodes } = list;
  const changeColumns: Column<Change>[] = [
    { heading: 'Product', cell: ({ before }) => before.name },
    { heading: 'Change', cell: (change) => differences(change, settings) },
  ];
  const tally = (number: number, text: string, tone = '') =>
    html(
      'li',
      { class: `notice ${number > 0 ? tone : ''}` },
      html('strong', { class: 'numeric' }, number.toLocaleString('en')),
      ` ${text}`,
    );
  return [
    html(
      'ul',
      { class: 'tallies', 'aria-label': 'Summary' },
      tally(plan.added.length, 'new', 'success'),
      tally(plan.changed.length, 'changed', 'warning'),
      tally(plan.unchanged, 'unchanged'),
      tally(problems.length, 'left out', 'danger'),
    ),
    section(
      `${count(problems.length, 'row')} with a problem will be left out`,
      REMARK_COLUMNS,
      problems,
      true,
      'problems',
    ),
    section(`${count(notes.length, 'row')} to check`, REMARK_COLUMNS, notes, true),
    section(`${count(skipped.length, 'row')} with no product on sale`, REMARK_COLUMNS, skipped, false),
    section(`${count(plan.changed.length, 'product')} will change`, changeColumns, plan.changed, true),
    section(
      `${count(plan.added.length, 'product')} will be added`,
      productColumns(settings, plan.added),
      plan.added,
      true,
    ),
    section(
      `${count(plan.absent.length, 'product')} in the till but not in this file`,
      productColumns(settings, plan.absent),
      plan.absent,
      false,
    ),
    spareCodes > 0 &&
      html(
        'p',
        { class: 'muted' },
        `Listed under their SKU or PLU, for want of a barcode: ${count(spareCodes, 'product')}.`,
      ),
    list.extraHeadings.length > 0 &&
      html('p', { class: 'muted' }, `Also kept with each product: ${list.extraHeadings.join(', ')}.`),
  ];
}
