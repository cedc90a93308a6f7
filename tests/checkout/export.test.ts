import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addItem, EMPTY_BILL } from '../../web/site/checkout/bill/bill.ts';
import { itemOf } from '../../web/site/checkout/bill/identify.ts';
import { closeSale } from '../../web/site/checkout/bill/sale.ts';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { keysOf } from '../../web/site/checkout/catalogue/codes.ts';
import { differences } from '../../web/site/checkout/catalogue/differences.ts';
import { applyPlan, planImport } from '../../web/site/checkout/catalogue/import-plan.ts';
import { salesWorkbook } from '../../web/site/checkout/export/sales-workbook.ts';
import {
  billWorkbook,
  catalogueWorkbook,
  templateWorkbook,
} from '../../web/site/checkout/export/workbooks.ts';
import {
  GUM,
  HEADINGS,
  JAM,
  JPY,
  KWD,
  OATS,
  openWorkbook,
  PRODUCTS,
  product,
  read,
  SETTINGS,
  USD,
} from './support.ts';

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
  expect((await open(blob))[0]!.rows.at(-1)).toEqual([
    awkward.code,
    awkward.name,
    null,
    0,
    null,
    null,
    null,
    '+007',
  ]);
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

test('any export loads back the same with no question, into an empty till or over other products', async () => {
  const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
  const heading = fc.constantFrom(
    ...'Price|price|Retail|Barcode|EAN|Name|Tax rate|VAT|Taxable|Exempt|Weight|Unit|Sold by|Quick button|Note: VAT|Handle|Title|Price per kg'.split(
      '|',
    ),
  );
  const words = fc.constantFrom('Tea', '7', '0.2', '19%', 'kg', 'No', '=1+1', OATS.code, 'Price');
  const goods = fc.record({
    code: fc.constantFrom(
      OATS.code,
      JAM.code,
      GUM.code,
      '101',
      '0042',
      '42',
      'bag-1',
      '4006350000000',
      '1E+5',
    ),
    name: words,
    manufacturer: fc.oneof(words, fc.constant('')),
    price: fc.oneof(fc.integer({ min: -300, max: 300 }), fc.nat(99_999_999)),
    extra: fc.uniqueArray(fc.tuple(heading, words), { maxLength: 3, selector: ([text]) => text }),
    taxRate: optional(fc.constantFrom(0, 200, 1000, 2000, 8875, 19_000, 100_000)),
    soldBy: optional(fc.constantFrom('weight' as const, 'open-price' as const)),
    hasButton: optional(fc.constant(true as const)),
  });
  const products = fc.uniqueArray(goods, {
    minLength: 1,
    maxLength: 6,
    selector: ({ code }) => keysOf(code)[0],
  });
  const shop = fc.record({
    currency: fc.constantFrom(USD, JPY, KWD),
    weightUnit: fc.constantFrom('kg' as const, 'lb' as const),
  });
  const plain = (list: readonly (typeof OATS)[]) =>
    Object.fromEntries(list.map((each) => [each.code, { ...each, extra: Object.fromEntries(each.extra) }]));

  const property = fc.asyncProperty(products, products, shop, async (exported, others, shop) => {
    const file = await catalogueWorkbook(exported, shop.currency, shop.weightUnit);
    const list = await read(new Uint8Array(await file.arrayBuffer()), {}, shop);
    expect([plain(list.products), list.problems]).toEqual([plain(exported), []]);
    expect(planImport(new Catalogue(exported), list)).toMatchObject({ added: [], changed: [], absent: [] });

    // Every change that is counted is shown, and is stored.
    const other = new Catalogue(others);
    const plan = planImport(other, list);
    for (const change of plan.changed) expect(differences(change, shop)).not.toEqual([]);
    const after = new Catalogue(applyPlan(other, plan, false));
    expect(planImport(after, list)).toMatchObject({ added: [], changed: [] });
  });
  await fc.assert(property, { seed: 24, numRuns: 80 });
});

test('an export does not pass prices for a kilogram to a till that weighs in pounds', async () => {
  const file = await catalogueWorkbook([{ ...OATS, soldBy: 'weight' }], USD, 'kg');
  expect(await read(new Uint8Array(await file.arrayBuffer()), {}, { weightUnit: 'lb' })).toMatchObject({
    products: [],
    problems: [{ cause: expect.stringContaining('weighs in lb') }],
  });
});

test('the template has the headings, and a barcode column that is text', async () => {
  const [sheet] = await open(templateWorkbook());
  expect(sheet!.rows[0]).toEqual(HEADINGS);
  expect(sheet!.cells.A500.z).toBe('@');
});
