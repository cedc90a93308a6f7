import { type Column, describeColumns, isAmount, isBarcode, isWords, sampleRows } from './column.js';
import { holdsBarcodes } from './find-columns.js';
import { fieldsNamed, hintsAt, meaningOf, says } from './headings.js';
import { cellText, columnLetter, isBlank, type Row, type Sheet } from './sheet.js';

/** One list of products. A sheet may hold several, side by side or one below the other. */
export interface Table {
  /** Distinct within the file: "Drinks", or "Drinks, columns E to G". */
  name: string;
  sheet: Sheet;
  /** The index in the sheet of the row of headings, or -1 where the products start without one. */
  headingRow: number;
  /** Empty where there are none. Those that stand on two rows are joined. */
  headings: string[];
  /** The rows below the headings, the first of which has index `firstRow` in the sheet. */
  rows: readonly Row[];
  firstRow: number;
  firstColumn: number;
  /** Of its sheet. */
  isFirst?: boolean;
}

const ROWS_SEARCHED_FOR_HEADINGS = 50;
/** A code, a name and a price. */
const FEWEST_COLUMNS = 3;
const MAJORITY = 0.5;

const textsOf = (row: Row | undefined): string[] => (row ?? []).map(cellText);
const looksLikeProduct = (cells: string[]): boolean =>
  cells.some(isBarcode) || (cells.filter(Boolean).length >= FEWEST_COLUMNS && cells.some(isAmount));

function findHeadingRow(rows: readonly Row[]): number {
  const top = rows.slice(0, ROWS_SEARCHED_FOR_HEADINGS).map(textsOf);
  const firstBarcode = top.findIndex((cells) => cells.some(isBarcode));
  const scores = top
    .slice(0, firstBarcode < 0 ? undefined : firstBarcode)
    .map((cells) =>
      cells.some(isAmount) && !cells.some((cell) => meaningOf(cell).isUnderstood)
        ? 0
        : fieldsNamed(cells.map(meaningOf)),
    );
  const best = Math.max(0, ...scores);
  if (best >= FEWEST_COLUMNS) return scores.indexOf(best);

  // Headings in a language we do not know: the last row of three or more words above the first product.
  const above = top.slice(0, Math.max(0, top.findIndex(looksLikeProduct)));
  const row = above.findLastIndex((cells) => cells.filter(isWords).length >= FEWEST_COLUMNS);
  return row < 0 && best === 2 ? scores.slice(0, above.length || undefined).indexOf(best) : row;
}

/** "Price" over "Cost" and "Retail" gives "Price Cost" and "Price Retail". Nothing, if `lower` is no such row. */
function joinHeadings(upper: string[], lower: string[], firstProduct: string[]): string[] | undefined {
  const own = lower.map((text, column) => (text === upper[column] ? '' : text));
  const overNumbers = own.filter((text, column) => text !== '' && isAmount(firstProduct[column] ?? ''));
  if (new Set(overNumbers).size < 2 || !own.every((text) => text === '' || isWords(text))) return undefined;
  let spanning = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    spanning = upper[column] || (own[column] ? spanning : '');
    return `${spanning} ${own[column] ?? ''}`.trim();
  });
}

function tableUnder(sheet: Sheet, headingRow: number, end: number): Table {
  const upper = textsOf(sheet.rows[headingRow]);
  const [lower, next] = [1, 2].map((below) => textsOf(sheet.rows[headingRow + below]));
  const joined = headingRow >= 0 && lower && next ? joinHeadings(upper, lower, next) : undefined;
  const firstRow = headingRow + (joined ? 2 : 1);
  const rows = sheet.rows.slice(firstRow, end);
  return { name: sheet.name, sheet, headingRow, headings: joined ?? upper, rows, firstRow, firstColumn: 0 };
}

const hasDigit = (row: Row): boolean => row.some((cell) => typeof cell !== 'string' || /\d/.test(cell));

