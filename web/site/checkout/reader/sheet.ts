import { tidy } from '../catalogue/text.js';

/** A text file has only strings. A workbook's number is exact about its decimal point, but has lost leading zeros. */
export type Cell = string | number | Date;
export type Row = readonly Cell[];

export interface Sheet {
  name: string;
  /** `rows[0]` is the spreadsheet's row 1; empty rows keep their place. */
  rows: readonly Row[];
  /** Only in a text file, where a stray separator or quote shifts cells: its separator, and rows with bad quotes. */
  delimited?: { separator: string; misquotedRows: ReadonlySet<number> };
}

/** Spreadsheets keep 15 digits; those beyond are noise from binary fractions, as in 3.4900000000000002. */
const SPREADSHEET_DIGITS = 15;

export function cellText(cell: Cell | undefined): string {
  if (cell === undefined) return '';
  if (typeof cell === 'string') return tidy(cell);
  if (typeof cell === 'number') return String(Number(cell.toPrecision(SPREADSHEET_DIGITS)));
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
