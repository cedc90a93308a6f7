import { gtinsOf } from '../catalogue/codes.js';
import type { Incoming } from '../catalogue/import-plan.js';
import type { Product } from '../catalogue/product.js';
import { type Currency, decimalText } from '../money/currency.js';
import { currenciesWritten } from '../money/currency-signs.js';
import type { DecimalMark } from '../money/parse-amount.js';
import { UNREADABLE } from './decode-text.js';
import { agree, groupByCode, type ProductRow } from './duplicates.js';
import { columnHeadings, type Layout, sampleRows } from './layout.js';
import { columnDecimalMark, type Fault, readCode, readPrice } from './read-cells.js';
import { cellText, isBlank, type Row, type Sheet } from './sheet.js';

export interface Remark {
  /** As the spreadsheet numbers it, from 1. */
  row: number;
  name: string;
  cause: string;
}

export interface PriceList extends Incoming {
  products: Product[];
  heldBackCodes: string[];
  /** Rows that are left out. */
  problems: Remark[];
  /** Rows that are taken, but deserve a look. */
  notes: Remark[];
  hasAmbiguousPrices: boolean;
  /** The sign on the prices, where none of them is in the till's currency. */
  foreignSign: string | undefined;
}

export interface ReadOptions {
  currency: Currency;
  decimalMark?: DecimalMark | undefined;
  onProgress?: ((fraction: number) => void) | undefined;
}

interface PricedRow extends ProductRow {
  sign: string;
}

const ROWS_BETWEEN_PROGRESS = 5000;
/** Twice the same barcode is common; a thousand times must not make a thousand long messages. */
const ROWS_NAMED = 3;

/** The most cells that a row of a text file has unless a separator inside a cell has shifted the rest. */
function regularWidth(sheet: Sheet, headingRow: number): number {
  const widths = sampleRows(sheet.rows, headingRow).map((row) => row.length);
  const timesSeen = (width: number): number => widths.filter((other) => other === width).length;
  const commonest = [...new Set(widths)].sort((a, b) => timesSeen(b) - timesSeen(a) || a - b)[0] ?? 0;
  const headings = sheet.rows[headingRow];
  if (!headings) return commonest;
  // Some programs end every row but the first with a separator.
  const endsEmpty = sampleRows(sheet.rows, headingRow).every(
    (row) => row.length !== commonest || row.at(-1) === '',
  );
  return endsEmpty ? Math.max(headings.length, commonest) : headings.length;
}

function structuralFault({ delimited }: Sheet, index: number, row: Row, width: number): Fault | undefined {
  if (delimited?.misquotedRows.has(index)) {
    const swallowed = row.join('').trimEnd().split('\n').length - 1;
    const loss =
      swallowed > 0 ? `, and takes the next ${swallowed === 1 ? 'line' : `${swallowed} lines`} with it` : '';
    return {
      cause: `A quotation mark (") in this row is not closed${loss}. Remove it, or save the list as .xlsx.`,
    };
  }
  if (!delimited || row.length <= width) return undefined;
  const separator = delimited.separator === '\t' ? 'a tab' : `“${delimited.separator}”`;
  return {
    cause:
      `This row has ${row.length} cells where ${width} are expected: a name or price probably holds ${separator}. ` +
      'Put that cell in quotation marks, or save the list as .xlsx.',
  };
}

