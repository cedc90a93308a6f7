import { describe, expect, test } from 'vitest';
import { identify } from '../../web/site/checkout/bill/identify.ts';
import { checkScaleRules, type ScaleRule } from '../../web/site/checkout/bill/scale-labels.ts';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { withCheckDigit } from '../support/random.mjs';
import { BAG, GUM, JAM, OATS, PRODUCTS, product, SETTINGS, SODA } from './support.ts';

const catalogue = new Catalogue(PRODUCTS);
const scanned = (rawValue: string, gtin = rawValue) => ({ rawValue, gtin: gtin.padStart(14, '0') });

test.each([
  ['a UPC-A', scanned('036000291452'), JAM],
  ['that UPC-A as an EAN-13', scanned('0036000291452'), JAM],
  ['that UPC-A without its zero', { rawValue: '36000291452' }, JAM],
  ['a UPC-E', scanned('04252614', '042100005264'), SODA],
  ['the UPC-A of that UPC-E', { rawValue: '042100005264' }, SODA],
  ['an EAN-8', scanned('96385074'), GUM],
  ['digits grouped as on the label', { rawValue: '5 012345 678900' }, OATS],
  ['a GS1-128 from the camera', scanned('010501234567890010AB', OATS.code), OATS],
  ['a GS1-128 from a USB scanner', { rawValue: ']C1010501234567890010AB' }, OATS],
  ['an own code in another case', { rawValue: 'bag-1' }, BAG],
])('%s finds its product', (_, entered, { name }) => {
  expect(identify(entered, catalogue, SETTINGS).items).toMatchObject([{ name }]);
});

test.each(['BAG', 'BAG-10', '501234567890', '5012345678901'])(
  '%s finds nothing that only resembles it',
  (rawValue) => {
    expect(identify({ rawValue }, catalogue, SETTINGS).items).toEqual([]);
  },
);

test('digits that are both an EAN-8 and a UPC-E are told apart by the bars, or else by the cashier', () => {
  const both = new Catalogue([product('0000001234565', 'EAN-8', 1), product('012345000065', 'UPC-E', 2)]);
  expect(identify(scanned('01234565'), both, SETTINGS).items).toMatchObject([{ name: 'EAN-8' }]);
  expect(identify(scanned('01234565', '012345000065'), both, SETTINGS).items).toMatchObject([
    { name: 'UPC-E' },
  ]);
  expect(identify({ rawValue: '01234565' }, both, SETTINGS).items).toHaveLength(2);
});

test('an unknown GS1 code is filed under its GTIN, not its batch', () => {
  expect(identify(scanned('010501234567890010AB', OATS.code), new Catalogue([]), SETTINGS).code).toBe(
    OATS.code,
  );
});

describe('scale labels', () => {
  const price: ScaleRule = { prefix: '2x', itemDigits: 5, carries: 'price', valueDigits: 5, decimals: 2 };
  const scaleRules: ScaleRule[] = [
    price,
    { ...price, prefix: '28', carries: 'weight', decimals: 3 },
    { ...price, prefix: '02', valueDigits: 4 },
  ];
  const weigh = (digits: string, code = '123', rules = scaleRules) =>
    identify(scanned(withCheckDigit(digits)), new Catalogue([product(code, 'Cheese', 1290)]), {
      ...SETTINGS,
      scaleRules: rules,
    });

  test.each(['123', '00123', '2100123', withCheckDigit('210012300000')])(
    'carry a price for the item listed as %s',
    (code) => {
      expect(weigh('210012300457', code).items).toMatchObject([{ name: 'Cheese', price: 457, weight: null }]);
    },
  );

  test('carry a weight, by the rule for the very prefix', () => {
    expect(weigh('280012300457').items).toMatchObject([
      { price: 1290, weight: { thousandths: 457, unit: 'kg' } },
    ]);
  });

  test('skip the check digit of the price in a UPC-A', () => {
    expect(weigh('20012390457').items).toMatchObject([{ price: 457 }]);
  });

  test('are not guessed without a rule', () => {
    expect(weigh('210012300457', '123', [])).toMatchObject({ items: [], needsScaleRule: true });
  });

  test('of an unknown item give its number', () =>
    expect(weigh('210099900457')).toMatchObject({ items: [], code: '00999' }));

  test('with no value are refused', () => expect(() => weigh('210012300000')).toThrow('carries no price'));

  test('are not taken apart when the whole code is listed', () => {
    expect(weigh('210012300457', withCheckDigit('210012300457')).items).toMatchObject([{ price: 1290 }]);
  });

  test('need rules that fit and do not clash', () => {
    expect(() => checkScaleRules([{ ...price, itemDigits: 6 }])).toThrow('only 10 digits');
    expect(() => checkScaleRules([price, price])).toThrow('same prefix');
  });
});

describe('2D codes', () => {
  const GTIN = `0${OATS.code}`;
  const look = (entered: Parameters<typeof identify>[0], products = PRODUCTS) =>
    identify(entered, new Catalogue(products), SETTINGS);

  test.each([
    ['GS1 DataMatrix', { format: 'data_matrix', gtin: GTIN, rawValue: `01${GTIN}10A1\x1d17250331` }],
    [
      'a Digital Link',
      { format: 'qr_code', gtin: GTIN, rawValue: `https://example.com/01/${GTIN}?17=250331` },
    ],
    ['a Digital Link from a USB scanner', { rawValue: `https://example.com/01/${GTIN}?17=250331` }],
    ['GS1 DataMatrix from a USB scanner', { rawValue: `]d201${GTIN}1725033110A1` }],
    ['a code with a fault after its date', { rawValue: `01${GTIN}17250331${'10'.padEnd(40, 'X')}` }],
    ['a code with two dates', { rawValue: `(01)${GTIN}(17)250630(15)250331` }],
  ])('%s sells by its GTIN, and has its last day', (_, entered) =>
    expect(look(entered)).toMatchObject({ items: [{ name: OATS.name }], lastDay: '2025-03-31' }),
  );

  test.each([
    { format: 'qr_code', rawValue: 'https://example.com/win' },
    { format: 'qr_code', rawValue: `01${GTIN}` },
    { format: 'data_matrix', rawValue: 'LOT 7' },
    { rawValue: 'https://example.com/win' },
  ])('$rawValue is ignored, unless it is listed', (entered) => {
    expect(look(entered)).toMatchObject({ items: [], isIgnored: true });
    expect(look(entered, [product(entered.rawValue, 'Ticket', 5)])).toMatchObject({
      items: [{ name: 'Ticket' }],
      isIgnored: false,
    });
  });

  test('an unknown GTIN is not ignored', () =>
    expect(look({ format: 'data_matrix', gtin: GTIN, rawValue: `01${GTIN}` }, [])).toMatchObject({
      code: OATS.code,
      isIgnored: false,
    }));

  test('goods sold by weight ask for it, unless the code has it in the unit of the shop', () => {
    const weigh = (rest: string) =>
      look({ rawValue: `01${GTIN}${rest}` }, [{ ...OATS, soldBy: 'weight' }]).items[0];
    expect(weigh('')).toMatchObject({ needs: 'weight' });
    expect(weigh('3202000150')).toMatchObject({ needs: 'weight' });
    expect(weigh('3103000457')).toEqual({
      ...weigh(''),
      needs: undefined,
      weight: { thousandths: 457, unit: 'kg' },
    });
  });
});
