import type { Barcode } from '../../decoder/types.ts';
import type { GuardbarErrorCode } from '../../errors.ts';
import type { UnreadRegion } from './explain.ts';

export interface FileReport {
  file: string;
  barcodes: Barcode[];
  /** With --explain. */
  unread?: UnreadRegion[];
  error?: { code: GuardbarErrorCode; message: string };
}

export interface Printer {
  add(report: FileReport): void;
  end(): void;
}

/** A cluttered photo has dozens of striped patches, and only the nearest misses say anything. */
const MAX_EXPLAINED = 5;

const CONTROL = /\p{Cc}/gu;
const hex = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, '0');

/** A barcode or a file name can hold a tab, a new line or a terminal's escape sequence. */
export function printable(text: string): string {
  return text.replace(CONTROL, (character) => `\\x${hex(character, 2)}`);
}

function barcodeLine(file: string, { format, rawValue, addOn }: Barcode): string {
  const text = printable(rawValue.replaceAll('\\', '\\\\'));
  return [printable(file), format, text, ...(addOn ? [addOn] : [])].join('\t');
}

function explanation(barcodes: Barcode[], unread: UnreadRegion[]): string[] {
  if (barcodes.length + unread.length === 0) return ['no bars found: nothing has parallel stripes'];
  const lines = unread.slice(0, MAX_EXPLAINED).map(({ message, cornerPoints: [first, , opposite] }) => {
    const centre = [first.x + opposite.x, first.y + opposite.y].map((sum) => Math.round(sum / 2));
    return `bars at (${centre.join(', ')}): ${message}`;
  });
  if (unread.length > MAX_EXPLAINED) lines.push(`and ${unread.length - MAX_EXPLAINED} more striped patches`);
  return lines;
}

function printError({ error }: FileReport): void {
  if (error) console.error(`guardbar: ${printable(error.message)}`);
}

export function textPrinter(): Printer {
  return {
    add(report) {
      const { file, barcodes, unread, error } = report;
      printError(report);
      for (const barcode of barcodes) process.stdout.write(`${barcodeLine(file, barcode)}\n`);
      if (unread) {
        for (const line of explanation(barcodes, unread))
          process.stdout.write(`${printable(file)}: ${line}\n`);
      } else if (!error && barcodes.length === 0) {
        console.error(`${printable(file)}: no barcode found (--explain says why)`);
      }
    },
    end() {},
  };
}

/** One entry a line, written as it comes. The commas lead, so that every line is whole when it is written. */
export function jsonPrinter(): Printer {
  let separator = '[';
  return {
    add(report) {
      printError(report);
      // JSON lets delete and the controls above it stand as they are.
      const json = JSON.stringify(report).replace(CONTROL, (character) => `\\u${hex(character, 4)}`);
      process.stdout.write(`${separator}${json}\n`);
      separator = ',';
    },
    end: () => process.stdout.write(']\n'),
  };
}
