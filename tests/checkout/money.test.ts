import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  currencyOf,
  decimalText,
  formatMoney,
  MAX_AMOUNT,
  scaleHalfUp,
} from '../../web/site/checkout/money/currency.ts';
import { parseAmount, parseTypedAmount } from '../../web/site/checkout/money/parse-amount.ts';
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
