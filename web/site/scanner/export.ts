import type { Barcode } from 'guardbar';
import { printable } from '../shared/barcode-text.js';
import { html } from '../shared/dom.js';
import { clipboardText } from '../shared/payload.js';
import type { Entry } from './entries.js';

/** Long enough for a browser to have started the download. */
const KEEP_FILE_MS = 60_000;

/** What makes a spreadsheet take a cell for a formula, or a pasted one for the start of a quoted one. */
const ACTIVE_CELL = /^\s*[=+\-@"＝＋－＠]/;

/** An add-on follows after a space, as it is printed. */
export const copiedText = (barcode: Barcode): string =>
  clipboardText(barcode) + (barcode.addOn ? ` ${barcode.addOn}` : '');

/** One line that stays one cell of text in a spreadsheet. */
function asCell(value: string): string {
  const line = printable(value);
  return ACTIVE_CELL.test(line) ? `'${line}` : line;
}

export function asLines(entries: Entry[]): string {
  return entries.flatMap(({ barcode }) => (barcode ? [asCell(copiedText(barcode))] : [])).join('\n');
}

/** With the command line's columns. */
export function asCsv(entries: Entry[]): Blob {
  const rows = entries.map(({ source, page, barcode, error }) =>
    barcode
      ? [source.name, String(page), barcode.format, clipboardText(barcode), barcode.addOn, barcode.gtin, '']
      : [source.name, '', '', '', '', '', error?.message],
  );
  const lines = [['file', 'page', 'format', 'text', 'add_on', 'gtin', 'error'], ...rows].map(
    (cells) => `${cells.map((cell = '') => `"${asCell(cell).replaceAll('"', '""')}"`).join(',')}\r\n`,
  );
  // Without the first mark, Excel takes UTF-8 for the system's old character set.
  return new Blob(['\ufeff', lines.join('')], { type: 'text/csv' });
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
}
