import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { remembering } from '../../web/site/checkout/reader/fields.ts';
import { asked, choosing, delimited, JPY, preview, read, summary, workbook } from './support.ts';

const CODES = ['5012345678900', '4006381333931', '036000291452', '96385074'];
const NAMES = ['Rye bread', 'Fountain pen', 'Plum jam', 'Mint gum'];
const PRICES = ['2.49', '14.99', '3.75', '0.89'];
const LOWER = ['1.61', '9.74', '2.44', '0.58'];
const STOCK = ['40', '3', '12', '150'];
const RIGHT = CODES.map((code, at) => `${code} ${NAMES[at]} ${PRICES[at]!.replace(/^0|\./g, '')}`);

/** From columns, by their headings. */
const rowsFrom = (columns: Record<string, unknown[]>) => [
  Object.keys(columns),
  ...CODES.map((_, at) => Object.values(columns).map((cells) => cells[at])),
];
const list = (columns: Record<string, unknown[]>) => delimited(rowsFrom(columns));
const priced = (columns: Record<string, unknown[]>) => list({ Barcode: CODES, Name: NAMES, ...columns });

describe('needs no question', () => {
  test.each<[string, string]>([
    [
      'a price beside its cost, stock and weight',
      priced({ Cost: LOWER, Price: PRICES, Stock: STOCK, Weight: LOWER }),
    ],
    ['a price with and without tax', priced({ 'Preis netto': LOWER, 'Preis inkl. MwSt': PRICES })],
    ['the same price twice', priced({ Price: PRICES, 'Web price': PRICES })],
    ['a count under an unknown heading', priced({ Készlet: STOCK, Price: PRICES })],
    ['an amount of tax', priced({ VAT: ['0.42', '2.50', '0.63', '0.15'], Price: PRICES })],
    [
      'unknown headings but for the price',
      list({
        Flokkur: ['Food', 'Desk', 'Food', 'Food'],
        Strikamerki: CODES,
        Heiti: NAMES,
        Magn: STOCK,
        Price: PRICES,
      }),
    ],
    [
      'a name beside a description and a SKU',
      list({
        SKU: ['A1', 'A2', 'A3', 'A4'],
        Description: NAMES.map((name) => `Our ${name}`),
        Name: NAMES,
        EAN13: CODES,
        Price: PRICES,
      }),
    ],
    [
      'an amount with the check digit of a barcode',
      priced({ Price: PRICES, 'Old price': CODES.map(() => '28,915.14') }),
    ],
    ['numbered rows', list({ 'No.': [1, 2, 3, 4], Item: NAMES, UPC: CODES, Price: PRICES })],
  ])('%s', async (_, file) => expect(summary(await read(file))).toEqual(RIGHT));

  test('whole prices and own codes, without headings', async () =>
    expect(summary(await read('A1,Tea,300\nB2,Rice,1250\n', {}, { currency: JPY }))).toEqual([
      'A1 Tea 300',
      'B2 Rice 1250',
    ]));
});

