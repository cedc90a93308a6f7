import { isValidGtin } from 'guardbar/gs1';
import { describe, expect, test } from 'vitest';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { differences } from '../../web/site/checkout/catalogue/differences.ts';
import { applyPlan, planImport } from '../../web/site/checkout/catalogue/import-plan.ts';
import { mergeEdit } from '../../web/site/checkout/catalogue/merge-edit.ts';
import { doubtWeightUnit } from '../../web/site/checkout/catalogue/reprice.ts';
import { SAMPLE_PRODUCTS, withoutSamples, withSamples } from '../../web/site/checkout/catalogue/sample.ts';
import { typedProduct } from '../../web/site/checkout/catalogue/typed-product.ts';
import { Doubt } from '../../web/site/checkout/till-error.ts';
import { BAG, GUM, JAM, OATS, PRODUCTS, product, read, SETTINGS, SODA, USD } from './support.ts';

const catalogue = new Catalogue(PRODUCTS);

test.each([
  ['suss JAM', [JAM]],
  ['muhle', [OATS]],
  ['0036000291452', [JAM]],
  ['s', [SODA, OATS, JAM]],
  ['nothing', []],
])('a search for "%s"', (query, products) => expect(catalogue.search(query, 10).products).toEqual(products));

test('an edit stays in its place, and cannot take the barcode of another product', () => {
  expect(catalogue.saving({ ...JAM, code: 'J' }, JAM.code)[1]!.code).toBe('J');
  expect(() => catalogue.saving({ ...BAG, code: '0036000291452' }, BAG.code)).toThrow(
    'already belongs to “Jam',
  );
});

test('a typed product is cleaned and checked', () => {
  const typed = {
    code: '5 012345 678900',
    name: ' Oats,  rolled',
    manufacturer: 'Mühle & Co',
    price: '1,89',
    extra: [],
  };
  expect(typedProduct(typed, USD)).toEqual(OATS);
  expect(() => typedProduct({ ...typed, code: '5012345678901' }, USD)).toThrow('check digit');
  expect(() => typedProduct({ ...typed, name: ' ' }, USD)).toThrow('name is missing');
  expect(() => typedProduct({ ...typed, price: 'free' }, USD)).toThrow('not an amount');
});

test('the sample has real barcodes, and comes and goes without touching other products', () => {
  expect(SAMPLE_PRODUCTS.filter(({ code }) => !isValidGtin(code))).toEqual([]);
  const twice = withSamples(new Catalogue(withSamples(catalogue)));
  expect(twice).toEqual([...PRODUCTS, ...SAMPLE_PRODUCTS]);
  expect(withoutSamples(new Catalogue(twice))).toEqual(PRODUCTS);
});

describe('a new import', () => {
  const file = `Barcode,Name,Price\n${OATS.code},"${OATS.name}",1.99\nBAG-1,Paper bag,0.20\nNEW,Tape,1\n${GUM.code},Gum,\n`;

  test('says what it adds and changes, and keeps what the file has no column for', async () => {
    expect(planImport(catalogue, await read(file))).toEqual({
      added: [product('NEW', 'Tape', 100)],
      changed: [{ before: OATS, after: { ...OATS, price: 199 } }],
      unchanged: 1,
      absent: [JAM, SODA],
      doubtful: [],
      untraced: 0,
    });
  });

  test('keeps a rate, a way of selling and a button that the file says nothing about', async () => {
    const stored = new Catalogue([{ ...BAG, taxRate: 7000, soldBy: 'open-price', hasButton: true }]);
    const imported = async (more: string, cells: string) =>
      applyPlan(
        stored,
        planImport(stored, await read(`Barcode,Name,Price${more}\nBAG-1,Paper bag,0.20${cells}\n`)),
        false,
      );
    expect(await imported('', '')).toEqual(stored.products);
    expect(await imported(',VAT,Sold by', ',19,piece')).toEqual([
      { ...BAG, taxRate: 19_000, hasButton: true },
    ]);
  });

  test('deletes only on request, and never the product of a row with a problem', async () => {
    const plan = planImport(catalogue, await read(file));
    expect(applyPlan(catalogue, plan, false)).toHaveLength(6);
    expect(applyPlan(catalogue, plan, true).map(({ code }) => code)).toEqual([
      OATS.code,
      GUM.code,
      BAG.code,
      'NEW',
    ]);
  });

  test('does not let a code with two readings hide a second product', async () => {
    const both = new Catalogue([product('0000001234565', 'EAN-8', 1), product('012345000065', 'UPC-E', 2)]);
    const plan = planImport(both, await read('Barcode,Name,Price\n01234565,Cola,0.50\n'));
    expect(new Catalogue(applyPlan(both, plan, false)).withCode('0000001234565')).toMatchObject([
      { name: 'EAN-8' },
    ]);
  });
});

