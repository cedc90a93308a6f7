import { expect, test } from 'vitest';
import { addItem, EMPTY_BILL } from '../../web/site/checkout/bill/bill.ts';
import { itemOf } from '../../web/site/checkout/bill/identify.ts';
import { closeSale } from '../../web/site/checkout/bill/sale.ts';
import { salesWorkbook } from '../../web/site/checkout/export/sales-workbook.ts';
import {
  billWorkbook,
  catalogueWorkbook,
  templateWorkbook,
} from '../../web/site/checkout/export/workbooks.ts';
import { GUM, HEADINGS, JAM, OATS, openWorkbook, PRODUCTS, product, read, SETTINGS, USD } from './support.ts';

const open = async (blob: Promise<Blob>) => openWorkbook(await (await blob).arrayBuffer());
const weighed = { ...itemOf(OATS), weight: { thousandths: 750, unit: 'kg' as const } };
const bill = [itemOf(JAM), itemOf(GUM), itemOf(GUM), weighed].reduce(addItem, EMPTY_BILL);
const noon = new Date(2025, 2, 9, 12, 0, 0);
const cash = closeSale(bill, { method: 'cash', given: 130_000 }, 41, { ...SETTINGS, smallestCoin: 5 }, noon);
const card = closeSale({ ...bill, lines: bill.lines.slice(1, 2) }, { method: 'card' }, 42, SETTINGS, noon);

test('a bill has codes as text, amounts as numbers, a total and no formula', async () => {
  const [sheet] = await open(billWorkbook(cash));
  const gap = [null, null, null, null, null];
  expect(sheet!.rows.slice(0, 8)).toEqual([
    [...HEADINGS, 'Quantity', 'Unit', 'Amount'],
    ['036000291452', JAM.name, JAM.manufacturer, 1250.5, 1, null, 1250.5],
    ['96385074', '=2+2 <i>Gum</i>', GUM.manufacturer, 0.05, 2, null, 0.1],
    ['5012345678900', OATS.name, OATS.manufacturer, 1.89, 0.75, 'kg', 1.42],
    ['Cash rounding', ...gap, -0.02],
    ['Total', ...gap, 1252],
    ['Cash given', ...gap, 1300],
    ['Change', ...gap, 48],
  ]);
  expect(sheet!.cells.B3).toMatchObject({ t: 's', z: '@' });
  expect(Object.values(sheet!.cells).filter((cell) => cell.f)).toEqual([]);
  expect(sheet!.cells.B11.w).toBe('2025-03-09 12:00');
});

test("a day's lines, bills and days each add up to its total", async () => {
  const sheets = await open(salesWorkbook([cash, card]));
  expect(sheets.map(({ name }) => name)).toEqual(['Sales', 'Bills', 'Days']);
  for (const { rows } of sheets) {
    const amounts = rows.slice(1).map((row) => row[rows[0]!.indexOf('Amount')]);
    expect(amounts.pop()).toBe(1252.1);
    expect(amounts.reduce((sum, amount) => sum + Math.round(amount * 100), 0)).toBe(125_210);
  }
});

test('an exported catalogue is read back as it was, by the till and by another reader', async () => {
  const awkward = {
    ...product('00000000000000000017', '@SUM(A1) _x0041_ & 😀', 0),
    extra: [['Shelf', '+007']] as const,
  };
  const blob = catalogueWorkbook([...PRODUCTS, awkward], USD);
  expect((await open(blob))[0]!.rows.at(-1)).toEqual([awkward.code, awkward.name, null, 0, '+007']);
  expect((await read(new Uint8Array(await (await blob).arrayBuffer()))).products).toEqual([
    ...PRODUCTS,
    awkward,
  ]);
});

test('an exported catalogue keeps its tax rates and ways of selling', async () => {
  const products = [
    { ...OATS, taxRate: 8875, soldBy: 'weight' as const },
    { ...JAM, price: 0, taxRate: 0, soldBy: 'open-price' as const },
    { ...GUM, price: -25 },
  ];
  const blob = await catalogueWorkbook(products, USD);
  expect((await read(new Uint8Array(await blob.arrayBuffer()))).products).toEqual(products);
});

test('the template has the headings, and a barcode column that is text', async () => {
  const [sheet] = await open(templateWorkbook());
  expect(sheet!.rows[0]).toEqual(HEADINGS);
  expect(sheet!.cells.A500.z).toBe('@');
});
