import type { WeightUnit } from '../bill/bill.js';
import { gtinsOf } from '../catalogue/codes.js';
import type { Coverage, HeldBack } from '../catalogue/import-plan.js';
import type { Product } from '../catalogue/product.js';
import type { Currency } from '../money/currency.js';
import type { DecimalMark } from '../money/parse-amount.js';
import { sampleRows } from './column.js';
import type { Layout } from './layout.js';
import {
  columnDecimalMark,
  type Fault,
  isInHundredths,
  NO_STORED_RESULT,
  readButton,
  readCode,
  readPrice,
  readSoldBy,
  readTaxRate,
} from './read-cells.js';
import { cellText, type Row, type Sheet, UNCALCULATED } from './sheet.js';
import type { RawProduct } from './shop-exports.js';
import { isProductRow, productRowsAbove, type Table } from './tables.js';

export interface ReadOptions {
  currency: Currency;
  weightUnit: WeightUnit;
  decimalMark?: DecimalMark | undefined;
  onProgress?: ((fraction: number) => void) | undefined;
}

export interface Place {
  /** As the spreadsheet numbers it, from 1. */
  row: number;
  /** The table's name, where the file has several. */
  table?: string;
}

export interface ProductRow extends Place {
  product: Product;
  /** The currency sign beside the price, or ''. */
  sign: string;
  notes: string[];
  hasSpareCode: boolean;
  coverage: Coverage;
}

export interface FaultyRow extends Place {
  name: string;
  /** Where that much could be read. */
  code: string | undefined;
  clue: HeldBack['clue'];
  faults: Fault[];
}

export interface SkippedRow extends Place {
  name: string;
  cause: string;
}

export interface Rows {
  read: ProductRow[];
  faulty: FaultyRow[];
  skipped: SkippedRow[];
  keptHeadings: string[];
}

const ROWS_BETWEEN_PROGRESS = 5000;

/** The most cells that a row of a text file has unless a separator inside a cell has shifted the rest. */
function regularWidth({ rows, headings }: Table): number {
  const sample = sampleRows(rows);
  const widths = sample.map((row) => row.length);
  const timesSeen = (width: number): number => widths.filter((other) => other === width).length;
  const commonest = [...new Set(widths)].sort((a, b) => timesSeen(b) - timesSeen(a) || a - b)[0] ?? 0;
  if (headings.length === 0) return commonest;
  // Some programs end every row but the first with a separator.
  const endsEmpty = sample.every((row) => row.length !== commonest || row.at(-1) === '');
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

const at = (row: Row, column: number | null) => (column === null ? undefined : row[column]);

function rawProduct(row: Row, { columns, spareCode, shopExport }: Layout): RawProduct {
  const raw = {
    code: at(row, cellText(at(row, columns.code)) === '' ? spareCode : columns.code),
    name: cellText(at(row, columns.name)),
    manufacturer: cellText(at(row, columns.manufacturer)),
    price: at(row, columns.price),
  };
  return shopExport ? { ...raw, ...shopExport.amend(raw, row) } : raw;
}

const isFault = (value: unknown): value is Fault =>
  typeof value === 'object' && value !== null && 'cause' in value;

/** Every row of a table becomes a product, a fault or a skipped row; only empty rows and repeated headings do not. */
export function readRows(
  table: Table,
  layout: Layout,
  options: ReadOptions,
  place: Omit<Place, 'row'>,
): Rows {
  const { sheet, rows, firstRow } = table;
  const { columns, further, coverage } = layout;
  const { currency, weightUnit } = options;
  const prices = {
    currency,
    markIfAmbiguous:
      options.decimalMark ??
      columnDecimalMark(
        rows.map((row) => at(row, columns.price)),
        currency,
      ),
    isInHundredths: isInHundredths(layout.headings[columns.price ?? -1] ?? ''),
  };
  const width = regularWidth(table);
  const holdsProduct = isProductRow(table);
  const result: Rows = {
    read: [],
    faulty: [],
    skipped: [],
    keptHeadings: further.map(({ heading }) => heading),
  };

  for (const row of productRowsAbove(table)) {
    const cause = 'This row is above the headings. If it is a product, move it below them.';
    result.faulty.push({ ...place, row, name: '', code: undefined, clue: 'none', faults: [{ cause }] });
  }
  rows.forEach((cells, offset) => {
    if (offset % ROWS_BETWEEN_PROGRESS === 0) options.onProgress?.(offset / rows.length);
    if (!holdsProduct(cells)) return;
    const index = firstRow + offset;
    const row = index + 1;
    const raw = rawProduct(cells, layout);
    const { name, manufacturer } = raw;
    const broken = structuralFault(sheet, index, cells, width);
    if (raw.skipped && !broken) {
      result.skipped.push({ ...place, row, name, cause: raw.skipped });
      return;
    }

    const code = readCode(raw.code, layout.isOwnExport && !sheet.delimited && typeof raw.code === 'string');
    const tax = readTaxRate(layout.tax?.read(cells) ?? '');
    const unit = raw.isOpenPrice ? 'open price' : (layout.unit?.read(cells) ?? 'piece');
    const sold = readSoldBy(unit, weightUnit);
    const button = readButton(cellText(at(cells, columns.hasButton)));
    const isUnpriced = unit === 'open price' && cellText(raw.price) === '';
    const price = readPrice(isUnpriced ? 0 : raw.price, prices, isFault(sold) ? 1 : sold.times);
    const nameFault =
      name === UNCALCULATED
        ? { cause: NO_STORED_RESULT }
        : !name && { cause: 'The product name is missing.' };
    if (
      broken ||
      nameFault ||
      isFault(code) ||
      isFault(price) ||
      isFault(tax) ||
      isFault(sold) ||
      isFault(button)
    ) {
      const faults = broken ? [broken] : [code, nameFault, price, tax, sold, button].filter(isFault);
      result.faulty.push({
        ...place,
        row,
        name,
        code: isFault(code) ? undefined : code,
        clue: broken
          ? 'none'
          : isFault(code) && cellText(raw.code) + cellText(raw.price) !== ''
            ? 'name'
            : 'enough',
        faults,
      });
      return;
    }

    const extra = further
      .map(({ heading, column }) => [heading, cellText(cells[column])] as const)
      .filter(([, value]) => value !== '' && value !== UNCALCULATED);
    // Loose goods have nothing to scan.
    const hasButton = coverage.hasButton ? button : sold.soldBy === 'weight' && code.length < 8;
    const { soldBy, times } = sold;
    result.read.push({
      ...place,
      row,
      product: {
        code,
        name,
        manufacturer,
        price: price.amount,
        extra,
        ...tax,
        ...(soldBy && { soldBy }),
        ...(hasButton && { hasButton }),
      },
      sign: price.sign,
      notes: [
        raw.note,
        times > 1 && `The list prices it by the ${unit}. The till has its price for one ${weightUnit}.`,
        sheet.hiddenRows?.has(index) && 'This row is hidden in the sheet.',
      ].filter((note) => typeof note === 'string'),
      hasSpareCode: cellText(at(cells, columns.code)) === '' && gtinsOf(code).length === 0,
      coverage,
    });
  });
  return result;
}
