import { formatsNamed, GROUPS } from '../../decoder/formats.ts';
import type { Barcode, BarcodeFormat, DecoderOptions } from '../../decoder/types.ts';
import type { GuardbarErrorCode } from '../../errors.ts';
import { centreOf, type UnreadRegion } from './explain.ts';

/** In a file of several pages, with its page, from 1. */
type OnPage<Item> = Item & { page?: number };

export interface FileReport {
  file: string;
  barcodes: OnPage<Barcode>[];
  /** With --explain. */
  unread?: OnPage<UnreadRegion>[];
  error?: { code: GuardbarErrorCode; message: string };
  /** The format of a 2D code that the file holds, and that the options leave out. */
  notAskedFor?: BarcodeFormat | undefined;
}

interface Printer {
  add(report: FileReport): void;
  end(): void;
}

/** A cluttered photo has dozens of striped patches, and only the nearest misses say anything. */
const MAX_EXPLAINED = 5;

/** Controls, Unicode's own line ends, and the marks that turn the rest of a line round. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const hex = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, '0');
const asUnicodeEscape = (character: string) => `\\u${hex(character, 4)}`;

/** A barcode or a file name can hold a tab, a new line or a terminal's escape sequence. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character > '\xff' ? asUnicodeEscape(character) : `\\x${hex(character, 2)}`,
  );
}

const shownText = (rawValue: string) => printable(rawValue.replaceAll('\\', '\\\\'));

const placeOf = (file: string, page?: number) => printable(page ? `${file}#${page}` : file);

function barcodeLine(file: string, { format, rawValue, addOn, sequence, page }: OnPage<Barcode>): string {
  const last = addOn ?? (sequence && `part ${sequence.index + 1} of ${sequence.count || 'several'}`);
  return [placeOf(file, page), format, shownText(rawValue), ...(last ? [last] : [])].join('\t');
}

const NO_BARS = 'no bars found: nothing has parallel stripes';
const NO_CODE = 'no code found: nothing looks like a symbol of an enabled format';

function explanation({ file, barcodes, unread = [] }: FileReport, seeks2d: boolean): string[] {
  const name = printable(file);
  if (barcodes.length + unread.length === 0) return [`${name}: ${seeks2d ? NO_CODE : NO_BARS}`];
  const lines = unread.slice(0, MAX_EXPLAINED).map(({ message, cornerPoints, format, page }) => {
    const { x, y } = centreOf(cornerPoints);
    return `${placeOf(file, page)}: ${format ?? 'bars'} at (${Math.round(x)}, ${Math.round(y)}): ${message}`;
  });
  if (unread.length > MAX_EXPLAINED)
    lines.push(`${name}: and ${unread.length - MAX_EXPLAINED} more striped patches`);
  return lines;
}

/** What goes to standard error, whatever the form of the results. */
function printMessages({ file, barcodes, error, notAskedFor }: FileReport, saysWhenEmpty: boolean): void {
  const advice = error?.code === 'password-needed' ? ' Give it with --password.' : '';
  if (error) console.error(`guardbar: ${printable(error.message)}${advice}`);
  if (barcodes.length > 0) return;
  if (notAskedFor) {
    console.error(`${printable(file)}: holds a 2D code (${notAskedFor}). Add --formats all to read it`);
  } else if (saysWhenEmpty && !error) {
    console.error(`${printable(file)}: no barcode found (--explain says why)`);
  }
}

function textPrinter({ formats = [] }: DecoderOptions): Printer {
  const seeks2d = formats.flatMap(formatsNamed).some((format) => GROUPS['2d'].includes(format));
  return {
    add(report) {
      const { file, barcodes, unread } = report;
      printMessages(report, !unread);
      const lines = barcodes.map((barcode) => barcodeLine(file, barcode));
      for (const line of unread ? [...lines, ...explanation(report, seeks2d)] : lines)
        process.stdout.write(`${line}\n`);
    },
    end() {},
  };
}

/** Payloads end to end. The parts of a message in one file come in their own order, and so join up. */
function bytesPrinter(): Printer {
  if (process.stdout.isTTY) {
    throw new Error('--bytes writes raw data, which could drive a terminal. Send it to a file or a pipe.');
  }
  return {
    add(report) {
      printMessages(report, true);
      const inOrder = report.barcodes.toSorted((a, b) => (a.sequence?.index ?? 0) - (b.sequence?.index ?? 0));
      for (const { bytes, rawValue } of inOrder)
        process.stdout.write(bytes ?? Buffer.from(rawValue, 'latin1'));
    },
    end() {},
  };
}

/** One entry a line, written as it comes. The commas lead, so that every line is whole when it is written. */
function jsonPrinter(): Printer {
  const withBase64 = (_: string, value: unknown) =>
    value instanceof Uint8Array ? Buffer.from(value).toString('base64') : value;
  let separator = '[';
  return {
    add(report) {
      printMessages(report, false);
      const { file, barcodes, unread, error } = report;
      // JSON lets delete and the controls above it stand as they are.
      const json = JSON.stringify({ file, barcodes, unread, error }, withBase64).replace(
        UNPRINTABLE,
        asUnicodeEscape,
      );
      process.stdout.write(`${separator}${json}\n`);
      separator = ',';
    },
    end: () => process.stdout.write(']\n'),
  };
}

/** What makes a spreadsheet take a cell for a formula. An apostrophe too, so that one can always be taken off. */
const ACTIVE_CELL = /^\s*[=+\-@'＝＋－＠]/;

function csvRow(cells: (string | number | undefined)[]): string {
  const quoted = (cell: string) => `"${ACTIVE_CELL.test(cell) ? "'" : ''}${cell.replaceAll('"', '""')}"`;
  return `${cells.map((cell) => quoted(String(cell ?? ''))).join(',')}\r\n`;
}

/** A row for each code, and one for each file that gave none or has an error, so that no file goes missing. */
function csvPrinter(): Printer {
  process.stdout.write(csvRow(['file', 'page', 'format', 'text', 'add_on', 'gtin', 'error']));
  return {
    add(report) {
      printMessages(report, false);
      const { barcodes, error } = report;
      const file = printable(report.file);
      for (const { page = 1, format, rawValue, addOn, gtin } of barcodes) {
        process.stdout.write(csvRow([file, page, format, shownText(rawValue), addOn, gtin, '']));
      }
      if (error || barcodes.length === 0) {
        process.stdout.write(csvRow([file, '', '', '', '', '', error && printable(error.message)]));
      }
    },
    end() {},
  };
}

export const PRINTERS: Record<'text' | 'json' | 'csv' | 'bytes', (options: DecoderOptions) => Printer> = {
  text: textPrinter,
  json: jsonPrinter,
  csv: csvPrinter,
  bytes: bytesPrinter,
};
