import type { DecimalMark } from '../money/parse-amount.js';
import type { Settings } from '../settings.js';
import type { LegacyEncoding } from './decode-text.js';
import { type Answer, type Answers, together } from './fields.js';
import { isSettled, type Layout, layoutKey, layoutOf } from './layout.js';
import type { OpenedFile } from './open-file.js';
import { type PriceList, readPriceList } from './price-list.js';
import { cellText, isBlank } from './sheet.js';
import { holdsProducts, type Table, tablesOf } from './tables.js';

/** What the shopkeeper has settled about a file. What is left out is recognised from it, or asked. */
export interface Choices {
  encoding?: LegacyEncoding | undefined;
  decimalMark?: DecimalMark | undefined;
  /** By the name of a table. */
  taken?: Readonly<Record<string, boolean>> | undefined;
  /** By the name of a sheet. */
  headingRows?: Readonly<Record<string, number>> | undefined;
  answers?: Answers | undefined;
}

export type ReaderSettings = Pick<Settings, 'currency' | 'tax' | 'weightUnit' | 'layouts'>;

export interface TablePreview {
  name: string;
  isTaken: boolean;
  isHidden: boolean;
  rowCount: number;
}

export interface LayoutPreview
  extends Pick<Layout, 'key' | 'headings' | 'columns' | 'questions' | 'textQuestions' | 'unusedHeadings'> {
  tableNames: string[];
  sheetNames: string[];
  /** The shop system whose export this is. */
  system: string | undefined;
  isRemembered: boolean;
  headingRow: number;
  /** The first rows that hold anything, any of which may be the headings. */
  topRows: { index: number; text: string }[];
}

/** How a file was read, with what it takes to offer other readings. */
export interface Preview {
  tables: TablePreview[];
  layouts: LayoutPreview[];
  /** None while a question is open. */
  list: PriceList | undefined;
  assumedEncoding: LegacyEncoding | undefined;
}

const TOP_ROWS = 50;

const rowCount = ({ rows }: Table): number => rows.filter((row) => !isBlank(row)).length;

/** Every visible table that holds products or has the headings of one that does; failing that, the longest. */
function takenUnasked(tables: readonly Table[], keyOf: (table: Table) => string): Table[] {
  const visible = tables.filter(({ sheet }) => !sheet.isHidden);
  const lists = visible.length > 1 ? visible.filter(holdsProducts) : [];
  const longest = visible.toSorted((a, b) => rowCount(b) - rowCount(a)).slice(0, 1);
  const keys = (lists.length > 0 ? lists : longest).map(keyOf);
  return visible.filter((table) => keys.includes(keyOf(table)));
}

function layoutPreview(layout: Layout, tables: readonly Table[], isRemembered: boolean): LayoutPreview {
  const { key, headings, columns, questions, textQuestions, unusedHeadings, shopExport } = layout;
  const [{ sheet, headingRow }] = tables as [Table];
  return {
    key,
    headings,
    columns,
    questions,
    textQuestions,
    unusedHeadings,
    tableNames: tables.map(({ name }) => name),
    sheetNames: tables.map((table) => table.sheet.name),
    system: shopExport?.system,
    isRemembered,
    headingRow,
    topRows: sheet.rows
      .slice(0, TOP_ROWS)
      .flatMap((row, index) =>
        isBlank(row) ? [] : { index, text: row.map(cellText).filter(Boolean).join(', ') },
      ),
  };
}

export function previewOf(
  { sheets, assumedEncoding }: OpenedFile,
  choices: Choices,
  settings: ReaderSettings,
  onProgress?: (fraction: number) => void,
): Preview {
  const addsTax = settings.tax.mode === 'added';
  const keyOf = (table: Table): string => layoutKey(table, addsTax);
  const headingRows = new Map(Object.entries(choices.headingRows ?? {}));
  const ticks = new Map(Object.entries(choices.taken ?? {}));
  const tables = sheets.flatMap((sheet) => tablesOf(sheet, headingRows.get(sheet.name)));
  const unasked = takenUnasked(tables, keyOf);
  const taken = tables.filter((table) => ticks.get(table.name) ?? unasked.includes(table));

  const groups = [...new Set(taken.map(keyOf))].map((key) => {
    const alike = taken.filter((table) => keyOf(table) === key);
    const answerIn = (answers: Answers = {}): Answer => {
      // Only the price depends on whether the till adds tax, which may be switched on in the middle of an import.
      const { price: _, ...shared } = answers[layoutKey(alike[0] as Table, !addsTax)] ?? {};
      return together(shared, answers[key]);
    };
    const layout = layoutOf(
      key,
      alike,
      together(answerIn(settings.layouts), answerIn(choices.answers)),
      addsTax,
    );
    // Headings alone leave nothing to ask about.
    if (alike.every((table) => rowCount(table) === 0)) layout.questions = [];
    return { layout, alike };
  });
  const readings = groups.flatMap(({ layout, alike }) => alike.map((table) => ({ table, layout })));
  const { currency, weightUnit } = settings;
  return {
    tables: tables.map((table) => ({
      name: table.name,
      isTaken: taken.includes(table),
      isHidden: table.sheet.isHidden ?? false,
      rowCount: rowCount(table),
    })),
    layouts: groups.map(({ layout, alike }) => layoutPreview(layout, alike, layout.key in settings.layouts)),
    list: groups.every(({ layout }) => isSettled(layout))
      ? readPriceList(readings, { currency, weightUnit, decimalMark: choices.decimalMark, onProgress })
      : undefined,
    assumedEncoding,
  };
}
