import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { differences } from '../../web/site/checkout/catalogue/differences.ts';
import { applyPlan, planImport } from '../../web/site/checkout/catalogue/import-plan.ts';
import { catalogueWorkbook } from '../../web/site/checkout/export/workbooks.ts';
import { asked, askedTexts, choosing, read, SETTINGS, summary, USD } from './support.ts';

const folder = path.join(root, '../shared/catalogues');
const example = (name: string) => read(readFileSync(path.join(folder, name)));

describe.skipIf(!existsSync(folder))('the example catalogues', () => {
  test.each(['clean.csv', 'german-excel.csv', 'unicode-text.txt', 'number-cells.xlsx'])(
    '%s has the nine products',
    async (name) => {
      const { products, problems } = await example(name);
      expect(problems).toEqual([]);
      expect(products).toHaveLength(9);
      expect(products).toEqual((await example('clean.csv')).products);
    },
  );

  test('exponents.csv has five, and names the four rounded codes', async () => {
    const { products, problems } = await example('exponents.csv');
    expect(products).toHaveLength(5);
    expect(problems).toMatchObject(
      [2, 3, 8, 9].map((row) => ({ row, cause: expect.stringMatching(/rounded.*as Text/) })),
    );
  });

  test('conflicts.csv has each of its faults reported by row', async () => {
    const { products, problems } = await example('conflicts.csv');
    expect(products).toHaveLength(8);
    const causes = { 4: 'row 11', 11: 'row 4', 12: 'check digit', 13: 'price is missing' };
    expect(problems).toMatchObject(
      Object.entries(causes).map(([row, cause]) => ({
        row: Number(row),
        cause: expect.stringContaining(cause),
      })),
    );
  });
});

describe.skipIf(!existsSync(folder))('the example layouts', () => {
  const file = (name: string) => readFileSync(path.join(folder, 'layouts', name));
  const NAMES = ['Rolled oats 500 g', 'Strawberry jam', 'Olive oil 1 l', 'Green tea'];
  const CODES = ['9520000100018', '9520000100025', '9520000100032', '9520000100049'];
  const four = (prices = [189, 325, 899, 240], codes = CODES, names = NAMES) =>
    prices.map((price, at) => `${codes[at]} ${names[at]} ${price}`);
  const [oats, jam] = four();
  const coffee = ['9520000100056 Coffee beans 250 g 450', '9520000100063 Coffee beans 1 kg 1500'];
  const THE_FOUR =
    `ex-vat-inc-vat.csv vk-netto-brutto.csv prix-ht-ttc.csv custo-venda.csv acquisto-vendita.csv
    chinese-cost.csv trade-rrp.csv margin-retail.csv case-price.csv case-barcode.csv merged-two-row-heading.xlsx
    side-by-side.xlsx shopify.csv square-sku-holds-barcode.csv woocommerce-one-on-sale.csv
    loyverse-store-named-costa.csv hidden-old-sheet.xlsx`.split(/\s+/);

  test.each(
    Object.entries({
      ...Object.fromEntries(THE_FOUR.map((name) => [name, four()])),
      'gst-rate.csv': four([9000, 16_500, 72_000, 14_000]),
      'sheet-per-department.xlsx': [...four(), '9520000100094 Milk 1 l 110'],
      'shopify-variants.csv': [oats, jam, ...coffee],
      'square-variations.csv': [oats, ...coffee],
      'woocommerce-sku-only.csv': four(undefined, ['SKU-1', 'SKU-2', 'SKU-3', 'SKU-4']),
      'loyverse-loose-and-variants.csv': [oats, jam, '10007 Bananas 180', ...coffee],
      'formula-markup.xlsx': four([188, 325, 899, 270]),
      'merged-price-cells.xlsx': four([79, 79, 79, 240], CODES, [
        'Yoghurt, plain',
        'Yoghurt, cherry',
        'Yoghurt, peach',
        'Green tea',
      ]),
    }),
  )('%s', async (name, expected) => {
    const list = await read(file(name));
    expect(summary(list)).toEqual(expected);
    expect(list.problems).toEqual([]);
  });

  test('formula-nocache.xlsx is refused', () =>
    expect(asked(file('formula-nocache.xlsx'))).rejects.toThrow(/formulas.*save it/));

  test('grocer.csv has its rates and its deposit', async () => {
    const { products } = await read(file('grocer.csv'));
    expect(products).toHaveLength(10);
    expect(products.slice(-2)).toMatchObject([
      { code: '4011', taxRate: 20_000 },
      { price: -25, taxRate: 0 },
    ]);
  });
});

describe.skipIf(!existsSync(path.join(folder, 'tax-and-units')))('the examples of tax and units', () => {
  const file = (name: string) => readFileSync(path.join(folder, 'tax-and-units', name));
  const settings = { tax: { mode: 'added', defaultRate: 20_000 } } as const;
  const listIn = (name: string) => read(file(name), {}, settings);

  test.each(
    Object.entries({
      'tax-fractions': [7000, 19_000, 7000, 19_000],
      'taxable-yes-no': [0, undefined, 0, undefined],
      'tax-exempt': [0, 20_000, 0, 20_000],
      'sales-tax': [0, 8250, 0, 8250],
      'unit-column': ['weight', 'weight', undefined, undefined, undefined, undefined],
      'price-per-kg': ['weight', 'weight'],
    }),
  )('%s', async (name, expected) =>
    expect((await listIn(`${name}.xlsx`)).products.map(({ taxRate, soldBy }) => taxRate ?? soldBy)).toEqual(
      expected,
    ),
  );

  test('tax-codes', async () => expect(await askedTexts(file('tax-codes.xlsx'))).toEqual(['1', '2']));

  test('few-rates', async () =>
    expect(
      (await listIn('few-rates.xlsx')).products.filter(({ taxRate }) => taxRate !== undefined),
    ).toHaveLength(8));

  test('rates-before, then rates-after', async () => {
    const before = new Catalogue((await listIn('rates-before.xlsx')).products);
    const plan = planImport(before, await listIn('rates-after.xlsx'));
    expect(plan.changed.flatMap((change) => differences(change, SETTINGS))).toEqual(
      ['7% → 5%', '19% → 21%', '7% → 0%'].map((text) => `Tax rate: ${text}`),
    );
    expect(applyPlan(before, plan, false).map(({ taxRate }) => taxRate)).toEqual([5000, 21_000, 0]);
  });

  test('price-and-retail', async () => {
    const list = file('price-and-retail.xlsx');
    const { products } = await read(list, await choosing(list, { price: 3 }));
    const exported = new Uint8Array(await (await catalogueWorkbook(products, USD)).arrayBuffer());
    expect((await read(exported)).products).toEqual(products);
  });

  test('before-excel, then after-excel', async () => {
    const before = new Catalogue((await listIn('before-excel.csv')).products);
    const products = applyPlan(before, planImport(before, await listIn('after-excel.csv')), true);
    expect(products.map(({ code }) => code)).toEqual(before.products.map(({ code }) => code));
    expect(products.map(({ price }) => price)).toEqual([95, 250, 899, 45, 15, 225]);
  });
});