describe('a list that has been through a spreadsheet, with deleting ticked', () => {
  const stored = new Catalogue([
    OATS,
    product('0042', 'Bag', 10),
    product('101', 'Roll', 40),
    product('OLD', 'Gone', 1),
  ]);
  async function imported(...rows: string[]) {
    const plan = planImport(stored, await read(['Barcode,Name,Price', '101,Roll,0.45', ...rows].join('\n')));
    return { plan, after: applyPlan(stored, plan, true).map(({ code, price }) => `${code} ${price}`) };
  }

  test.each(['5.01235E+12', '5012345678901', '', '#N/A'])(
    'keeps the product of the unreadable code "%s"',
    async (code) =>
      expect((await imported(`${code},"${OATS.name}",1.99`, '42,Bag,0.15')).after).toEqual([
        `${OATS.code} 189`,
        '0042 15',
        '101 45',
      ]),
  );

  test.each([
    ['has a new name too', '5.01235E+12,Porridge,1.99'],
    ['has shifted cells', `Oats, rolled,${OATS.code},1.99`],
    ['is swallowed by a quotation mark', `N1,"Pen,1\n${OATS.code},Oats,1.99`],
  ])('deletes nothing where a row %s', async (_, row) => {
    const { plan, after } = await imported('A1,Tea,1', 'A2,Rice,2', row);
    expect(plan.untraced).toBe(1);
    expect(after).toEqual([`${OATS.code} 189`, '0042 10', '101 45', 'OLD 1', 'A1 100', 'A2 200']);
  });

  test('is not held up by a caption', async () =>
    expect((await imported(',Drinks,')).after).toEqual(['101 45']));

  test('neither doubles nor deletes a code that may have lost its zeros', async () => {
    const { plan, after } = await imported('42,Candle,3.00');
    expect(plan.doubtful).toMatchObject([{ before: { code: '0042' }, after: { name: 'Candle' } }]);
    expect(after).toEqual(['0042 10', '101 45']);
    expect((await imported('42,Candle,3.00', '0042,Bag,0.10')).after).toEqual([
      '0042 10',
      '101 45',
      '42 300',
    ]);
  });
});

test('every change is shown, also that of a further column with the heading of a field', () => {
  const before = { ...BAG, soldBy: 'open-price' as const, extra: [['Price', '1']] as const };
  const after = {
    ...before,
    price: 25,
    taxRate: 0,
    hasButton: true as const,
    extra: [['Price', '2']] as const,
  };
  expect(differences({ before, after }, SETTINGS)).toEqual([
    'Price: $0.20 → $0.25',
    'Tax rate: the default → 0%',
    'Quick button: no → yes',
    'Column “Price”: 1 → 2',
  ]);
});

test('an editor that was left open keeps a newer price, and asks before it replaces one', () => {
  const stored = { ...OATS, price: 199, extra: [['Shelf', 'A3']] as const };
  expect(mergeEdit(OATS, { ...OATS, name: 'Oats' }, stored, false)).toEqual({ ...stored, name: 'Oats' });
  expect(() => mergeEdit(OATS, { ...OATS, price: 150 }, stored, false)).toThrow(Doubt);
  expect(mergeEdit(OATS, { ...OATS, price: 150 }, stored, true).price).toBe(150);
  expect(() => mergeEdit(OATS, OATS, undefined, false)).toThrow('Add it again?');
});

test('another unit of weight is questioned where a price is for one', () => {
  expect(() => doubtWeightUnit([{ ...OATS, soldBy: 'weight' }], SETTINGS, 'lb')).toThrow(
    '$1.89/lb, and not $1.89/kg',
  );
  expect(() => doubtWeightUnit([OATS], SETTINGS, 'lb')).not.toThrow();
});
