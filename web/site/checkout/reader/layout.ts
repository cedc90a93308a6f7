import { cleanCode, gtinsOf } from '../catalogue/codes.js';
import { parseAmount } from '../money/parse-amount.js';
import { FIELDS, type Field, headingScore } from './headings.js';
import { cellText, columnLetter, isBlank, type Row, type Sheet } from './sheet.js';

export type Mapping = Record<Field, number | null>;

export interface Layout {
  /** Index of the row of headings, or -1 where the products start without one. */
  headingRow: number;
  columns: Mapping;
}

const ROWS_SEARCHED_FOR_HEADINGS = 50;
const ROWS_SAMPLED = 200;

const isBarcode = (text: string): boolean =>
  (text.length >= 7 && gtinsOf(cleanCode(text)).length > 0) || /^\d[.,]\d+E\+\d+$/i.test(text);
const isAmount = (text: string): boolean => !isBarcode(text) && 'amount' in parseAmount(text, 3, '.');
const isCount = (text: string): boolean => /^\d+$/.test(text);
const isWords = (text: string): boolean => /\p{L}/u.test(text) && !isAmount(text) && !isBarcode(text);
const looksLikeProduct = (cells: string[]): boolean =>
  cells.some(isBarcode) || (cells.filter(Boolean).length > 2 && cells.some(isAmount));

function fieldsNamed(cells: string[]): number {
  const named = FIELDS.filter((field) => cells.some((text) => headingScore(text, field) > 0)).length;
  // A title such as "Product price list" names two fields in one cell.
  return Math.min(named, cells.filter(Boolean).length);
}

export function findHeadingRow(rows: readonly Row[]): number {
  const top = rows.slice(0, ROWS_SEARCHED_FOR_HEADINGS).map((row) => row.map(cellText));
  const firstBarcode = top.findIndex((cells) => cells.some(isBarcode));
  const scores = top.slice(0, firstBarcode < 0 ? undefined : firstBarcode).map(fieldsNamed);
  const best = Math.max(0, ...scores);
  if (best >= 3) return scores.indexOf(best);

  // Headings in a language we do not know: the last row of three or more words above the first product.
  const above = top.slice(0, Math.max(0, top.findIndex(looksLikeProduct)));
  const row = above.findLastIndex((cells) => cells.filter(isWords).length >= 3);
  return row < 0 && best === 2 ? scores.slice(0, above.length || undefined).indexOf(best) : row;
}

export function sampleRows(rows: readonly Row[], headingRow: number): Row[] {
  const sample: Row[] = [];
  for (let index = headingRow + 1; index < rows.length && sample.length < ROWS_SAMPLED; index++) {
    const row = rows[index];
    if (row && !isBlank(row)) sample.push(row);
  }
  return sample;
}

/** From 0 to 1: how much a column's filled cells look like the field. */
function contentScore(values: string[], field: Field): number {
  const share = (test: (text: string) => boolean): number =>
    values.filter(test).length / (values.length || 1);
  const variety = new Set(values).size / (values.length || 1);
  switch (field) {
    case 'code':
      return share(isBarcode);
    case 'price':
      // Whole numbers may as well be a stock count.
      return 0.6 * share(isAmount) + 0.4 * share((text) => isAmount(text) && /\D/.test(text));
    case 'name':
      return share(isWords) * (0.5 + 0.4 * variety + 0.1 * share((text) => text.includes(' ')));
    case 'manufacturer':
      return share(isWords) * 0.55;
  }
}

/** A heading outweighs content, but for barcodes: a column whose check digits hold is the barcode under any name. */
const CONTENT_WEIGHT: Record<Field, number> = { code: 2, name: 0.9, manufacturer: 0.9, price: 0.9 };
/** Of columns that are much alike, the leftmost wins. */
const LEFTWARD_BIAS = 0.1;
const LEAST_SCORE = 0.45;

export function mapColumns(rows: readonly Row[], headingRow: number): Mapping {
  const sample = sampleRows(rows, headingRow);
  const headings = (rows[headingRow] ?? []).map(cellText);
  const width = Math.max(headings.length, ...sample.map((row) => row.length));
  const headingsAreKnown = fieldsNamed(headings) >= 3;

  const candidates = Array.from({ length: width }, (_, column) => {
    const values = sample.map((row) => cellText(row[column])).filter(Boolean);
    return FIELDS.map((field) => {
      const named = headingScore(headings[column] ?? '', field);
      // Beside "Barcode", "Name" and "Price", a column called "Category" is not the manufacturer, nor "Stock" a price.
      const needsName =
        headingsAreKnown && (field === 'manufacturer' || (field === 'price' && values.every(isCount)));
      const isOut =
        (needsName && named <= 0) || (values.length === 0 && field !== 'manufacturer' && named <= 0);
      const fit = values.length === 0 ? -0.5 : CONTENT_WEIGHT[field] * contentScore(values, field);
      return { field, column, score: isOut ? 0 : named + fit + LEFTWARD_BIAS * (1 - column / width) };
    });
  }).flat();

  const columns: Mapping = { code: null, name: null, manufacturer: null, price: null };
  for (const { field, column, score } of candidates.sort((a, b) => b.score - a.score)) {
    const isFree = columns[field] === null && !Object.values(columns).includes(column);
    if (isFree && score >= LEAST_SCORE) columns[field] = column;
  }
  return columns;
}

/** The sheet with the most fields found; of those, the longest. */
export function likeliestSheet(sheets: readonly Sheet[]): number {
  const scores = sheets.map(({ rows }) => {
    const { code, name, price } = mapColumns(rows, findHeadingRow(rows));
    return [code, name, price].filter((column) => column !== null).length - 1 / (rows.length + 1);
  });
  return scores.indexOf(Math.max(...scores));
}

/** A distinct heading for every column that has a heading or a value. */
export function columnHeadings(rows: readonly Row[], headingRow: number): string[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const headings = new Set<string>();
  for (let column = 0; column < width; column++) {
    const letter = columnLetter(column);
    let heading = cellText(rows[headingRow]?.[column]) || `Column ${letter}`;
    while (headings.has(heading)) heading += ` (${letter})`;
    headings.add(heading);
  }
  return [...headings];
}
