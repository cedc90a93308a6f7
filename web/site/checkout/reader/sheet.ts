import { tidy } from '../catalogue/text.js';

/** A number with more decimals than its sheet shows, such as a price that a formula made. */
export interface RoundedNumber {
  value: number;
  shownDecimals: number;
}

/** A text file has only strings. A workbook's number is exact about its decimal point, but has lost leading zeros. */
export type Cell = string | number | Date | RoundedNumber;
export type Row = readonly Cell[];

/** Stands in the cell of a formula whose result was not saved with the workbook. */
export const UNCALCULATED = '#UNCALCULATED';

export interface Sheet {
  name: string;
  /** `rows[0]` is the spreadsheet's row 1; empty rows keep their place. */
  rows: readonly Row[];
  isHidden?: boolean;
  hiddenRows?: ReadonlySet<number>;
  /** Only in a text file, where a stray separator or quote shifts cells: its separator, and rows with bad quotes. */
  delimited?: { separator: string; misquotedRows: ReadonlySet<number> };
}

/** Spreadsheets keep 15 digits; those beyond are noise from binary fractions, as in 3.4900000000000002. */
const SPREADSHEET_DIGITS = 15;

export function cellText(cell: Cell | undefined): string {
  if (cell === undefined) return '';
  if (typeof cell === 'string') return tidy(cell);
  if (typeof cell === 'number') return String(Number(cell.toPrecision(SPREADSHEET_DIGITS)));
  if (!(cell instanceof Date)) return cellText(cell.value);
  return Number.isNaN(cell.getTime())
    ? 'date'
    : cell.toISOString().slice(0, 16).replace('T00:00', '').replace('T', ' ');
}

export const isBlank = (row: Row): boolean => row.every((cell) => cellText(cell) === '');

/** 0 is "A", 26 is "AA". */
export function columnLetter(index: number): string {
  const before = index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1);
  return before + String.fromCharCode(65 + (index % 26));
}

export const columnIndex = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
