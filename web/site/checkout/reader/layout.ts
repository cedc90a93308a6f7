import type { Coverage } from '../catalogue/import-plan.js';
import { fold } from '../catalogue/text.js';
import { type Column, describeColumns, distinct, only, sampleRows } from './column.js';
import type { Answer, Field, Mapping } from './fields.js';
import { findColumns, findSpareCode } from './find-columns.js';
import { isNote, keptHeading, ownColumns } from './own-export.js';
import { cellText } from './sheet.js';
import { recogniseExport, type ShopExport } from './shop-exports.js';
import { columnHeadings, isProductRow, type Table } from './tables.js';
import { readingOfTax, readingOfUnit } from './tax-and-unit.js';
import type { TextQuestion, Wording } from './wording.js';

export interface Question {
  field: Field;
  options: { column: number; heading: string; samples: string[] }[];
}

/** How the tables that have the same headings are read. */
export interface Layout {
  key: string;
  headings: string[];
  columns: Mapping;
  /** Nothing is read while one is open. */
  questions: Question[];
  /** Nor while one of their texts has no meaning. */
  textQuestions: TextQuestion[];
  tax: Wording | undefined;
  unit: Wording | undefined;
  /** Of columns that speak of tax or of a unit, and are not read for it. */
  unusedHeadings: string[];
  /** The columns that are kept with each product. */
  further: { heading: string; column: number }[];
  coverage: Coverage;
  isOwnExport: boolean;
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
export function layoutOf(key: string, tables: readonly Table[], answer: Answer, addsTax: boolean): Layout {
  const rows = tables.flatMap((table) => table.rows.filter(isProductRow(table)));
  const [first] = tables as [Table];
  const headings = columnHeadings({ ...first, rows });
  const own = ownColumns(first.headings);
  const isOwnExport = own !== undefined;
  // In a text file, a cell past the last heading has been shifted there, and makes no column.
  const width = (first.sheet.delimited && first.headings.length) || Number.POSITIVE_INFINITY;
  const all = describeColumns(first.headings, sampleRows(rows)).filter(
    ({ heading, index, values, cells }) =>
      (index < width || values.length > cells.length / 2) && !(own && isNote(heading)),
  );
  const shopExport = own ? undefined : recogniseExport(first.headings, rows);

  // Branches may differ in a single price, so every row counts here.
  const whole = (column: Column): Column => ({
    ...column,
    cells: rows.map((row) => cellText(row[column.index])),
  });
  const offered = all.filter(({ index }) => shopExport?.priceColumns.includes(index)).map(whole);
  const prices = distinct(offered.filter(({ cells }, at) => at === 0 || cells.some(Boolean)));
  const known = shopExport ? { ...shopExport.columns, price: only(prices)?.index ?? null } : own;
  const { glosses: _, ...chosen } = answer;
  const found = findColumns(all, { ...known, ...chosen }, addsTax);

  const free = all.filter(({ index }) => !Object.values(found.columns).includes(index));
  const { price, name } = found.columns;
  const context = price !== null &&
    name !== null && {
      all,
      free,
      headings,
      rows,
      columns: { ...found.columns, price, name },
      answer,
      shopExport,
      isOwnExport,
    };
  const [tax, unit] = context ? [readingOfTax(context), readingOfUnit(context)] : [];
  const readings = [tax, unit].filter((reading) => reading !== undefined);
  const columns = { ...found.columns, ...(tax && unit && { taxRate: tax.column, soldBy: unit.column }) };
  const used = [...Object.values(columns), ...readings.flatMap(({ alsoUsed }) => alsoUsed)];
  const further = headings
    .map((heading, column) => ({ heading: own ? keptHeading(heading) : heading, column }))
    .filter(({ column }) => !used.includes(column) && (shopExport?.kept.includes(column) ?? true));
  const questions = [...found.questions, ...readings.flatMap(({ question }) => question ?? [])];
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
    textQuestions: readings.flatMap(({ wording }) => wording?.question ?? []),
    tax: tax?.wording,
    unit: unit?.wording,
    unusedHeadings: readings.flatMap(({ unused }) => unused.map(({ heading }) => heading)),
    further,
    coverage: {
      manufacturer: columns.manufacturer !== null,
      tax: tax?.covers ?? 'nothing',
      soldBy: unit?.covers ?? [],
      hasButton: columns.hasButton !== null,
      // A column that is now read as a field may once have been kept as a further one.
      headings: [
        ...further.map(({ heading }) => heading),
        ...(own ? [] : headings.filter((_, column) => used.includes(column))),
      ],
    },
    isOwnExport,
    spareCode: shopExport ? shopExport.spareCode : (findSpareCode(free)?.index ?? null),
    shopExport,
  };
}

export const isSettled = ({ questions, textQuestions }: Layout): boolean =>
  questions.length === 0 && textQuestions.every(({ texts }) => texts.every(({ meaning }) => meaning));
