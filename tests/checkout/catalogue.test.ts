import { isValidGtin } from 'guardbar/gs1';
import { describe, expect, test } from 'vitest';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { applyPlan, planImport } from '../../web/site/checkout/catalogue/import-plan.ts';
import { SAMPLE_PRODUCTS, withoutSamples, withSamples } from '../../web/site/checkout/catalogue/sample.ts';
import { typedProduct } from '../../web/site/checkout/catalogue/typed-product.ts';
import { BAG, GUM, JAM, OATS, PRODUCTS, product, read, SODA, USD } from './support.ts';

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
