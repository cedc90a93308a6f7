import { cleanCode, gtinsOf } from '../catalogue/codes.js';
import { parseSignedAmount } from '../money/parse-amount.js';
import { type Meaning, meaningOf } from './headings.js';
import { cellText, isBlank, type Row, UNCALCULATED } from './sheet.js';

/** What a column's heading and a sample of its cells show. The shares are of the cells that are filled. */
export interface Column {
  index: number;
  heading: string;
  meaning: Meaning;
  /** One for each sampled row. */
  cells: string[];
  /** The cells that are not empty. */
  values: string[];
  barcodes: number;
  amounts: number;
  words: number;
  /** The share of distinct values. */
  variety: number;
}

/** An EAN-8 and a UPC-A, each without a leading zero. */
const SHORT_BARCODE_DIGITS = 7;
const LONG_BARCODE_DIGITS = 11;
const ROWS_SAMPLED = 300;
const FEWEST_CELLS_SAMPLED = 10;
/** Enough for any currency, and for a formula's result. */
const MOST_DECIMALS = 4;

/** One number in ten has the check digit of a barcode, so "28,915.14" must not be tried as one. */
export function isBarcode(text: string): boolean {
  if (/^\d[.,]\d+E\+(0?[7-9]|1\d)$/i.test(text)) return true;
  const isPunctuated = /[.,]/.test(text) && text.replace(/\D/g, '').length < LONG_BARCODE_DIGITS;
  return text.length >= SHORT_BARCODE_DIGITS && !isPunctuated && gtinsOf(cleanCode(text)).length > 0;
}

/** A cell's number, near enough to compare columns by, or undefined. */
export function roughAmount(text: string): number | undefined {
  if (/^\d+\.\d{5,}$/.test(text)) return Number(text);
  const parsed = parseSignedAmount(text, MOST_DECIMALS, '.');
  if ('amount' in parsed) return parsed.amount / 10 ** MOST_DECIMALS;
  // Dong and rupiah run to more digits than an amount with four decimals may have.
  return /^\d{1,10}$/.test(text) ? Number(text) : undefined;
}

export const isAmount = (text: string): boolean =>
  text === UNCALCULATED || (!isBarcode(text) && roughAmount(text) !== undefined);
export const isWords = (text: string): boolean => /\p{L}/u.test(text) && !isAmount(text) && !isBarcode(text);

export const shareOf = <Value>(values: readonly Value[], test: (value: Value) => boolean): number =>
  values.filter(test).length / (values.length || 1);

/** From all over the list, and with cells of every column that has any, however few rows fill it. */
export function sampleRows(rows: readonly Row[]): Row[] {
  const filled = rows.filter((row) => !isBlank(row));
  const step = Math.ceil(filled.length / ROWS_SAMPLED);
  const cellsSampled: number[] = [];
  return filled.filter((row, index) => {
    const isWanted =
      index % step === 0 ||
      row.some((cell, column) => (cellsSampled[column] ?? 0) < FEWEST_CELLS_SAMPLED && cellText(cell) !== '');
    if (!isWanted) return false;
    for (const [column, cell] of row.entries())
      if (cellText(cell) !== '') cellsSampled[column] = (cellsSampled[column] ?? 0) + 1;
    return true;
  });
}

export function describeColumns(headings: readonly string[], sample: readonly Row[]): Column[] {
  const width = Math.max(headings.length, ...sample.map((row) => row.length));
  return Array.from({ length: width }, (_, index) => {
    const heading = headings[index] ?? '';
    const cells = sample.map((row) => cellText(row[index]));
    const values = cells.filter(Boolean);
    return {
      index,
      heading,
      meaning: meaningOf(heading),
      cells,
      values,
      barcodes: shareOf(values, isBarcode),
      amounts: shareOf(values, isAmount),
      words: shareOf(values, isWords),
      variety: new Set(values).size / (values.length || 1),
    };
  });
}

/** Of columns that hold the same, the first: it makes no difference which is read. */
export const distinct = (columns: readonly Column[]): Column[] =>
  columns.filter(
    (column, at) =>
      columns.findIndex(({ cells }) => cells.every((cell, row) => cell === column.cells[row])) === at,
  );

/** The columns that could hold a field, and the one that does, if anything settles it. */
export interface Finding {
  candidates: Column[];
  settled?: Column | undefined;
}

export const only = <Item>(items: readonly Item[]): Item | undefined =>
  items.length === 1 ? items[0] : undefined;
