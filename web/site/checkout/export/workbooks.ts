import writeXlsxFile, { type CellObject, type Row } from 'write-excel-file/universal';
import type { Item, WeightUnit } from '../bill/bill.js';
import { type SoldLine, type TaxRow, taxSummary } from '../bill/pricing.js';
import { type ReceiptRow, receiptRows } from '../bill/receipt-rows.js';
import { RECEIPT_WORDS } from '../bill/receipt-words.js';
import { kindName, type Sale, titleOf } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import type { Currency, MinorUnits } from '../money/currency.js';
import { HUNDRED_PERCENT, type Rate } from '../money/percent.js';
import { exportedHeading, OWN_HEADINGS } from '../reader/own-export.js';
import { bold, type Column, decimal, gap, moment, money, moneyColumns, table, text, whole } from './cells.js';

const PRODUCT_COLUMNS: Column[] = [
  { heading: OWN_HEADINGS.code, width: 18 },
  { heading: OWN_HEADINGS.name, width: 38 },
  { heading: OWN_HEADINGS.manufacturer, width: 24 },
  { heading: OWN_HEADINGS.price, width: 12, isNumber: true },
];
export const LINE_COLUMNS: Column[] = [
  ...PRODUCT_COLUMNS,
  { heading: 'Quantity', width: 10, isNumber: true },
  { heading: 'Unit', width: 6 },
  { heading: 'Amount', width: 14, isNumber: true },
];
export const TAX_COLUMNS = moneyColumns('Tax rate', 'Net', 'Tax', 'Gross');
/** Empty rows of the template whose barcode cell is already formatted as text. */
const TEMPLATE_ROWS = 2000;

/** The workbooks are in English, whatever words the receipt has. */
const WORDS = { ...RECEIPT_WORDS, cash: 'Cash given', card: 'Paid by card' };

export function rateCell(rate: Rate | null | undefined): CellObject | null {
  return typeof rate === 'number' ? { type: Number, format: '0.0##%', value: rate / HUNDRED_PERCENT } : null;
}

export const taxCells = ({ rate, net, tax, gross }: TaxRow, currency: Currency): Row => [
  rateCell(rate),
  ...[net, tax, gross].map((amount) => money(amount, currency)),
];

function productCells({ code, name, manufacturer, price }: Product | Item, currency: Currency): Row {
  return [text(code), text(name), manufacturer ? text(manufacturer) : null, money(price, currency)];
}

export function lineCells(line: SoldLine, amount: MinorUnits, currency: Currency): Row {
  const { weight, quantity } = line;
  const measure = weight
    ? [decimal(weight.thousandths * quantity, 3), text(weight.unit)]
    : [whole(quantity), null];
  return [...productCells(line, currency), ...measure, money(amount, currency)];
}

/** A label in the first column of a line, and an amount in its last. */
export function sumCells(label: string, amount: MinorUnits, currency: Currency): Row {
  const cells = [text(label), money(amount, currency)].map((cell) => (label === 'Total' ? bold(cell) : cell));
  return [cells[0], ...gap(LINE_COLUMNS.length - 2), cells[1]];
}

/** Every field has its column, even an empty one: that is how the reader knows an export. */
export function catalogueWorkbook(
  products: readonly Product[],
  currency: Currency,
  weightUnit?: WeightUnit,
): Promise<Blob> {
  const further = [...new Set(products.flatMap(({ extra }) => extra.map(([heading]) => heading)))];
  // The unit goes with the price, or a till that weighs in another would take it for its own.
  const ways = { weight: weightUnit ?? 'weight', 'open-price': 'open price' };
  const rows = products.map((product) => {
    const { taxRate, soldBy, hasButton, extra } = product;
    const values = further.map((heading) => extra.find((entry) => entry[0] === heading)?.[1]);
    return [
      ...productCells(product, currency),
      rateCell(taxRate),
      ...[soldBy && ways[soldBy], hasButton && 'yes', ...values].map((value) => (value ? text(value) : null)),
    ];
  });
  const more = [
    OWN_HEADINGS.taxRate,
    OWN_HEADINGS.soldBy,
    OWN_HEADINGS.hasButton,
    ...further.map(exportedHeading),
  ];
  const columns = [...PRODUCT_COLUMNS, ...more.map((heading) => ({ heading, width: 18 }))];
  return writeXlsxFile([table('Products', columns, rows)]).toBlob();
}

export function templateWorkbook(): Promise<Blob> {
  const rows = Array.from({ length: TEMPLATE_ROWS }, () => [text('')]);
  return writeXlsxFile([table('Products', PRODUCT_COLUMNS, rows)]).toBlob();
}

export function billWorkbook(sale: Sale): Promise<Blob> {
  const { currency, reverses } = sale;
  const { goods, adjustments, payments } = receiptRows(sale, WORDS);
  const cells = ({ label, amount, line }: ReceiptRow): Row =>
    line ? lineCells(line, amount, currency) : sumCells(label, amount, currency);
  const number = (value: number): CellObject => ({ ...whole(value), align: 'left' });
  const rows = [
    ...[...goods, ...adjustments, { label: 'Total', amount: sale.total }, ...payments].map(cells),
    [],
    [text(kindName(sale)), number(sale.number)],
    [text('Time'), moment(sale)],
    [text('Currency'), text(currency.code)],
    ...(reverses ? [[text('For bill'), number(reverses.number)]] : []),
    ...(sale.shop.name ? [[text('Shop'), text(sale.shop.name)]] : []),
  ];
  const sheets = [table(titleOf(sale), LINE_COLUMNS, rows)];
  if (sale.taxMode)
    sheets.push(
      table(
        'Tax',
        TAX_COLUMNS,
        taxSummary([sale]).map((row) => taxCells(row, currency)),
      ),
    );
  return writeXlsxFile(sheets).toBlob();
}
