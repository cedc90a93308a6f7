import { GuardbarScannerElement } from 'guardbar/element';
import { isValidGtin, normalizeGtin } from 'guardbar/gs1';
import { offerDemo } from '../shared/demo-scene.js';
import { byId, html } from '../shared/dom.js';
import { Stored } from '../shared/stored.js';
import { findByBarcode } from '../shop/products.js';
import { shelfScene } from './shelf-scene.js';

const MOST_PACKS = 999_999;
/** Firefox reads a download only once the user has said where to save it. */
const DOWNLOAD_LIFETIME_MS = 10 * 60_000;

const scanner = byId('scanner', GuardbarScannerElement);
const typed = byId('typed', HTMLInputElement);
/** Packs by GTIN. */
const counts = new Stored<number>('guardbar-stock-count', Number.isSafeInteger, render);
/** A row keeps its field while the count goes on, so that a correction is not interrupted. */
const fields = new Map<string, HTMLInputElement>();

const nameOf = (gtin: string): string => findByBarcode(gtin)?.name ?? '';
/** Without the zeros that pad an EAN-8, a UPC-A or an EAN-13 to a GTIN. */
const asPrinted = (gtin: string): string => gtin.replace(/^(0{6}|00|0)/, '');

function add(gtin: string): void {
  counts.set(gtin, (counts.entries.get(gtin) ?? 0) + 1);
  render();
}

function addRow(gtin: string): HTMLInputElement {
  const title = nameOf(gtin) || asPrinted(gtin);
  const limits = { type: 'number', min: 0, max: MOST_PACKS, required: true };
  const field = html('input', { class: 'input numeric', 'aria-label': `Packs of ${title}`, ...limits });
  field.addEventListener('input', () => {
    if (!field.validity.valid) return;
    counts.set(gtin, field.valueAsNumber);
    render();
  });
  field.addEventListener('change', () => field.reportValidity());
  field.addEventListener('blur', () => {
    field.value = String(counts.entries.get(gtin) ?? 0);
  });
  const product = html('td', {}, title, nameOf(gtin) && html('small', {}, asPrinted(gtin)));
  byId('rows', HTMLElement).append(html('tr', {}, product, html('td', { class: 'numeric' }, field)));
  fields.set(gtin, field);
  return field;
}

function render(): void {
  const { entries } = counts;
  for (const [gtin, field] of fields) {
    if (entries.has(gtin)) continue;
    fields.delete(gtin);
    field.closest('tr')?.remove();
  }
  let total = 0;
  for (const [gtin, count] of entries) {
    const field = fields.get(gtin) ?? addRow(gtin);
    const isBeingTyped =
      field === document.activeElement && (!field.validity.valid || field.valueAsNumber === count);
    if (!isBeingTyped) field.value = String(count);
    total += count;
  }
  byId('total', HTMLElement).textContent = String(total);
  byId('empty', HTMLElement).hidden = entries.size > 0;
  byId('table', HTMLElement).hidden = entries.size === 0;
  byId('count-actions', HTMLElement).hidden = entries.size === 0;
  byId('unsaved', HTMLElement).hidden = counts.isSaved;
}

scanner.addEventListener('scan', ({ barcode }) => {
  if (!barcode.gtin) return;
  add(barcode.gtin);
  scanner.mark(barcode.id, 'accepted');
});

typed.addEventListener('input', () => typed.setCustomValidity(''));
byId('by-hand', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  const digits = typed.value.replace(/[\s-]/g, '');
  if (isValidGtin(digits)) {
    add(normalizeGtin(digits));
    typed.value = '';
  } else {
    typed.setCustomValidity('That is not a barcode’s number. Check its 8, 12, 13 or 14 digits.');
    typed.reportValidity();
  }
});

byId('export', HTMLButtonElement).addEventListener('click', () => {
  // Only digits and the shop's own names, so no cell needs quotes or can pass for a formula.
  const rows = [...counts.entries].map(([gtin, count]) => `${asPrinted(gtin)},${nameOf(gtin)},${count}\r\n`);
  const href = URL.createObjectURL(new Blob(['barcode,name,count\r\n', ...rows], { type: 'text/csv' }));
  html('a', { href, download: 'stock-count.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
});

byId('clear', HTMLButtonElement).addEventListener('click', () => {
  if (!confirm('Clear the whole count?')) return;
  counts.replace([]);
  render();
  byId('count-title', HTMLElement).focus(); // The button has just gone.
});

offerDemo(scanner, shelfScene);
render();
