import { describe, expect, test } from 'vitest';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { applyPlan, planImport } from '../../web/site/checkout/catalogue/import-plan.ts';
import { remembering } from '../../web/site/checkout/reader/fields.ts';
import { asked, askedTexts, choosing, delimited, explaining, preview, product, read } from './support.ts';

const PRICES = '2.49|14.99|3.75|0.89';
const DEFAULT = undefined;

/** Four products, from columns whose cells stand between bars. */
function list(columns: Record<string, string>): string {
  const all = Object.entries({ Code: 'A1|A2|A3|A4', Name: 'Bread|Pen|Jam|Gum', ...columns });
  return delimited([
    all.map(([heading]) => heading),
    ...[0, 1, 2, 3].map((row) => all.map(([, cells]) => cells.split('|')[row])),
  ]);
}
const priced = (columns: Record<string, string>) => list({ Price: PRICES, ...columns });
const rates = async (...args: Parameters<typeof read>) =>
  (await read(...args)).products.map(({ taxRate }) => taxRate);
const ways = async (...args: Parameters<typeof read>) =>
  (await read(...args)).products.map(({ price, soldBy = 'piece' }) => `${price} ${soldBy}`).join(', ');

describe('a column about tax', () => {
  test.each<[Record<string, string>, unknown[]]>([
    [{ TVA: '5,5|20||0' }, [5500, 20_000, DEFAULT, 0]],
    [{ 'Tax rate': '8.875%|0%|0.5%|7 %' }, [8875, 0, 500, 7000]],
    [{ 'Tax rate': '0.07|0.19|0.08875|0' }, [7000, 19_000, 8875, 0]],
    [{ 'Sales tax': '0|8.25|0|8.25' }, [0, 8250, 0, 8250]],
    [{ 'VAT rate': 'Exempt|20%|Zero|Standard' }, [0, 20_000, 0, DEFAULT]],
    [{ 'VAT code': 'S 20%|R (5%)|Z 0%|' }, [20_000, 5000, 0, DEFAULT]],
    [{ 'MwSt.-Satz': '7|19|7|7' }, [7000, 19_000, 7000, 7000]],
    [{ Taxable: 'No|Yes|no|YES' }, [0, DEFAULT, 0, DEFAULT]],
    [{ Taxable: '0|1|0|1' }, [0, DEFAULT, 0, DEFAULT]],
    [{ 'Tax exempt': 'Y|N||Y' }, [0, DEFAULT, DEFAULT, 0]],
    [{ 'No tax': 'Y|N|N|Y' }, [0, DEFAULT, DEFAULT, 0]],
    [{ 'Zero rated': 'x|||x' }, [0, DEFAULT, DEFAULT, 0]],
    [{ 'VAT 20%': 'Y|N|N|Y' }, [20_000, 0, 0, 20_000]],
    [{ Taxable: 'N|Y|Y|Y', 'Tax rate': '7|7|19|' }, [0, 7000, 19_000, DEFAULT]],
    [{ 'VAT code': 'A|B|A|A', 'VAT %': '1|21|1|1' }, [1000, 21_000, 1000, 1000]],
  ])('is used: %j', async (columns, expected) => expect(await rates(priced(columns))).toEqual(expected));

  test.each<[Record<string, string>, string[]]>([
    [{ VAT: '1|2|1|2' }, ['1', '2']],
    [{ 'Tax code': '3|4|9|0' }, ['0', '3', '4', '9']],
    [{ 'Tax class': 'Standard|Reduced|Zero|' }, ['Reduced']],
    [{ Steuerschlüssel: 'N|E|N|N' }, ['E', 'N']],
    [{ 'Tax rate': '20|0.05|20|200' }, ['0.05', '200']],
    [{ Taxable: 'x||x|x' }, ['']],
  ])('has its texts asked about: %j', async (columns, texts) =>
    expect(await askedTexts(priced(columns))).toEqual(texts),
  );

  test.each<Record<string, string>>([
    { CGST: '9|6|9|9', SGST: '9|6|9|9' },
    { VAT: '0|2.50|0.63|0' },
    { 'Tax included': 'Y|N|Y|Y' },
    { 'Purchase tax': '7|7|19|19' },
  ])('is asked about: %j', async (columns) =>
    expect(await asked(priced(columns))).toEqual({ taxRate: Object.keys(columns) }),
  );

  test('is named where it is not used', async () => {
    const amounts = priced({ VAT: '0.42|2.50|0.63|0.15' });
    const codes = priced({ VAT: '1|2|1|2' });
    for (const { layouts, list } of [
      await preview(amounts),
      await preview(codes, await choosing(codes, { taxRate: null })),
    ])
      expect([layouts[0]!.unusedHeadings, list!.products[0]!.taxRate]).toEqual([['VAT'], DEFAULT]);
  });

  test('is read as it was explained, the next time too, until a new text comes', async () => {
    const file = priced({ VAT: '1|2|1|2' });
    const choices = await explaining(file, { 1: '19%', 2: '7%' });
    const layouts = remembering({}, choices.answers!);
    expect(await rates(file, choices)).toEqual([19_000, 7000, 19_000, 7000]);
    expect(await rates(priced({ VAT: '2|2|1|' }), {}, { layouts })).toEqual([7000, 7000, 19_000, DEFAULT]);
    expect(await askedTexts(priced({ VAT: '1|2|3|3' }), {}, { layouts })).toEqual(['1', '2', '3']);
  });

  test('stays explained when the till is set to add tax meanwhile', async () => {
    const file = priced({ VAT: '1|1|1|1' });
    const settings = { tax: { mode: 'added', defaultRate: 0 } } as const;
    expect(await rates(file, await explaining(file, { 1: '19%' }), settings)).toEqual(Array(4).fill(19_000));
  });

  test('that only says what is taxable leaves a stored rate, but not a stored exemption', async () => {
    const stored = new Catalogue(
      [7000, 0].map((taxRate, at) => ({ ...product(`A${at + 1}`, 'Old', 1), taxRate })),
    );
    const plan = planImport(stored, await read(priced({ Taxable: 'Y|Y|N|Y' })));
    expect(applyPlan(stored, plan, false).map(({ taxRate }) => taxRate)).toEqual([7000, DEFAULT, 0, DEFAULT]);
  });
});

