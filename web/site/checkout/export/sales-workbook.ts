import writeXlsxFile, { type Row, type Sheet } from 'write-excel-file/universal';
import { itemCount } from '../bill/bill.js';
import { type CashCount, type Drawer, drawerOf, type Takings, takingsOf } from '../bill/cash-up.js';
import { paidFor, taxOf } from '../bill/pricing.js';
import { cardPart, cashPart, kindName, type Sale } from '../bill/sale.js';
import { type Currency, type MinorUnits, sumOf } from '../money/currency.js';
import { bold, type Column, date, gap, moment, money, moneyColumns, table, text, whole } from './cells.js';
import { LINE_COLUMNS, lineCells, rateCell, sumCells, TAX_COLUMNS, taxCells } from './workbooks.js';

const BILL_COLUMNS: Column[] = [
  { heading: 'Bill', width: 8, isNumber: true },
  { heading: 'Time', width: 18 },
];
const CURRENCY_COLUMN: Column = { heading: 'Currency', width: 10 };
const KIND_COLUMNS: Column[] = [
  { heading: 'Kind', width: 9 },
  { heading: 'For bill', width: 9, isNumber: true },
];
const DAY_COLUMN: Column = { heading: 'Day', width: 12 };

const billCells = (sale: Sale): Row => [whole(sale.number), moment(sale)];
const kindCells = (sale: Sale): Row => [
  text(kindName(sale)),
  sale.reverses ? whole(sale.reverses.number) : null,
];
const moneyCells = (currency: Currency, ...amounts: (MinorUnits | null)[]): Row =>
  amounts.map((amount) => (amount === null ? null : money(amount, currency)));
const taxIn = ({ taxes }: Takings): MinorUnits => sumOf(taxes, ({ tax }) => tax);
const totalRow = (...cells: Row): Row =>
  [text('Total'), ...cells].map((cell) => cell && bold(cell as ReturnType<typeof text>));

/** A line's amount is what was paid for it, after discounts and with tax, so the column adds up to the takings. */
function linesSheet(sales: readonly Sale[], totals: Takings[]): Sheet<Blob> {
  const rows = sales.flatMap((sale) => {
    const { currency } = sale;
    const row = (cells: Row, ...more: Row): Row => [
      ...billCells(sale),
      ...cells,
      text(currency.code),
      ...kindCells(sale),
      ...more,
    ];
    const lines = sale.lines.map((line) =>
      row(
        lineCells(line, paidFor(line, sale), currency),
        ...moneyCells(currency, (line.discount ?? 0) + (line.billDiscount ?? 0), line.tax ?? null),
        rateCell(line.taxRate),
        ...moneyCells(currency, line.listPrice ?? null),
      ),
    );
    return sale.rounding === 0 ? lines : [...lines, row(sumCells('Cash rounding', sale.rounding, currency))];
  });
  const sums = totals.map((takings) => {
    const { currency, total, discounts } = takings;
    const further = moneyCells(currency, discounts, taxIn(takings));
    return totalRow(
      ...gap(LINE_COLUMNS.length),
      money(total, currency),
      text(currency.code),
      ...gap(2),
      ...further,
    );
  });
  const further = moneyColumns('Discount', 'Tax', 'Tax rate', 'List price');
  return table(
    'Sales',
    [...BILL_COLUMNS, ...LINE_COLUMNS, CURRENCY_COLUMN, ...KIND_COLUMNS, ...further],
    [...rows, ...sums],
  );
}

function billsSheet(sales: readonly Sale[], totals: Takings[]): Sheet<Blob> {
  const rows = sales.map((sale) => [
    ...billCells(sale),
    whole(itemCount(sale.lines)),
    ...moneyCells(sale.currency, cashPart(sale), cardPart(sale), sale.total),
    text(sale.currency.code),
    ...kindCells(sale),
    money(taxOf(sale), sale.currency),
  ]);
  const sums = totals.map((takings) => {
    const { currency, cash, card, total } = takings;
    const amounts = moneyCells(currency, cash, card, total);
    return totalRow(...gap(2), ...amounts, text(currency.code), ...gap(2), money(taxIn(takings), currency));
  });
  const amounts = moneyColumns('Items', 'Cash', 'Card', 'Amount');
  return table(
    'Bills',
    [...BILL_COLUMNS, ...amounts, CURRENCY_COLUMN, ...KIND_COLUMNS, ...moneyColumns('Tax')],
    [...rows, ...sums],
  );
}