describe('asks, and reads nothing meanwhile', () => {
  test.each<[string, string, object]>([
    [
      'two prices in an unknown language',
      list({ Strikamerki: CODES, Heiti: NAMES, Innkaup: LOWER, Útsala: PRICES }),
      { price: ['Innkaup', 'Útsala'] },
    ],
    [
      'a known word in the wrong heading',
      priced({ 'Cena hurtowa': LOWER, Detal: PRICES }),
      { price: ['Cena hurtowa', 'Detal'] },
    ],
    [
      'a plain price beside other money',
      priced({ Price: LOWER, Ours: PRICES }),
      { price: ['Price', 'Ours'] },
    ],
    [
      'two plain prices',
      priced({ 'Sale price': LOWER, 'Regular price': PRICES }),
      { price: ['Sale price', 'Regular price'] },
    ],
    [
      'a whole price beside a cost with decimals',
      priced({ Nákup: LOWER, Prodej: ['3', '15', '4', '1'] }),
      { price: ['Nákup', 'Prodej'] },
    ],
    [
      'a price that is a dozen times the cost',
      priced({ 'Unit cost': LOWER, Price: ['19.32', '116.88', '29.28', '6.96'] }),
      { price: ['Unit cost', 'Price'] },
    ],
    ['a sole column of numbers under an unknown heading', priced({ Þyngd: LOWER }), { price: ['Þyngd'] }],
    [
      'nothing but unknown headings',
      list({ Strikamerki: CODES, Heiti: NAMES, Verð: PRICES }),
      { price: ['Verð'] },
    ],
    ['nothing but a cost', priced({ 'Cost price': LOWER }), { price: ['Cost price'] }],
    ['nothing but a price without tax', priced({ 'Price ex VAT': LOWER }), { price: ['Price ex VAT'] }],
    ['a cost beside something unknown', priced({ Cost: LOWER, Kate: PRICES }), { price: ['Cost', 'Kate'] }],
    [
      'two barcodes',
      list({ Kolli: CODES.toReversed(), Styk: CODES, Name: NAMES, Price: PRICES }),
      { code: ['Kolli', 'Styk'] },
    ],
    [
      'two own codes',
      list({ Code: ['A1', 'A2', 'A3', 'A4'], PLU: STOCK, Name: NAMES, Price: PRICES }),
      { code: ['Code', 'PLU'] },
    ],
    [
      'two names',
      list({ EAN: CODES, 'Name FI': NAMES.toReversed(), 'Name SV': NAMES, Price: PRICES }),
      { name: ['Name FI', 'Name SV'] },
    ],
  ])('%s', async (_, file, questions) => {
    expect(await asked(file)).toEqual(questions);
    expect((await preview(file)).list).toBeUndefined();
  });

  test('with sample values, and only once for those headings', async () => {
    const file = priced({ A: LOWER, B: PRICES });
    expect((await preview(file)).layouts[0]!.questions[0]!.options[1]).toEqual({
      column: 3,
      heading: 'B',
      samples: PRICES.slice(0, 3),
    });
    const layouts = remembering({}, (await choosing(file, { price: 3 })).answers!);
    expect(summary(await read(file, {}, { layouts }))).toEqual(RIGHT);
    expect(await asked(priced({ B: PRICES, A: LOWER }), {}, { layouts })).toEqual({ price: ['B', 'A'] });
  });

  test('every time, where there are no headings to know the file by', async () => {
    const file = delimited(rowsFrom({ a: CODES, b: NAMES, c: LOWER, d: PRICES }).slice(1));
    expect(remembering({}, (await choosing(file, { price: 3 })).answers!)).toEqual({});
  });
});

test('whatever unknown words head two prices, it never takes the wrong one', async () => {
  const unknown = fc.stringMatching(/^[qxzw][aeiou][qxzwj]{2,4}$/);
  const priceWord = fc.constantFrom('', 'Price ', 'Preis ', 'Cena ', '价格 ');
  const heading = fc.tuple(priceWord, unknown).map((parts) => parts.join(''));
  const costs = fc.array(fc.integer({ min: 100, max: 99_999 }), { minLength: 4, maxLength: 4 });
  const factor = fc.constantFrom(1.07, 1.2, 1.5, 2.2, 1 / 12, 1 / 24);
  const property = fc.asyncProperty(
    heading,
    heading,
    costs,
    factor,
    fc.nat(2),
    fc.nat(2),
    async (a, b, costs, factor, ...places) => {
      fc.pre(a !== b);
      const [other, price] = [1, factor].map((times, at) =>
        costs.map((cost) => (cost * times).toFixed(places[at])),
      );
      const columns = { [a]: other!, [b]: price! };
      for (const file of [priced(columns), priced(Object.fromEntries(Object.entries(columns).reverse()))])
        expect(Object.keys(await asked(file))).toEqual(['price']);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 300 });
});

test('a product above the headings is named', async () =>
  expect((await read(`Spring list\nA1,Tea,2.49\nCode,Name,Price\nA2,Rice,1.29\n`)).problems).toMatchObject([
    { row: 2, cause: expect.stringContaining('above the headings') },
  ]));

test('a till that adds tax takes the price without it', async () => {
  const file = priced({ 'Price ex VAT': PRICES, 'Price inc VAT': ['2.99', '17.99', '4.50', '1.07'] });
  expect(summary(await read(file, {}, { tax: { mode: 'added', defaultRate: 0 } }))).toEqual(RIGHT);
});