test('a column that few of 3,000 rows fill is seen, and judged on all of them', async () => {
  const rows = Array.from({ length: 3000 }, (_, at) => [`P${at}`, `Item ${at}`, '1.25', '', '']);
  rows[1501]!.splice(3, 2, '7%', 'kg');
  const file = () => delimited([['Code', 'Name', 'Price', 'VAT', 'Unit'], ...rows]);
  expect((await read(file())).products.filter(({ taxRate, soldBy }) => taxRate || soldBy)).toMatchObject([
    { code: 'P1501', taxRate: 7000, soldBy: 'weight' },
  ]);
  for (const row of rows) row[3] = '20';
  rows[2997]![3] = 'low';
  expect(await askedTexts(file())).toEqual(['low']);
});

describe('a unit', () => {
  test.each<[Record<string, string>, string]>([
    [{ Price: PRICES, Unit: 'kg|bottle|ea|' }, '249 weight, 1499 piece, 375 piece, 89 piece'],
    [{ Price: PRICES, ME: 'Stk.|KG|500 g|6 x 330 ml' }, '249 piece, 1499 weight, 375 piece, 89 piece'],
    [{ Price: PRICES, UOM: 'per 100g|per kg|pack|/kg' }, '2490 weight, 1499 weight, 375 piece, 89 weight'],
    [{ Price: PRICES, Weighed: '1|0|0|1' }, '249 weight, 1499 piece, 375 piece, 89 weight'],
    [{ Price: PRICES, Unit: '1|1|6|12' }, '249 piece, 1499 piece, 375 piece, 89 piece'],
    [{ 'Price per kg': PRICES }, '249 weight, 1499 weight, 375 weight, 89 weight'],
    [{ Kilopreis: PRICES }, '249 weight, 1499 weight, 375 weight, 89 weight'],
    [{ 'Preis/100 g': PRICES }, '2490 weight, 14990 weight, 3750 weight, 890 weight'],
    [{ 'Price in pound sterling': PRICES }, '249 piece, 1499 piece, 375 piece, 89 piece'],
    [{ Price: PRICES, 'Sold by weight (Y/N)': 'Y|N|N|N' }, '249 weight, 1499 piece, 375 piece, 89 piece'],
    [{ 'Unit price': PRICES }, '249 piece, 1499 piece, 375 piece, 89 piece'],
  ])('is used: %j', async (columns, expected) => expect(await ways(list(columns))).toBe(expected));

  test.each<[Record<string, string>, string[]]>([
    [{ Price: PRICES, Unit: 'g|l|each|skein' }, ['g', 'l', 'skein']],
    [{ Price: PRICES, Unit: '100 g|1 kg|kg|each' }, ['1 kg', '100 g']],
    [{ Price: PRICES, Size: '1|2|1|5', Unit: 'kg|kg|each|kg' }, ['kg']],
    [{ 'Price per 250g': PRICES }, ['250g']],
    [{ 'Price per litre': PRICES }, ['litre']],
    [{ 'Price each or per kg': PRICES }, ['kg']],
    [{ 'Price per kg': PRICES, Unit: 'kg||pack|kg' }, ['pack']],
  ])('is asked about: %j', async (columns, texts) => expect(await askedTexts(list(columns))).toEqual(texts));

  test('is read as it was explained', async () => {
    const file = priced({ Unit: '100 g|l|g|each' });
    expect(await ways(file, await explaining(file, { '100 g': '100 g', l: 'open price', g: 'piece' }))).toBe(
      '2490 weight, 1499 open-price, 375 piece, 89 piece',
    );
  });

  test('that may be that of something else has its column asked about', async () =>
    expect(await asked(priced({ 'Weight unit': 'kg|g|g|g' }))).toEqual({ soldBy: ['Weight unit'] }));

  test('is noticed under an unknown heading', async () =>
    expect(await asked(priced({ VPE: 'kg|Stk|Stk|Stk' }))).toEqual({ soldBy: ['VPE'] }));

  test('that the till does not weigh in is a problem', async () =>
    expect((await read(list({ 'Price per lb': PRICES }))).problems).toHaveLength(4));
});

describe('a price in pence', () => {
  const settings = { currency: { code: 'GBP', decimals: 2 } };
  const prices = async (columns: Record<string, string>) =>
    (await read(list(columns), {}, settings)).products.map(({ price }) => price);

  test.each(['Price (p)', 'Price (pence)', 'Price in pence', 'price_cents', 'PriceInCents'])(
    'under %s',
    async (heading) => expect(await prices({ [heading]: '249|1499|5|£1.20' })).toEqual([249, 1499, 5, 120]),
  );
  test('among pounds', async () =>
    expect(await prices({ Price: '85p|£1.20|2|5 p' })).toEqual([85, 120, 200, 5]));
  test('is a whole number', async () =>
    expect(await prices({ 'Price (p)': '249|1.19|5|6' })).toEqual([249, 5, 6]));
});
