import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { asked, read, summary } from './support.ts';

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
