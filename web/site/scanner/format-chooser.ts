import type { BarcodeFormat } from 'guardbar';
import { FORMAT_NAMES } from '../shared/barcode-text.js';
import { byId, html } from '../shared/dom.js';
import { showDialog } from './dialog.js';
import { ALL_FORMATS, KNOWN_FORMATS, RARE_FORMATS } from './settings.js';

const RETAIL: BarcodeFormat[] = ['ean_13', 'ean_8', 'upc_a', 'upc_e'];
const GRIDS: BarcodeFormat[] = ['qr_code', 'micro_qr_code', 'rm_qr_code', 'data_matrix', 'aztec', 'pdf417'];

const FOUND_ON: Record<BarcodeFormat, string> = {
  ean_13: 'Most products, and books',
  ean_8: 'Small packs',
  upc_a: 'North American products',
  upc_e: 'Small North American packs',
  code_128: 'Parcels, and GS1-128 labels',
  code_39: 'Parts and asset tags',
  code_93: 'Parts and post',
  itf: 'Cartons (ITF-14)',
  codabar: 'Libraries and blood banks',
  databar: 'Fruit stickers',
  databar_expanded: 'Coupons and weighed goods',
  qr_code: 'Addresses and payments',
  micro_qr_code: 'Circuit boards',
  rm_qr_code: 'Narrow labels',
  data_matrix: 'Medicines, parts and stamps',
  aztec: 'Train tickets',
  pdf417: 'Boarding passes, licences',
  msi: 'Shelf edges',
  code_11: 'Telephone equipment',
  industrial_2_of_5: 'Warehouses, air cargo (IATA)',
  telepen: 'Library books',
  pzn: 'German medicines',
  code_32: 'Italian medicines',
};

function summary(formats: BarcodeFormat[]): string {
  const rare = formats.length - ALL_FORMATS.length;
  if (ALL_FORMATS.every((format) => formats.includes(format)))
    return rare > 0 ? `All formats, and ${rare} rare` : 'All formats';
  const [only, second] = formats;
  return only && !second
    ? `${FORMAT_NAMES[only]} only`
    : `${formats.length} of ${KNOWN_FORMATS.length} formats`;
}

function group(title: string, formats: BarcodeFormat[]): HTMLElement {
  const choices = formats.map((format) =>
    html(
      'label',
      { class: 'check' },
      html('input', { type: 'checkbox', value: format }),
      html('span', {}, FORMAT_NAMES[format], ' ', html('small', { class: 'muted' }, FOUND_ON[format])),
    ),
  );
  return html('fieldset', {}, html('legend', {}, title), ...choices);
}

/**
 * Calls `onChange` once for a whole new choice, since each change restarts the camera. Returns a function that
 * tells the chooser which formats are on.
 */
export function setUpFormatChooser(
  initial: BarcodeFormat[],
  onChange: (formats: BarcodeFormat[]) => void,
): (formats: BarcodeFormat[]) => void {
  const dialog = byId('formats', HTMLDialogElement);
  const form = byId('formats-form', HTMLFormElement);
  const label = byId('formats-summary', HTMLElement);
  const onClick = (id: string, act: () => void) => byId(id, HTMLButtonElement).addEventListener('click', act);
  const others = ALL_FORMATS.filter((format) => ![...RETAIL, ...GRIDS].includes(format));
  byId('formats-groups', HTMLElement).append(
    group('Retail', RETAIL),
    group('Labels and logistics', others),
    group('2D codes', GRIDS),
    group('Rare: tick only those you expect', RARE_FORMATS),
  );

  const boxes = [...form.querySelectorAll('input')];
  const ticked = () =>
    KNOWN_FORMATS.filter((format) => boxes.some((box) => box.value === format && box.checked));
  let applied = initial;

  function validate(): void {
    const isEmpty = ticked().length === 0;
    byId('formats-apply', HTMLButtonElement).disabled = isEmpty;
    byId('formats-problem', HTMLElement).textContent = isEmpty ? 'Choose at least one.' : '';
  }

  function tick(formats: readonly string[]): void {
    for (const box of boxes) box.checked = formats.includes(box.value);
    validate();
  }

  onClick('formats-open', () => {
    tick(applied);
    showDialog(dialog);
  });
  onClick('formats-all', () => tick(ALL_FORMATS));
  onClick('formats-retail', () => tick(RETAIL));
  onClick('formats-cancel', () => dialog.close());
  form.addEventListener('change', validate);
  form.addEventListener('submit', () => {
    if (String(ticked().sort()) !== String(applied.toSorted())) onChange(ticked());
  });
  return (formats) => {
    applied = formats;
    label.textContent = summary(applied);
  };
}
