import { TillError } from '../till-error.js';
import type { Field } from './headings.js';
import { findHeadingRow, type Layout, likeliestSheet, type Mapping, mapColumns } from './layout.js';
import { type PriceList, type ReadOptions, readProducts } from './read-products.js';
import type { Sheet } from './sheet.js';

/** The shopkeeper's corrections. What is left out is recognised from the file. */
export interface Corrections {
  sheet?: number | undefined;
  headingRow?: number | undefined;
  columns?: Mapping | undefined;
}

export interface Interpretation extends Layout {
  sheet: number;
  /** Without a column for each of these nothing is read. */
  missing: Field[];
  list: PriceList | undefined;
}

const REQUIRED: readonly Field[] = ['code', 'name', 'price'];

export function interpret(
  sheets: readonly Sheet[],
  corrections: Corrections,
  options: ReadOptions,
): Interpretation {
  const index = corrections.sheet ?? likeliestSheet(sheets);
  const sheet = sheets[index];
  if (!sheet) throw new TillError(`This file has no sheet ${index + 1}.`);
  const headingRow = corrections.headingRow ?? findHeadingRow(sheet.rows);
  const columns = corrections.columns ?? mapColumns(sheet.rows, headingRow);
  const missing = REQUIRED.filter((field) => columns[field] === null);
  const list = missing.length === 0 ? readProducts(sheet, { headingRow, columns }, options) : undefined;
  return { sheet: index, headingRow, columns, missing, list };
}
