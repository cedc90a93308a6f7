import writeXlsxFile, { type Row, type Sheet } from 'write-excel-file/universal';
import { itemCount } from '../bill/bill.js';
import { type Sale, type SoldLine, takingsOf } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import type { Currency, MinorUnits } from '../money/currency.js';
import { bold, type Column, decimal, headings, moment, money, text, whole } from './cells.js';

const PRODUCT_COLUMNS: Column[] = [
  { heading: 'Barcode', width: 18 },
  { heading: 'Product name', width: 38 },
  { heading: 'Manufacturer', width: 24 },
  { heading: 'Price', width: 12, isNumber: true },
];
const LINE_COLUMNS: Column[] = [
  ...PRODUCT_COLUMNS,
  { heading: 'Quantity', width: 10, isNumber: true },
  { heading: 'Unit', width: 6 },
  { heading: 'Amount', width: 14, isNumber: true },
];
const BILL_COLUMNS: Column[] = [
  { heading: 'Bill', width: 8, isNumber: true },
  { heading: 'Time', width: 18 },
];
const CURRENCY_COLUMN: Column = { heading: 'Currency', width: 10 };
/** Empty rows of the template whose barcode cell is already formatted as text. */
const TEMPLATE_ROWS = 2000;

function table(name: string, columns: Column[], rows: Row[]): Sheet<Blob> {
  const widths = columns.map(({ width }) => ({ width }));
  return { sheet: name, data: [headings(columns), ...rows], columns: widths, stickyRowsCount: 1 };
}

const gap = (cells: number): Row => Array.from({ length: cells }, () => null);

function productCells({ code, name, manufacturer, price }: Omit<Product, 'extra'>, currency: Currency): Row {
  return [text(code), text(name), manufacturer ? text(manufacturer) : null, money(price, currency)];
}

function lineCells(line: SoldLine, currency: Currency): Row {
  const { weight, quantity } = line;
  const measure = weight
    ? [decimal(weight.thousandths * quantity, 3), text(weight.unit)]
    : [whole(quantity), null];
  return [...productCells(line, currency), ...measure, money(line.amount, currency)];
}

/** A label in the first column of a line, and an amount in its last. */
function sumCells(label: string, amount: MinorUnits, currency: Currency): Row {
  const cells = [text(label), money(amount, currency)].map((cell) => (label === 'Total' ? bold(cell) : cell));
  return [cells[0], ...gap(LINE_COLUMNS.length - 2), cells[1]];
}

export function catalogueWorkbook(products: readonly Product[], currency: Currency): Promise<Blob> {
  const further = [...new Set(products.flatMap(({ extra }) => extra.map(([heading]) => heading)))];
  const rows = products.map((product) => {
    const values = further.map((heading) => product.extra.find((entry) => entry[0] === heading)?.[1]);
    return [...productCells(product, currency), ...values.map((value) => (value ? text(value) : null))];
  });
  const columns = [...PRODUCT_COLUMNS, ...further.map((heading) => ({ heading, width: 18 }))];
  return writeXlsxFile([table('Products', columns, rows)]).toBlob();
}

export function templateWorkbook(): Promise<Blob> {
  const rows = Array.from({ length: TEMPLATE_ROWS }, () => [text('')]);
  return writeXlsxFile([table('Products', PRODUCT_COLUMNS, rows)]).toBlob();
}

export function billWorkbook(sale: Sale): Promise<Blob> {
  const { currency } = sale;
  const rows = [
    ...sale.lines.map((line) => lineCells(line, currency)),
    ...(sale.rounding === 0 ? [] : [sumCells('Cash rounding', sale.rounding, currency)]),
    sumCells('Total', sale.total, currency),
    sumCells(sale.method === 'cash' ? 'Cash given' : 'Paid by card', sale.given, currency),
    sumCells('Change', sale.change, currency),
    [],
    [text('Bill'), { ...whole(sale.number), align: 'left' as const }],
    [text('Time'), moment(sale)],
    [text('Currency'), text(currency.code)],
    ...(sale.shop.name ? [[text('Shop'), text(sale.shop.name)]] : []),
  ];
  return writeXlsxFile([table(`Bill ${sale.number}`, LINE_COLUMNS, rows)]).toBlob();
}

/** Every line sold, and on a second sheet every bill. Both end in the same total. */
export function salesWorkbook(sales: readonly Sale[]): Promise<Blob> {
  const takings = takingsOf(sales);
  const lines = sales.flatMap((sale) => {
    const cells = sale.lines.map((line) => lineCells(line, sale.currency));
    if (sale.rounding !== 0) cells.push(sumCells('Cash rounding', sale.rounding, sale.currency));
    return cells.map((line) => [whole(sale.number), moment(sale), ...line, text(sale.currency.code)]);
  });
  const lineTotals = takings.map(({ total, currency }) => [
    bold(text('Total')),
    ...gap(LINE_COLUMNS.length),
    bold(money(total, currency)),
    text(currency.code),
  ]);

  const bills = sales.map((sale) => [
    whole(sale.number),
    moment(sale),
    whole(itemCount(sale.lines)),
    money(sale.method === 'cash' ? sale.total : 0, sale.currency),
    money(sale.method === 'card' ? sale.total : 0, sale.currency),
    money(sale.total, sale.currency),
    text(sale.currency.code),
  ]);
  const billTotals = takings.map(({ cash, card, total, currency }) => [
    bold(text('Total')),
    ...gap(2),
    ...[cash, card, total].map((amount) => bold(money(amount, currency))),
    text(currency.code),
  ]);
  const amounts = ['Items', 'Cash', 'Card', 'Amount'].map((heading) => ({
    heading,
    width: 14,
    isNumber: true,
  }));

  return writeXlsxFile([
    table('Sales', [...BILL_COLUMNS, ...LINE_COLUMNS, CURRENCY_COLUMN], [...lines, ...lineTotals]),
    table('Bills', [...BILL_COLUMNS, ...amounts, CURRENCY_COLUMN], [...bills, ...billTotals]),
  ]).toBlob();
}
