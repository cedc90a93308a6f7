// What a workbook says about its cells besides their values, which is all that read-excel-file gives.
import { type Cell, columnIndex, type Sheet, UNCALCULATED } from './sheet.js';

type Part = (name: string) => string;

/** Some programs put a prefix before every element's name. */
const tags = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];
const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s(?:\\w+:)?${name}=(["'])(.*?)\\1`).exec(tag)?.[2];

interface NumberFormat {
  decimals: number;
  isPercent: boolean;
}

/** The formats that ECMA-376 gives a fixed number, and that a file therefore need not spell out. */
const BUILT_IN_FORMATS = { 0: '1 3 5 6 37 38 41 42', '0.00': '2 4 7 8 39 40 43 44', '0%': '9 10' };

function parseFormat(code: string | undefined): NumberFormat | undefined {
  const [positive = ''] = (code ?? '').replace(/&quot;.*?&quot;|"[^"]*"|\[.*?\]|[\\_*]./g, '').split(';');
  const digits = /[0#](?:\.([0#]+))?(?![0#,.])/.exec(positive);
  return digits ? { decimals: digits[1]?.length ?? 0, isPercent: positive.includes('%') } : undefined;
}

/** By a cell's style number. */
function numberFormats(styles: string): (NumberFormat | undefined)[] {
  const codes = new Map<string | undefined, string | undefined>([
    ...Object.entries(BUILT_IN_FORMATS).flatMap(([code, ids]) =>
      ids.split(' ').map((id) => [id, code] as const),
    ),
    ...tags(styles.split('cellXfs')[0] ?? '', 'numFmt').map(
      (tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')] as const,
    ),
  ]);
  return tags(styles.split('cellXfs')[1] ?? '', 'xf').map((tag) =>
    parseFormat(codes.get(attribute(tag, 'numFmtId'))),
  );
}

/** A cell with contents: its attributes, its formula, and its stored value. */
const CELL =
  /<(?:\w+:)?c(\s[^<>/]*)>\s*(<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?)?\s*(?:<(?:\w+:)?v>([^<>]*))?/g;
const ADDRESS = /\b([A-Z]{1,3})(\d+)\b/g;

const addressesIn = (text: string): { row: number; column: number }[] =>
  [...text.matchAll(ADDRESS)].map(([, letters = '', row]) => ({
    row: Number(row) - 1,
    column: columnIndex(letters),
  }));

function put(rows: Cell[][], row: number, column: number, cell: Cell): void {
  const cells = rows[row];
  if (!cells) return;
  while (cells.length < column) cells.push('');
  cells[column] = cell;
}

function applyFormulasAndFormats(rows: Cell[][], xml: string, formats: (NumberFormat | undefined)[]): void {
  if (!formats.some(Boolean) && !/<(?:\w+:)?f\b/.test(xml)) return;
  const zeros: { row: number; column: number }[] = [];
  let hasResults = false;
  for (const [, attributes = '', formula, value] of xml.matchAll(CELL)) {
    const format = formats[Number(/\ss="(\d+)"/.exec(attributes)?.[1] ?? 0)];
    const [at] = formula || format ? addressesIn(attributes) : [];
    if (!at) continue;
    const cell = rows[at.row]?.[at.column];
    if (formula && value === '0') zeros.push(at);
    else if (formula && value) hasResults = true;

    if (formula && !value && !(value === '' && attributes.includes('"str"')))
      put(rows, at.row, at.column, UNCALCULATED);
    else if (typeof cell !== 'number' || !format) continue;
    else if (format.isPercent) put(rows, at.row, at.column, `${Number((cell * 100).toFixed(6))}%`);
    else if (Number(cell.toFixed(format.decimals)) !== cell)
      put(rows, at.row, at.column, { value: cell, shownDecimals: format.decimals });
  }
  // Some programs store 0 for every formula, and leave the sums to the spreadsheet.
  if (!hasResults) for (const { row, column } of zeros) put(rows, row, column, UNCALCULATED);
}

/** A cell that is merged over several rows speaks for each of them. */
function fillMergedCells(rows: Cell[][], xml: string): void {
  for (const tag of tags(xml, 'mergeCell')) {
    const [first, last] = addressesIn(attribute(tag, 'ref') ?? '');
    const cell = first && rows[first.row]?.[first.column];
    if (!first || !last || cell === undefined) continue;
    for (let row = first.row + 1; row <= Math.min(last.row, rows.length - 1); row++)
      put(rows, row, first.column, cell);
  }
}

function hiddenRowsOf(xml: string): Set<number> {
  const hidden = xml.match(/<(?:\w+:)?row\s[^<>]*\bhidden="(?:1|true)"[^<>]*>/g) ?? [];
  return new Set(hidden.map((tag) => Number(attribute(tag, 'r')) - 1));
}

/** `sheets` are in the workbook's order, and their rows are changed in place. `part` gives the XML of a file in the archive. */
export function withDetails(sheets: { name: string; rows: Cell[][] }[], part: Part): Sheet[] {
  const formats = numberFormats(part('xl/styles.xml'));
  const relations = tags(part('xl/_rels/workbook.xml.rels'), 'Relationship');
  const listed = tags(part('xl/workbook.xml'), 'sheet');
  const unescaped = (text = ''): string => text.replace(/&\w+;|&#\w+;|[&<>"']/g, '');
  return sheets.map(({ name, rows }, index) => {
    // A sheet that holds only a chart is listed, but not read.
    const tag =
      listed.find((each) => unescaped(attribute(each, 'name')) === unescaped(name)) ?? listed[index] ?? '';
    const relation = relations.find((each) => attribute(each, 'Id') === attribute(tag, 'id')) ?? '';
    const xml = part(`xl/${attribute(relation, 'Target')?.replace(/^\/?xl\//, '')}`);
    applyFormulasAndFormats(rows, xml, formats);
    fillMergedCells(rows, xml);
    return {
      name,
      rows,
      isHidden: /hidden/i.test(attribute(tag, 'state') ?? ''),
      hiddenRows: hiddenRowsOf(xml),
    };
  });
}
