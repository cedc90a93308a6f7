import { html } from '../../../shared/dom.js';
import { typedPercent } from '../../bill/typed.js';
import { mergeEdit } from '../../catalogue/merge-edit.js';
import type { Product, SoldBy } from '../../catalogue/product.js';
import { typedProduct } from '../../catalogue/typed-product.js';
import { isSameCurrency, typedText } from '../../money/currency.js';
import { percentText } from '../../money/percent.js';
import type { Till } from '../../storage/till.js';
import { TillError } from '../../till-error.js';
import { button, field, input, select, submitButton } from '../parts/controls.js';
import { confirmThen, openDialog } from '../parts/dialog.js';
import { showToast } from '../parts/messages.js';

interface EditorOptions {
  /** The stored product to change. Without it, a new one starts from `draft`. */
  product?: Product;
  draft?: Partial<Product>;
  saveLabel?: string;
  onSaved?(product: Product): void;
  onClose?(): void;
}

export function openProductEditor(
  till: Till,
  { product, draft, saveLabel = 'Save', onSaved, onClose }: EditorOptions,
): void {
  const start = product ?? draft ?? {};
  const { currency, weightUnit, tax } = till.state.settings;
  const code = input({
    id: 'product-code',
    value: start.code,
    required: true,
    spellcheck: 'false',
    'data-takes-scans': true,
  });
  const name = input({ value: start.name, required: true, autofocus: Boolean(start.code) });
  const manufacturer = input({ value: start.manufacturer });
  // Not a phone's keypad for decimals, which may have no minus.
  const price = input({
    value: product && typedText(product.price, currency.decimals),
  });
  const soldBy = select(
    [
      ['', 'The piece'],
      ['weight', 'Weight'],
      ['open-price', 'An open price'],
    ],
    start.soldBy ?? '',
  );
  const taxRate = input({
    value: start.taxRate === undefined ? '' : percentText(start.taxRate),
    placeholder: percentText(tax.defaultRate),
    inputmode: 'decimal',
  });
  const hasButton = html('input', { type: 'checkbox', checked: start.hasButton });
  soldBy.onchange = () => {
    price.required = soldBy.value !== 'open-price';
  };
  price.required = start.soldBy !== 'open-price';
  const extra = (start.extra ?? []).map(([heading, value]) => [heading, input({ value })] as const);

  // A USB scanner ends the code with Enter, which should lead on to the name.
  code.onkeydown = (event) => {
    if (event.key !== 'Enter' || name.value) return;
    event.preventDefault();
    name.focus();
  };

  async function save(isSure: boolean): Promise<void> {
    if (taxRate.value.trim() !== '') typedPercent(taxRate.value, isSure, start.taxRate);
    const typed = {
      code: code.value,
      name: name.value,
      manufacturer: manufacturer.value,
      price: price.value,
      taxRate: taxRate.value,
      soldBy: (soldBy.value || undefined) as SoldBy | undefined,
      hasButton: hasButton.checked,
    };
    const edited = typedProduct(
      { ...typed, extra: extra.map(([heading, { value }]) => [heading, value]) },
      currency,
    );
    await till.changeCatalogue(({ catalogue, settings }) => {
      if (!isSameCurrency(settings.currency, currency))
        throw new TillError('The currency has just changed. Open the product again.');
      const stored = product && catalogue.withCode(product.code).find((each) => each.code === product.code);
      return catalogue.saving(product ? mergeEdit(product, edited, stored, isSure) : edited, product?.code);
    });
    onSaved?.(edited);
  }

  function remove({ code, name }: Product): void {
    confirmThen(
      'Delete this product?',
      `“${name}” leaves the catalogue. Bills that have it stay as they are.`,
      'Delete',
      async () => {
        await till.changeCatalogue(({ catalogue }) => catalogue.without(code));
        dialog.close();
        showToast(`Deleted ${name}`);
      },
    );
  }

  const codeField = field(
    'Barcode',
    code,
    'For goods without one, choose a short code of your own, such as 101.',
  );
  if (!start.code) code.after(html('guardbar-scanner', { for: code.id }));
  codeField.classList.toggle('with-scanner', !start.code);
  const dialog = openDialog({
    title: product ? 'Edit product' : 'New product',
    body: [
      codeField,
      field('Product name', name),
      html(
        'div',
        { class: 'field-grid' },
        field('Manufacturer', manufacturer),
        field(`Price (${currency.code})`, price, `For one piece, or for one ${weightUnit} if it is weighed.`),
        field('Sold by', soldBy),
        (tax.mode !== 'off' || start.taxRate !== undefined) &&
          field('Tax rate (%)', taxRate, 'Empty for the default.'),
        ...extra.map(([heading, control]) => field(heading, control)),
      ),
      html('label', { class: 'check' }, hasButton, 'Quick button on the Sell screen'),
    ],
    actions: [
      product && button('Delete…', () => remove(product), 'quiet danger apart'),
      submitButton(saveLabel),
    ],
    onSubmit: save,
    onClose,
  });
}
