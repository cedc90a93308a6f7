import { gtinsOf } from '../catalogue/codes.js';
import type { Coverage, HeldBack, Incoming } from '../catalogue/import-plan.js';
import type { Product } from '../catalogue/product.js';
import { type Currency, decimalText } from '../money/currency.js';
import { currenciesWritten } from '../money/currency-signs.js';
import { TillError } from '../till-error.js';
import { UNREADABLE } from './decode-text.js';
import { agree, groupByCode } from './duplicates.js';
import type { Layout } from './layout.js';
import { NO_STORED_RESULT } from './read-cells.js';
import { type Place, type ProductRow, type ReadOptions, readRows } from './read-rows.js';
import type { Table } from './tables.js';

export interface Remark extends Place {
  name: string;
  cause: string;
}

export interface PriceList extends Incoming {
  products: Product[];
  coverage: Coverage[];
  heldBack: HeldBack[];
  /** Rows that are left out. */
  problems: Remark[];
  /** Rows that are taken, but deserve a look. */
  notes: Remark[];
  /** Rows of another system's export that are no product on sale. */
  skipped: Remark[];
  extraHeadings: string[];
  /** How many products have no barcode, and go by their SKU. */
  spareCodes: number;
  hasAmbiguousPrices: boolean;
  /** The sign on the prices, where none of them is in the till's currency. */
  foreignSign: string | undefined;
}

/** Twice the same barcode is common; a thousand times must not make a thousand long messages. */
const ROWS_NAMED = 3;
const LONGEST_NAME_SHOWN = 80;

const placeName = ({ row, table }: Place): string => (table ? `row ${row} of “${table}”` : `row ${row}`);
const remark = ({ row, table }: Place, name: string, cause: string): Remark => ({
  row,
  ...(table && { table }),
  name,
  cause,
});

function holdBack(list: PriceList, row: ProductRow, cause: string): void {
  list.problems.push(remark(row, row.product.name, cause));
  list.heldBack.push({ code: row.product.code, name: row.product.name, clue: 'enough' });
}

/** A list wholly in another currency is a matter of the till's settings; a few such rows are mistakes. */
function withoutStrayCurrencies(rows: ProductRow[], currency: Currency, list: PriceList): ProductRow[] {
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

function oddities({ code, name, manufacturer, price, soldBy }: Product): string[] {
  return [
    `${code}${name}${manufacturer}`.includes(UNREADABLE) &&
      `A character in this row is damaged, and shows as ${UNREADABLE}.`,
    price === 0 && soldBy !== 'open-price' && 'The price is zero, so the till will give this away.',
    price < 0 && 'The price is below zero, so the till will pay it out.',
    soldBy === 'open-price' && 'It has no fixed price, so the till will ask for one.',
    /^\d{8}$/.test(code) &&
      gtinsOf(code).length === 0 &&
      `${code} has a wrong check digit for an EAN-8 or UPC-E. It is taken as your own code.`,
  ].filter((note) => note !== false);
}

function takeGroup(group: ProductRow[], currency: Currency, list: PriceList): void {
  const [first, ...repeats] = group;
  if (!first) return;
  const { product } = first;

  if (repeats.every((repeat) => agree(product, repeat.product))) {
    list.products.push(product);
    list.coverage.push(first.coverage);
    if (first.hasSpareCode) list.spareCodes++;
    for (const cause of [...first.notes, ...oddities(product)])
      list.notes.push(remark(first, product.name, cause));
    for (const repeat of repeats)
      list.notes.push(remark(repeat, product.name, `The same as ${placeName(first)}; it is taken once.`));
    return;
  }
  for (const member of group) {
    const others = group.slice(0, ROWS_NAMED + 1).filter((other) => other !== member);
    const described = others.map(
      (other) =>
        `${placeName(other)} (“${other.product.name}”, ${decimalText(other.product.price, currency.decimals)})`,
    );
    holdBack(
      list,
      member,
      `The same barcode is on ${described.join(' and ')}, and the rows differ. Keep one of them.`,
    );
  }
}

/** The products of all the tables together, as one code may stand in two of them. */
export function readPriceList(
  readings: readonly { table: Table; layout: Layout }[],
  options: ReadOptions,
): PriceList {
  const parts = readings.map(({ table, layout }, index) => {
    const onProgress = (fraction: number) => options.onProgress?.((index + fraction) / readings.length);
    return readRows(
      table,
      layout,
      { ...options, onProgress },
      readings.length > 1 ? { table: table.name } : {},
    );
  });
  const read = parts.flatMap((part) => part.read);
  const faulty = parts.flatMap((part) => part.faulty);
  const faults = faulty.flatMap((row) => row.faults);
  if (read.length === 0 && faults.some(({ cause }) => cause === NO_STORED_RESULT))
    throw new TillError(NO_STORED_RESULT);

  const list: PriceList = {
    products: [],
    coverage: [],
    heldBack: faulty.map(({ code, name, clue }) => ({ code, name, clue })),
    problems: faulty.map((row) =>
      remark(row, row.name.slice(0, LONGEST_NAME_SHOWN), row.faults.map(({ cause }) => cause).join(' ')),
    ),
    notes: [],
    skipped: parts.flatMap((part) => part.skipped),
    extraHeadings: [...new Set(parts.flatMap((part) => part.keptHeadings))],
    spareCodes: 0,
    hasAmbiguousPrices: faults.some((fault) => fault.isAmbiguousPrice),
    foreignSign: undefined,
  };
  const { currency } = options;
  for (const group of groupByCode(withoutStrayCurrencies(read, currency, list)))
    takeGroup(group, currency, list);

  const names = readings.map(({ table }) => table.name);
  const inOrder = (a: Place, b: Place): number =>
    names.indexOf(a.table ?? '') - names.indexOf(b.table ?? '') || a.row - b.row;
  list.problems.sort(inOrder);
  list.notes.sort(inOrder);
  return list;
}
