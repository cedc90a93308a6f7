import { fold } from '../catalogue/text.js';
import { type Column, describeColumns, distinct, only, sampleRows } from './column.js';
import type { Mapping, RequiredField } from './fields.js';
import { findColumns, findSpareCode } from './find-columns.js';
import { cellText } from './sheet.js';
import { recogniseExport, type ShopExport } from './shop-exports.js';
import { columnHeadings, isProductRow, type Table } from './tables.js';

export interface Question {
  field: RequiredField;
  options: { column: number; heading: string; samples: string[] }[];
}

/** How the tables that have the same headings are read. */
export interface Layout {
  key: string;
  headings: string[];
  columns: Mapping;
  /** Nothing is read while one is open. */
  questions: Question[];
  /** Where the code comes from when the barcode's cell is empty. */
  spareCode: number | null;
  shopExport: ShopExport | undefined;
}

const SAMPLES_SHOWN = 3;

/** A till that adds tax wants another price from the same list, so it has its own answer. */
export function layoutKey({ headings, name }: Table, addsTax: boolean): string {
  if (!headings.some(Boolean)) return `no headings: ${name}`;
  const written = headings.slice(0, headings.findLastIndex(Boolean) + 1);
  return JSON.stringify(written.map(fold)) + (addsTax ? ' before tax' : '');
}

/** `tables` share `key`, and are at least one. */
export function layoutOf(
  key: string,
  tables: readonly Table[],
  answers: Partial<Mapping>,
  addsTax: boolean,
): Layout {
  const rows = tables.flatMap((table) => table.rows.filter(isProductRow(table)));
  const [first] = tables as [Table];
  const headings = columnHeadings({ ...first, rows });
  const all = describeColumns(first.headings, sampleRows(rows));
  const shopExport = recogniseExport(first.headings, rows);

  // Branches may differ in a single price, so every row counts here.
  const whole = (column: Column): Column => ({
    ...column,
    cells: rows.map((row) => cellText(row[column.index])),
  });
  const offered = all.filter(({ index }) => shopExport?.priceColumns.includes(index)).map(whole);
  const prices = distinct(offered.filter(({ cells }, at) => at === 0 || cells.some(Boolean)));
  const known = shopExport && {
    taxRate: null,
    soldBy: null,
    ...shopExport.columns,
    price: only(prices)?.index ?? null,
  };
  const { columns, questions } = findColumns(all, { ...known, ...answers }, addsTax);

  const free = all.filter(({ index }) => !Object.values(columns).includes(index));
  return {
    key,
    headings,
    columns,
    questions: questions.map(({ field, candidates }) => ({
      field,
      options: (field === 'price' && prices.length > 1 ? prices : candidates).map(({ index, values }) => ({
        column: index,
        heading: headings[index] ?? '',
        samples: values.slice(0, SAMPLES_SHOWN),
      })),
    })),
    spareCode: shopExport ? shopExport.spareCode : (findSpareCode(free)?.index ?? null),
    shopExport,
  };
}
