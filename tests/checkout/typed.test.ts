import { describe, expect, test } from 'vitest';
import {
  Burst,
  isScannedCode,
  mayBeShortCode,
  scannedCode,
} from '../../web/site/checkout/bill/scanner-keys.ts';
import {
  splitMultiplier,
  typedCash,
  typedDiscount,
  typedPercent,
  typedPrice,
  typedQuantity,
  typedWeight,
} from '../../web/site/checkout/bill/typed.ts';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { Doubt } from '../../web/site/checkout/till-error.ts';
import { GUM, JPY, product, SETTINGS } from './support.ts';

const catalogue = new Catalogue(
  ['4011', '42', '7', 'XYZ1', '101', '100', 'DEP'].map((code) => product(code, 'Bananas', 180)),
);
const typing = { catalogue, settings: SETTINGS };
const yen = { catalogue, settings: { ...SETTINGS, currency: JPY } };

describe('what is unlikely is questioned, and taken once confirmed', () => {
  test.each<[string, (how: typeof typing) => unknown, unknown]>([
    ['a listed code as cash', (how) => typedCash('101', 189, how), 10_100],
    ['an unlisted code as cash', (how) => typedCash('4012', 189, how), 401_200],
    ['cash without its point', (how) => typedCash('2000', 1249, how), 200_000],
    ['a listed code as yen', (how) => typedCash('4011', 3500, { ...how, settings: yen.settings }), 4011],
    [
      'cash in a currency whose notes are unknown',
      (how) =>
        typedCash('4012', 189, { ...how, settings: { ...SETTINGS, currency: { code: 'FJD', decimals: 2 } } }),
      401_200,
    ],
    ['a code as a quantity', (how) => typedQuantity('4011', how), 4011],
    ['a fraction as a rate', (how) => typedPercent('0.2', (how as any).isSure), 200],
    ['a large quantity', (how) => typedQuantity('60', how), 60],
    ['grams for kilograms', (how) => typedWeight('750', how).thousandths, 750_000],
    ['a price without its point', (how) => typedPrice('179', 189, how), 17_900],
    ['a price that changes sides', (how) => typedPrice('0.25', -25, how), 25],
    ['a code as an open price', (how) => typedPrice('4012', 0, how), 401_200],
  ])('%s', (_, parse, value) => {
    expect(() => parse(typing)).toThrow(Doubt);
    expect(parse({ ...typing, isSure: true } as typeof typing)).toBe(value);
  });
});

test('what is usual is not questioned', () => {
  expect(['', '20', '100', '21.89'].map((text) => typedCash(text, 189, typing))).toEqual([
    189, 2000, 10_000, 2189,
  ]);
  expect([typedCash('10000', 189, yen), typedCash('17000000', 16_995_000, yen)]).toEqual([
    10_000, 17_000_000,
  ]);
  expect(['24', '0,5'].map((text) => typedQuantity(text, typing))).toEqual([
    24,
    { thousandths: 500, unit: 'kg' },
  ]);
  expect([typedPercent('0.2%', false), typedPercent('0.2', false, 200), typedPercent('0', false)]).toEqual([
    200, 200, 0,
  ]);
  expect(typedDiscount('10%', false, 189, typing)).toEqual({ percent: 10_000 });
});

test('a barcode is never money, however sure the cashier is', () => {
  const sure = { ...typing, isSure: true };
  expect(() => typedCash(GUM.code, 398, sure)).toThrow('is a barcode');
  expect(() => typedPrice(GUM.code, 398, sure)).toThrow('is a barcode');
  expect(() => typedDiscount('4011', false, 398, sure)).toThrow('cannot be more');
  expect(() => typedDiscount('4011', true, 398, sure)).toThrow('not a percentage');
});

test.each(['', 'two', '-1', '10000', '0.0', '1.2345', '1e2'])('the quantity "%s" is refused', (text) =>
  expect(() => typedQuantity(text, typing)).toThrow(/quantity/),
);

test.each([
  ['3*4011', '3', '4011'],
  ['0,5 * green tea', '0,5', 'green tea'],
  ['3*', '3', ''],
  ['A*B', '', 'A*B'],
])('%s has a multiplier or none', (text, multiplier, rest) =>
  expect(splitMultiplier(text)).toEqual({ multiplier, rest }),
);

test('a scanner is told from a hand by its pace', () => {
  function typed(...parts: [text: string, gapMs: number][]): string {
    const burst = new Burst();
    let time = 0;
    for (const [text, gapMs] of parts) {
      time += 1000;
      for (const character of text) {
        burst.type(character, time);
        time += gapMs;
      }
    }
    return burst.end(time)?.text ?? '';
  }
  expect([typed(['4011', 10]), typed(['4011', 90]), typed(['20', 90], ['4011', 25])]).toEqual([
    '4011',
    '',
    '4011',
  ]);
});

test('fast typing is a scan only if it could be a code', () => {
  const scans = ['4011', '42', 'dep', '4006381333931', 'AG-1', 'TEAS', 'https://example.com/a'];
  const others = ['7', '20.00', '500', '100000', '12.5%', 'paper', '7up', 'green tea', '3*4011'];
  expect([...scans, ...others].filter((text) => isScannedCode(text, catalogue))).toEqual(scans);
});

test('a scanner that stalls within a code still gives all of it', () => {
  const burst = new Burst();
  for (const [at, digit] of [...'96384011'].entries()) burst.type(digit, 10 * at + (at < 4 ? 0 : 300));
  expect(burst.end(380)?.text).toBe('96384011');
});

test.each([
  ['French, for a barcode', 'ç-"_(àè\'', GUM.code, GUM.code],
  ['French, for two digits', '-é', '62', '62'],
  ['French, with the scanner set up for it', GUM.code, '(^#*%)&$', GUM.code],
  ['German', 'XZY1', 'XYZ1', 'XYZ1'],
  ['French, under fast fingers', 'paper', 'pqper', undefined],
])('a US scanner is understood where the keyboard is %s', (_, text, usText, code) =>
  expect(scannedCode({ text, usText }, catalogue)).toBe(code),
);

test('fast digits that are no banknote may be a code', () =>
  expect(
    ['7', '43', 'X11', '4012', '5', '20', '500', '12.50'].filter((text) => mayBeShortCode(text, catalogue)),
  ).toEqual(['7', '43', 'X11', '4012']));