type DayTakings = Takings & { day: string; drawer: Drawer | undefined };

function takingsByDay(sales: readonly Sale[], counts: readonly CashCount[]): DayTakings[] {
  const days = new Map<string, Sale[]>(sales.map(({ day }) => [day, []]));
  for (const sale of sales) days.get(sale.day)?.push(sale);
  return [...days.keys()].sort().flatMap((day) => {
    const records = days.get(day) ?? [];
    return takingsOf(records).map((takings) => {
      const count = counts.find((each) => each.day === day && each.currency.code === takings.currency.code);
      return { ...takings, day, drawer: count && drawerOf(count, records) };
    });
  });
}

function daysSheet(days: DayTakings[], totals: Takings[]): Sheet<Blob> {
  const cells = (takings: Takings): Row => {
    const { currency, bills, sales, refunds, voids, total, cash, card, discounts, rounding } = takings;
    const amounts = [sales, refunds, voids, total, cash, card, discounts, rounding, taxIn(takings)];
    return [whole(bills), ...moneyCells(currency, ...amounts), text(currency.code)];
  };
  const rows = days.map((takings) => {
    const { day, drawer } = takings;
    const counted = drawer
      ? moneyCells(drawer.currency, drawer.float, drawer.counted, drawer.difference)
      : [];
    const older = drawer?.olderUpTo;
    const remark = older ? `Counted after no. ${older}` : 'Counted before the first sale';
    return [date(day), ...cells(takings), ...counted, ...(older === undefined ? [] : [text(remark)])];
  });
  const columns = [
    DAY_COLUMN,
    ...moneyColumns(
      'Bills',
      'Sales',
      'Refunds',
      'Voids',
      'Amount',
      'Cash',
      'Card',
      'Discounts',
      'Cash rounding',
      'Tax',
    ),
    CURRENCY_COLUMN,
    ...moneyColumns('Float', 'Counted', 'Difference'),
    ...(days.some(({ drawer }) => drawer?.olderUpTo !== undefined) ? [{ heading: 'Remark', width: 28 }] : []),
  ];
  return table('Days', columns, [...rows, ...totals.map((takings) => totalRow(...cells(takings)))]);
}

function taxSheet(days: DayTakings[], totals: Takings[]): Sheet<Blob> {
  const cells = ({ taxes, currency }: Takings): Row[] =>
    taxes.map((row) => [...taxCells(row, currency), text(currency.code)]);
  return table(
    'Tax',
    [DAY_COLUMN, ...TAX_COLUMNS, CURRENCY_COLUMN],
    [
      // A day on which tax was off has a row too, so that the days add up to the totals.
      ...days.flatMap((takings) => cells(withUntaxed(takings)).map((row) => [date(takings.day), ...row])),
      ...totals.flatMap((takings) => cells(withUntaxed(takings)).map((row) => totalRow(...row))),
    ],
  );
}

function withUntaxed(takings: Takings): Takings {
  const gross = takings.total - takings.rounding;
  return takings.taxes.length > 0
    ? takings
    : { ...takings, taxes: [{ rate: null, net: gross, tax: 0, gross }] };
}

/** A sheet each of lines, bills and days, which end in the same total, and one of the tax by day and rate. */
export function salesWorkbook(sales: readonly Sale[], counts: readonly CashCount[] = []): Promise<Blob> {
  const totals = takingsOf(sales);
  const days = takingsByDay(sales, counts);
  const sheets = [linesSheet(sales, totals), billsSheet(sales, totals), daysSheet(days, totals)];
  if (sales.some(({ taxMode }) => taxMode)) sheets.push(taxSheet(days, totals));
  return writeXlsxFile(sheets).toBlob();
}