/** Further down, other headings may begin a list whose columns are not those above. */
function stackedTables(sheet: Sheet, firstHeadingRow: number): Table[] {
  const starts = [firstHeadingRow];
  let headings = textsOf(sheet.rows[firstHeadingRow]);
  sheet.rows.forEach((row, index) => {
    if (index <= firstHeadingRow + 1 || hasDigit(row)) return;
    const cells = textsOf(row);
    const filled = cells.filter(Boolean);
    if (filled.length < FEWEST_COLUMNS || cells.every((cell, column) => cell === (headings[column] ?? '')))
      return;
    const isReordered = new Set(filled.filter((cell) => headings.includes(cell))).size >= FEWEST_COLUMNS;
    if (
      !isReordered &&
      fieldsNamed(filled.map(meaningOf).filter(({ isUnderstood }) => isUnderstood)) < FEWEST_COLUMNS
    )
      return;
    starts.push(index);
    headings = cells;
  });
  return starts.map((start, at) => {
    const table = tableUnder(sheet, start, starts[at + 1] ?? sheet.rows.length);
    return at === 0 ? table : { ...table, name: nameWithin(table, `from row ${start + 1}`) };
  });
}

const nameWithin = ({ name }: Table, part: string): string =>
  name ? `${name}, ${part}` : `The list ${part}`;

/** It has something that could be each of a code, a name and a price. */
function isProductList(columns: readonly Column[]): boolean {
  const hasBarcodes = columns.some(holdsBarcodes);
  const hasCodes = columns.some(({ meaning }) => says(meaning, 'barcode', 'code'));
  const numbers = columns.filter(({ amounts }) => amounts >= MAJORITY);
  const hasPrices = numbers.some(({ meaning }) => hintsAt(meaning, 'price', 'selling', 'suggested'));
  const mayHavePrices = numbers.some(({ meaning }) => !says(meaning, 'other'));
  const hasNames = columns.some(({ words }) => words >= MAJORITY);
  return hasNames && (hasPrices ? hasBarcodes || hasCodes : hasBarcodes && mayHavePrices);
}

export const holdsProducts = ({ headings, rows }: Table): boolean =>
  isProductList(describeColumns(headings, sampleRows(rows)));

/** A block ends at an empty column, or where the first heading comes again, if it is a whole list by then. */
function sideBySide(table: Table): Table[] {
  const columns = describeColumns(table.headings, sampleRows(table.rows));
  const used = columns.filter(({ heading, values }) => heading !== '' || values.length > 0);
  const blocks: Column[][] = [];
  used.forEach((column, at) => {
    const block = blocks.at(-1);
    const isApart =
      column.index - 1 !== used[at - 1]?.index ||
      (column.heading !== '' && column.heading === used[0]?.heading);
    if (!block || (isApart && isProductList(block) && isProductList(used.slice(at)))) blocks.push([column]);
    else block.push(column);
  });
  if (blocks.length < 2) return [table];
  return blocks.map((block) => {
    const [first, end] = [block[0]?.index ?? 0, (block.at(-1)?.index ?? 0) + 1];
    return {
      ...table,
      name: nameWithin(table, `in columns ${columnLetter(first)} to ${columnLetter(end - 1)}`),
      headings: table.headings.slice(first, end),
      rows: table.rows.map((row) => row.slice(first, end)),
      firstColumn: first,
    };
  });
}

/** `headingRow` is the shopkeeper's correction. */
export function tablesOf(sheet: Sheet, headingRow = findHeadingRow(sheet.rows)): Table[] {
  const tables = stackedTables(sheet, headingRow).flatMap(sideBySide);
  return tables.map((table, index) => ({ ...table, isFirst: index === 0 }));
}

/** Lists made for printing repeat their headings on every page. */
export function isProductRow({ sheet, headingRow, firstColumn, headings }: Table): (row: Row) => boolean {
  const written = textsOf(sheet.rows[headingRow]).slice(firstColumn, firstColumn + headings.length);
  const repeats = (row: Row): boolean =>
    written.some(Boolean) && written.every((text, column) => text === cellText(row[column]));
  return (row) => !isBlank(row) && !repeats(row);
}

/** A distinct heading for every column that has a heading or a value. */
export function columnHeadings({ headings, rows, firstColumn }: Table): string[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), headings.length);
  const names = new Set<string>();
  for (let column = 0; column < width; column++) {
    const letter = columnLetter(firstColumn + column);
    let name = headings[column] || `Column ${letter}`;
    while (names.has(name)) name += ` (${letter})`;
    names.add(name);
  }
  return [...names];
}

/** The numbers of the rows above a sheet's first headings that are more like products than a title. */
export function productRowsAbove({ sheet, headingRow, isFirst }: Table): number[] {
  const above = isFirst ? sheet.rows.slice(0, Math.max(0, headingRow)) : [];
  return above.flatMap((row, index) => (looksLikeProduct(textsOf(row)) ? index + 1 : []));
}
