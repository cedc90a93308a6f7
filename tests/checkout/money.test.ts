import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  currencyOf,
  decimalText,
  formatMoney,
  MAX_AMOUNT,
  scaleHalfUp,
  typedText,
} from '../../web/site/checkout/money/currency.ts';
import {
  parseAmount,
  parseSignedAmount,
  parseTypedAmount,
} from '../../web/site/checkout/money/parse-amount.ts';
import { parsePercent } from '../../web/site/checkout/money/percent.ts';
import { likelyCurrencyCode } from '../../web/site/checkout/money/regions.ts';
import { JPY, KWD, USD } from './support.ts';

describe('amounts', () => {
  test.each([
    ['3.49', 349],
    ['3,49', 349],
    ['.5', 50],
    ['12', 1200],
    ['12,-', 1200],
    ['1.299,90 €', 129990],
    ['$1,299.90', 129990],
    ["CHF 1'299.90", 129990],
    ['1 299,90 zł', 129990],
    ['Rs. 1,23,456.50', 12345650],
    ['３．４９', 349],
    ['٣٫٤٩', 349],
    ['3.4900', 349],
    ['1,234,567', 123456700],
    ['0.100', 10],
  ])('%s is %i cents', (text, amount) => expect(parseAmount(text, 2)).toMatchObject({ amount }));

  test.each([
    ['', 'empty'],
    ['1.250', 'ambiguous'],
    ['1,250', 'ambiguous'],
    ['-3.49', 'negative'],
    ['(3.49)', 'negative'],
    ['0.125', 'too-precise'],
    ['5012345678900', 'too-large'],
    ['99p', 'not-a-number'],
    ['2 for 3', 'not-a-number'],
    ['3.49/kg', 'not-a-number'],
    ['1.2.3', 'not-a-number'],
    ['10%', 'not-a-number'],
    ['1e3', 'not-a-number'],
  ])('"%s" is refused as %s', (text, fault) => expect(parseAmount(text, 2)).toEqual({ fault }));

  test('what any country prints is read back exactly', () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE', 'nl-NL');
    const property = fc.property(fc.integer({ min: 0, max: MAX_AMOUNT }), locale, (amount, locale) => {
      expect(parseAmount(formatMoney(amount, currencyOf('EUR'), locale), 2)).toMatchObject({ amount });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('a typed "1.250" follows the currency, and is refused where that does not settle it', () => {
    expect(parseTypedAmount('1.250', KWD)).toBe(1250);
    expect(parseTypedAmount('1.250', JPY)).toBe(1250);
    expect(() => parseTypedAmount('1.250', USD)).toThrow(/thousands or decimals/);
  });

  test('are written without dividing', () => {
    expect([decimalText(5, 2), decimalText(-2, 2), decimalText(120, 0)]).toEqual(['0.05', '-0.02', '120']);
    expect(formatMoney(999_999_999_999_999, USD, 'en')).toBe('$9,999,999,999,999.99');
  });
});

test('a half rounds up, also where floating point would miss it', () => {
  expect([scaleHalfUp(100, 1005, 1000), scaleHalfUp(100, 1004, 1000), scaleHalfUp(1, 2500, 1000)]).toEqual([
    101, 100, 3,
  ]);
  expect(scaleHalfUp(MAX_AMOUNT, 999_500, 1000)).toBe(99_949_999_999_001);
});

test.each([
  ['de', 'EUR'],
  ['en-GB', 'GBP'],
  ['hi', 'INR'],
  ['de-CH', 'CHF'],
  ['en-US@posix', 'USD'],
])('a new till in %s counts in %s', (locale, code) => expect(likelyCurrencyCode(locale)).toBe(code));

test('a half below zero goes down, so that paying out mirrors taking in', () =>
  expect([scaleHalfUp(-100, 1005, 1000), scaleHalfUp(-100, 1004, 1000), scaleHalfUp(-1, 1, 5)]).toEqual([
    -101, -100, 0,
  ]));

test.each(['-0.25', '−0,25 €', '€-0,25', '-$0.25', '0.25-', '(0.25)'])('%s is 25 cents to pay out', (text) =>
  expect(parseSignedAmount(text, 2)).toMatchObject({ amount: -25 }),
);

test('decimals are those of ISO 4217, whatever the browser thinks', () => {
  const decimals = (codes: string) => codes.split(' ').map((code) => currencyOf(code).decimals);
  expect(decimals('RSD HUF IDR COP PKR ALL EUR')).toEqual([2, 2, 2, 2, 2, 2, 2]);
  expect(decimals('JPY ISK KWD IQD')).toEqual([0, 0, 3, 3]);
  expect(parseTypedAmount('129,99', currencyOf('RSD'))).toBe(12_999);
});

test('an amount is offered for typing with the mark of the country', () =>
  expect(['de-DE', 'en-US', 'de-CH'].map((locale) => typedText(2199, 2, locale))).toEqual([
    '21,99',
    '21.99',
    '21.99',
  ]));

test('percentages', () => {
  expect(['20', '5,5 %', '%18', '8.875', '100'].map(parsePercent)).toEqual([
    20_000, 5500, 18_000, 8875, 100_000,
  ]);
  for (const text of ['', '101', '-5', '4011', '1.2345', 'A'])
    expect(parsePercent(text), text).toBeUndefined();
});