describe('a workbook', () => {
  const rows = rowsFrom({ Barcode: CODES, Name: NAMES, Price: PRICES.map(Number) });
  const [headings] = rows as [string[]];

  function edited(
    sheets: Record<string, unknown[][]>,
    edit: (sheet: XLSX.WorkSheet, book: XLSX.WorkBook) => unknown,
  ) {
    const book = XLSX.read(workbook(sheets));
    edit(book.Sheets[book.SheetNames[0]!]!, book);
    return XLSX.write(book, { type: 'buffer', bookType: 'xlsx' });
  }

  test('gives the products of every visible list, and names the other sheets', async () => {
    const file = edited(
      {
        'Old & gone': [headings, ['X1', 'Soup', 1]],
        Food: rows.slice(0, 3),
        Phones: [
          ['ID', 'Name', 'Balance'],
          [1, 'Dairy', 12.45],
        ],
        Sweets: [
          ['Preis', 'EAN', 'Artikel'],
          ...rows.slice(3).map(([code, name, price]) => [price, code, name]),
          [null, 'X2', 'Toffee'],
        ],
      },
      (_, book) => XLSX.utils.book_set_sheet_visibility(book, 0, 1),
    );
    const { list, tables } = await preview(file);
    expect(summary(list!)).toEqual(RIGHT);
    expect(list!.problems).toMatchObject([{ table: 'Sweets', row: 4 }]);
    expect(tables.filter(({ isTaken }) => !isTaken)).toMatchObject([
      { name: 'Old & gone', isHidden: true },
      { name: 'Phones' },
    ]);
    expect(summary(await read(file, { taken: { 'Old & gone': true, Food: false, Sweets: false } }))).toEqual([
      'X1 Soup 100',
    ]);
  });

  test('leaves out a product that two sheets price differently', async () => {
    const { products, problems } = await read(
      workbook({ May: rows, June: [headings, [CODES[0], NAMES[0], 2.59]] }),
    );
    expect(products).toHaveLength(3);
    expect(problems[0]!.cause).toContain('row 2 of “June”');
  });

  test.each<[string, unknown[][]]>([
    [
      'side by side',
      [
        [...headings, ...headings],
        [...rows[1]!, ...rows[3]!],
        [...rows[2]!, ...rows[4]!],
      ],
    ],
    [
      'one below the other',
      [
        ...rows.slice(0, 3),
        [],
        ['Barcode', 'Name', 'Cost', 'Price'],
        ...rows.slice(3).map((row) => row.toSpliced(2, 0, 0.75)),
      ],
    ],
    [
      'under two rows of headings',
      [
        ['Barcode', 'Name', 'Price'],
        ['', '', 'Cost', 'Retail'],
        ...rows.slice(1).map((row) => row.toSpliced(2, 0, 0.75)),
      ],
    ],
  ])('may have its lists %s', async (_, sheet) => {
    const list = await read(workbook({ A: sheet }));
    expect([summary(list), list.problems]).toEqual([RIGHT, []]);
  });

  test('gives a formula’s price as it is shown, a merged cell to each of its rows, and a rate as a percentage', async () => {
    const file = edited({ A: [[...headings, 'VAT'], ...rows.slice(1)] }, (sheet) => {
      sheet.C2 = { t: 'n', f: '1*1.005', v: 1.005, z: '#,##0.00 "€"' };
      sheet.C3 = { t: 'n', v: 14.99, z: '0.0' };
      sheet.D2 = { t: 'n', v: 0.07, z: '0%' };
      delete sheet.C5;
      sheet['!merges'] = [XLSX.utils.decode_range('C4:C5')];
    });
    expect((await read(file)).products).toMatchObject([
      { price: 101, taxRate: 7000 },
      { price: 1499 },
      { price: 375 },
      { price: 375 },
    ]);
  });

  test.each([{}, { t: 'n', v: 0 }])(
    'is refused if its prices are formulas that were never worked out: %j',
    async (stored) => {
      const file = edited({ A: rows }, (sheet) => {
        for (const row of [2, 3, 4, 5]) sheet[`C${row}`] = { t: 'n', f: '2*3', ...stored };
      });
      await expect(preview(file)).rejects.toThrow(/formulas.*save it/);
    },
  );
});