function readRows(
  sheet: Sheet,
  { headingRow, columns }: Layout,
  options: ReadOptions,
  list: PriceList,
): PricedRow[] {
  const at = (row: Row, column: number | null) => (column === null ? undefined : row[column]);
  const prices = sheet.rows.map((row) => at(row, columns.price));
  const mark = options.decimalMark ?? columnDecimalMark(prices, options.currency);
  const width = regularWidth(sheet, headingRow);
  const headings = (sheet.rows[headingRow] ?? []).map(cellText);
  const further = columnHeadings(sheet.rows, headingRow)
    .map((heading, column) => ({ heading, column }))
    .filter(({ column }) => !Object.values(columns).includes(column));
  list.extraHeadings = further.map(({ heading }) => heading);

  const read: PricedRow[] = [];
  sheet.rows.forEach((row, index) => {
    if (index % ROWS_BETWEEN_PROGRESS === 0) options.onProgress?.(index / sheet.rows.length);
    if (index <= headingRow || isBlank(row)) return;
    // Lists made for printing repeat their headings on every page.
    if (headings.some(Boolean) && headings.every((heading, column) => heading === cellText(row[column])))
      return;

    const name = cellText(at(row, columns.name));
    const code = readCode(at(row, columns.code));
    const price = readPrice(at(row, columns.price), options.currency, mark);
    const broken = structuralFault(sheet, index, row, width);
    if (!broken && name && typeof code === 'string' && 'amount' in price) {
      const manufacturer = cellText(at(row, columns.manufacturer));
      const extra = further
        .map(({ heading, column }) => [heading, cellText(row[column])] as const)
        .filter(([, value]) => value !== '');
      read.push({
        row: index + 1,
        sign: price.sign,
        product: { code, name, manufacturer, price: price.amount, extra },
      });
      return;
    }

    const faults: Fault[] = [];
    if (typeof code === 'string') list.heldBackCodes.push(code);
    else faults.push(code);
    if (!name) faults.push({ cause: 'The product name is missing.' });
    if ('cause' in price) faults.push(price);
    list.hasAmbiguousPrices ||= faults.some((fault) => fault.isAmbiguousPrice);
    const cause = broken?.cause ?? faults.map((fault) => fault.cause).join(' ');
    list.problems.push({ row: index + 1, name: name.slice(0, 80), cause });
  });
  return read;
}

function holdBack(list: PriceList, { row, product }: ProductRow, cause: string): void {
  list.problems.push({ row, name: product.name, cause });
  list.heldBackCodes.push(product.code);
}

/** A list wholly in another currency is a matter of the till's settings; a few such rows are mistakes. */
function withoutStrayCurrencies(rows: PricedRow[], currency: Currency, list: PriceList): PricedRow[] {
  const signs = [...new Set(rows.map(({ sign }) => sign))];
  const foreign = signs.filter((sign) => sign !== '' && !currenciesWritten(sign).includes(currency.code));
  if (foreign.length === 1 && signs.length === 1) {
    list.foreignSign = foreign[0];
    return rows;
  }
  return rows.filter((row) => {
    if (!foreign.includes(row.sign)) return true;
    holdBack(list, row, `The price is marked “${row.sign}”, but the till counts in ${currency.code}.`);
    return false;
  });
}

function takeGroup(group: ProductRow[], currency: Currency, list: PriceList): void {
  const [first, ...repeats] = group;
  if (!first) return;
  const { product } = first;
  const note = (row: number, cause: string) => list.notes.push({ row, name: product.name, cause });

  if (repeats.every((repeat) => agree(product, repeat.product))) {
    list.products.push(product);
    for (const { row } of repeats) note(row, `The same as row ${first.row}; it is taken once.`);
    if (`${product.code}${product.name}${product.manufacturer}`.includes(UNREADABLE)) {
      note(first.row, `A character in this row is damaged, and shows as ${UNREADABLE}.`);
    }
    if (product.price === 0) note(first.row, 'The price is zero, so the till will give this away.');
    if (/^\d{8}$/.test(product.code) && gtinsOf(product.code).length === 0) {
      note(
        first.row,
        `${product.code} has a wrong check digit for an EAN-8 or UPC-E. It is taken as your own code.`,
      );
    }
    return;
  }
  for (const member of group) {
    const others = group.slice(0, ROWS_NAMED + 1).filter((other) => other !== member);
    const described = others.map(
      ({ row, product }) =>
        `row ${row} (“${product.name}”, ${decimalText(product.price, currency.decimals)})`,
    );
    const cause = `The same barcode is on ${described.join(' and ')}, and the rows differ. Keep one of them.`;
    holdBack(list, member, cause);
  }
}

/** Every row below the headings becomes a product or a problem; only empty rows and repeats become neither. */
export function readProducts(sheet: Sheet, layout: Layout, options: ReadOptions): PriceList {
  const list: PriceList = {
    products: [],
    heldBackCodes: [],
    hasManufacturers: layout.columns.manufacturer !== null,
    extraHeadings: [],
    problems: [],
    notes: [],
    hasAmbiguousPrices: false,
    foreignSign: undefined,
  };
  const rows = withoutStrayCurrencies(readRows(sheet, layout, options, list), options.currency, list);
  for (const group of groupByCode(rows)) takeGroup(group, options.currency, list);
  list.problems.sort((a, b) => a.row - b.row);
  list.notes.sort((a, b) => a.row - b.row);
  return list;
}
