// How a layout's tax and unit are read. A column that speaks of either is used, asked about, or named as not used.
import type { Coverage } from '../catalogue/import-plan.js';
import type { Column } from './column.js';
import type { Answer, Mapping } from './fields.js';
import type { Question } from './find-columns.js';
import { findTax, speaksOfTax } from './find-tax.js';
import type { Row } from './sheet.js';
import type { ShopExport } from './shop-exports.js';
import { isYesOrNoColumn, judgeTax, NO_TAX } from './tax-texts.js';
import {
  type Certainty,
  findUnit,
  isSizeColumn,
  judgeUnit,
  measureInHeading,
  speaksOfUnit,
} from './units.js';
import { rowsByText, type Source, textAt, type Wording, wordingOf } from './wording.js';

export interface Context {
  all: readonly Column[];
  /** Those of `all` that no field has taken. */
  free: readonly Column[];
  /** Distinct, and none empty. */
  headings: readonly string[];
  rows: readonly Row[];
  /** With the price, and the tax and the unit where the file's system has a column for them. */
  columns: Mapping & { price: number; name: number };
  answer: Answer;
  shopExport: ShopExport | undefined;
  isOwnExport: boolean;
}

export interface Reading<Covered> {
  column: number | null;
  /** Further columns that were read for it. */
  alsoUsed: number[];
  question?: Question;
  wording?: Wording;
  covers: Covered;
  /** Columns that speak of it and are not read. */
  unused: Column[];
}

const hasCells = ({ values }: Column): boolean => values.length > 0;

export function readingOfTax(context: Context): Reading<Coverage['tax']> {
  const { all, free, headings, rows, columns, answer, shopExport } = context;
  const candidates = free.filter(
    (column) => speaksOfTax(column) && hasCells(column) && !shopExport?.taxColumns.includes(column.index),
  );
  const found = findTax(candidates, rows, columns.price);
  // An export's empty column of rates gives way to one that the shopkeeper has added.
  const isGiven = 'taxRate' in answer || all.some((each) => each.index === columns.taxRate && hasCells(each));
  if (!isGiven && found.rates === undefined)
    return {
      column: null,
      alsoUsed: [],
      question: { field: 'taxRate', candidates },
      covers: 'nothing',
      unused: [],
    };

  const column = isGiven ? columns.taxRate : (found.rates?.index ?? columns.taxRate);
  const taxable = column === null || found.taxable?.index === column ? undefined : found.taxable;
  const unused = candidates.filter((each) => each.index !== column && each !== taxable);
  const alsoUsed = taxable ? [taxable.index] : [];
  if (column === null && !shopExport?.isExempt) return { column, alsoUsed, covers: 'nothing', unused };

  const taxed = taxable && judgeTax(taxable.heading, [...rowsByText(rows, textAt(taxable.index)).keys()]);
  const isExempt = (row: Row): boolean =>
    shopExport?.isExempt?.(row) || (taxable !== undefined && taxed?.(textAt(taxable.index)(row)) === NO_TAX);
  const ownText = column === shopExport?.columns.taxRate ? shopExport.taxText : undefined;
  const textOf = column === null ? () => '' : (ownText ?? textAt(column));
  const heading = column === null ? '' : (headings[column] ?? '');
  const source: Source = { heading, textOf, judge: (texts) => judgeTax(heading, texts) };
  // What is not taxed at all needs no rate explained.
  const wording = wordingOf(
    'taxRate',
    source,
    rows.filter((row) => !isExempt(row)),
    answer,
    textAt(columns.name),
  );
  const hasRates = column !== null && !isYesOrNoColumn(heading, [...rowsByText(rows, textOf).keys()]);
  return {
    column,
    alsoUsed,
    wording: { ...wording, read: (row) => (isExempt(row) ? NO_TAX : wording.read(row)) },
    covers: hasRates ? 'rates' : 'exemptions',
    unused,
  };
}

export function readingOfUnit(context: Context): Reading<Coverage['soldBy']> {
  const { all, free, headings, rows, columns, answer, shopExport } = context;
  const worded = (source: Source): Wording => wordingOf('soldBy', source, rows, answer, textAt(columns.name));
  // A shop system's other units are those of its parcels. The till's export marks the further columns that speak of one.
  const open = shopExport
    ? []
    : context.isOwnExport
      ? free.filter(({ heading }) => speaksOfUnit(heading))
      : free;
  const { settled, candidates } = findUnit(open, rows);
  const isGiven = 'soldBy' in answer || all.some((each) => each.index === columns.soldBy && hasCells(each));
  const priceHeading = headings[columns.price] ?? '';
  const measure = measureInHeading(priceHeading);
  if (!isGiven && settled === undefined)
    return { column: null, alsoUsed: [], question: { field: 'soldBy', candidates }, covers: [], unused: [] };

  const column = isGiven ? columns.soldBy : (settled?.index ?? columns.soldBy);
  const reading = { column, alsoUsed: [], unused: candidates.filter(({ index }) => index !== column) };
  if (column === null) {
    if (!measure) return { ...reading, covers: shopExport?.statesSoldBy ?? [] };
    const source = { heading: priceHeading, textOf: () => measure.text, judge: () => () => measure.meaning };
    return { ...reading, wording: worded(source), covers: ['weight'] };
  }

  const heading = headings[column] ?? '';
  const isOwn = column === shopExport?.columns.soldBy;
  const statesAll = /^sold by$/i.test(heading);
  const certainty: Certainty =
    isOwn || statesAll || measure ? 'stated' : free.some(isSizeColumn) ? 'beside-sizes' : 'usual';
  const understand = judgeUnit(heading, certainty);
  // Under "Price per kg", an empty cell is that, and "pack" is a contradiction.
  const withMeasure = (text: string): string | undefined =>
    !measure?.meaning || understand(text) !== 'piece'
      ? understand(text)
      : text === ''
        ? measure.meaning
        : undefined;
  const textOf = (isOwn && shopExport.unitText) || textAt(column);
  return {
    ...reading,
    wording: worded({ heading, textOf, judge: () => withMeasure }),
    covers: statesAll ? ['weight', 'open-price'] : ['weight', ...(shopExport?.statesSoldBy ?? [])],
  };
}
