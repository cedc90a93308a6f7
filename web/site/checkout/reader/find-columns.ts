import { sumOf } from '../money/currency.js';
import { type Column, distinct, type Finding, isBarcode, only, shareOf } from './column.js';
import { FIELDS, type Field, type Mapping, REQUIRED_FIELDS } from './fields.js';
import { findPrice } from './find-price.js';
import { speaksOfTax } from './find-tax.js';
import { hintsAt, says, saysOnly } from './headings.js';
import { isUnitColumn } from './units.js';

const MAJORITY = 0.5;
const NEARLY_ALL = 0.9;

const isFilled = ({ values }: Column): boolean => values.length > 0;

/** One number in ten passes a check digit by chance; nine long ones in ten do not. */
export function holdsBarcodes({ values, barcodes, meaning }: Column): boolean {
  if (hintsAt(meaning, 'price', 'selling', 'cost') && !hintsAt(meaning, 'barcode')) return false;
  const long = values.filter((value) => /^'?\d{12,14}$/.test(value));
  return barcodes >= MAJORITY || shareOf(long, isBarcode) >= NEARLY_ALL;
}

const isCalledBarcode = ({ meaning }: Column): boolean =>
  says(meaning, 'barcode') && saysOnly(meaning, 'barcode', 'code', 'number', 'product');
const isCalledOwnCode = ({ meaning }: Column): boolean =>
  says(meaning, 'code', 'number') && saysOnly(meaning, 'code', 'number', 'product');

/** "101", "A-17": one word with a digit, and no decimals. */
const isCodeLike = (value: string): boolean =>
  /^\S*\d\S*$/.test(value) && !/^\D{0,3}[\d.,]*[.,]\d+\D{0,3}$/.test(value);
const holdsCodes = ({ values, variety }: Column): boolean =>
  variety >= NEARLY_ALL && shareOf(values, isCodeLike) > MAJORITY;

function findCode(free: readonly Column[]): Finding {
  const filled = free.filter(isFilled);
  const barcodes = distinct(
    filled.filter(
      (column) =>
        holdsBarcodes(column) || (hintsAt(column.meaning, 'barcode') && !says(column.meaning, 'other')),
    ),
  );
  if (barcodes.length > 0) {
    const units = barcodes.filter(({ meaning }) => !says(meaning, 'bulk'));
    const named = only(units.filter(isCalledBarcode));
    const isRuledOut = (other: Column): boolean => other === named || isCalledOwnCode(other);
    // A column that is only hinted at ("Barcode printed") must also hold some.
    const sole = only(units.filter((column) => holdsBarcodes(column) || isCalledBarcode(column)));
    return {
      candidates: barcodes,
      settled: named && units.every(isRuledOut) ? named : units.length === 1 ? sole : undefined,
    };
  }

  const mayBeCode = (column: Column): boolean =>
    holdsCodes(column) && !hintsAt(column.meaning, 'price', 'selling', 'suggested', 'cost', 'tax', 'other');
  const candidates = distinct(filled.filter((column) => isCalledOwnCode(column) || mayBeCode(column)));
  // "ID" and "No." may only count the rows, so they give way to "SKU" and settle nothing themselves.
  const named = candidates.filter((column) => isCalledOwnCode(column) && says(column.meaning, 'code'));
  if (named.length > 0) return { candidates, settled: only(named) };
  // Beside "A-17", a column of whole numbers is rather the price.
  const sole = only(candidates) ?? only(candidates.filter(({ words }) => words >= MAJORITY));
  return { candidates, settled: sole && (isCalledOwnCode(sole) || sole === filled[0]) ? sole : undefined };
}

const isCalledMaker = ({ meaning }: Column): boolean =>
  hintsAt(meaning, 'maker', 'brand') &&
  !hintsAt(meaning, 'code', 'number', 'price', 'cost', 'other', 'description');

const NAME_TERMS = ['name', 'product', 'description'] as const;
const distinctValues = ({ values }: Column): number => new Set(values).size;
const meanLength = ({ values }: Column): number => sumOf(values, ({ length }) => length) / values.length;

function findName(free: readonly Column[]): Finding {
  const isCalledName = ({ meaning }: Column): boolean => saysOnly(meaning, ...NAME_TERMS);
  const isSomethingElse = (column: Column): boolean =>
    isCalledMaker(column) || (column.meaning.isUnderstood && !isCalledName(column));
  const texts = free.filter((column) => isFilled(column) && column.words >= MAJORITY);
  const possible = distinct(texts.filter((column) => !isSomethingElse(column)));
  const wordy = possible.filter((column) => says(column.meaning, 'name') || !holdsCodes(column));
  const candidates = wordy.length > 0 ? wordy : possible;
  // Names are nearly all different. Categories, units and brands repeat or have gaps.
  const most = Math.max(...candidates.map(distinctValues));
  const rivals = (share: number): Column[] =>
    candidates.filter((column) => distinctValues(column) >= share * most);

  const varied = rivals(MAJORITY);
  const [first = []] = NAME_TERMS.map((term) =>
    varied.filter(({ meaning }) => hintsAt(meaning, term)),
  ).filter((called) => called.length > 0);
  const named = only(first.filter(isCalledName));
  if (named) return { candidates, settled: named };
  if (first.length > 1 || candidates.some(isCalledName)) return { candidates };

  const lead = only(rivals(NEARLY_ALL));
  const isLongestOrFirst = (column: Column): boolean =>
    column === candidates[0] || candidates.every((other) => meanLength(other) <= meanLength(column));
  return { candidates, settled: lead && isLongestOrFirst(lead) ? lead : undefined };
}

function findManufacturer(free: readonly Column[], all: readonly Column[]): Column | undefined {
  const called = free.filter(isCalledMaker);
  if (called.length > 0) return called.find(({ meaning }) => hintsAt(meaning, 'maker')) ?? called[0];
  // Beside "Barcode", "Name" and "Price", a column called "Origin" is not the manufacturer.
  const hasHeadings = all.some(({ heading }) => heading !== '');
  return hasHeadings ? undefined : only(free.filter(({ words }) => words >= NEARLY_ALL));
}

/** The code of a product whose barcode cell is empty. */
export const findSpareCode = (free: readonly Column[]): Column | undefined =>
  only(free.filter(({ heading }) => /^(sku|plu)( code)?$/i.test(heading)));

export interface Question {
  field: Field;
  /** The columns to offer first. Where none looks like the field, all that are free. */
  candidates: Column[];
}

export interface FoundColumns {
  columns: Mapping;
  questions: Question[];
}

/**
 * All but the tax and the unit, which are judged on every row. `given` holds what is already known. A required field
 * that nothing settles becomes a question, never a guess.
 */
export function findColumns(all: readonly Column[], given: Partial<Mapping>, addsTax: boolean): FoundColumns {
  const columns = Object.fromEntries(FIELDS.map((field) => [field, given[field] ?? null])) as Mapping;
  const unused = (): Column[] => all.filter(({ index }) => !Object.values(columns).includes(index));
  const free = (): Column[] => unused().filter((column) => !speaksOfTax(column) && !isUnitColumn(column));
  function find(field: Field, finder: () => Column | undefined): void {
    if (!(field in given)) columns[field] = finder()?.index ?? null;
  }

  find('hasButton', () => free().find(({ heading }) => /^quick button$/i.test(heading)));
  const questions: Question[] = [];
  const finders = {
    code: findCode,
    name: findName,
    price: (open: Column[]) => findPrice(open, all, addsTax),
  };
  for (const field of REQUIRED_FIELDS) {
    if (columns[field] !== null) continue;
    const { candidates, settled } = finders[field](free());
    find(field, () => settled);
    if (columns[field] === null) questions.push({ field, candidates });
  }
  if (columns.name !== null) find('manufacturer', () => findManufacturer(free(), all));

  const open = unused().filter(isFilled);
  for (const question of questions) {
    const candidates = question.candidates.filter((column) => open.includes(column));
    question.candidates = candidates.length > 0 ? candidates : open;
  }
  return { columns, questions };
}
