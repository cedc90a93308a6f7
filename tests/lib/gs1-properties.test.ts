import bwip from 'bwip-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GuardbarError } from '../../web/lib/errors.js';
import { expandUpcE, isValidGtin, normalizeGtin, parseGs1 } from '../../web/lib/gs1/index.js';

const GS = '\x1d';
const DIGITS = [...'0123456789'];
const check = (property, numRuns = 300) => fc.assert(property, { seed: 128, numRuns });
const stringOf = (characters, minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength });
const digits = (min, max) => stringOf(DIGITS, min, max);
const text = (max) => stringOf('0123456789ABCXYZabcxyz!"%&\'*+,-./:;<=>?_', 1, max);

/** Worked from the left on 18 digits, unlike the library. */
function withCheckDigit(body) {
  const sum = [...body.padStart(17, '0')].reduce(
    (total, digit, index) => total + digit * (index % 2 ? 1 : 3),
    0,
  );
  return body + ((1000 - sum) % 10);
}

const key = (length) => digits(length - 1).map(withCheckDigit);
const gtin = fc.constantFrom(8, 12, 13, 14).chain(key);
const date = fc
  .date({ min: new Date('2001-01-01'), max: new Date('2049-12-31'), noInvalidDate: true })
  .map((day) => day.toISOString().slice(2, 10).replaceAll('-', ''));
const kind = (ais, value, needsSeparator) =>
  fc.record({ ai: fc.constantFrom(...ais), value, needsSeparator: fc.constant(needsSeparator) });
const element = fc.oneof(
  kind(['00'], key(18), false),
  kind(['01', '02'], key(14), false),
  kind(['410', '414', '417'], key(13), false),
  kind(['11', '13', '15', '17'], date, false),
  kind(['20'], digits(2), false),
  kind(['3100', '3103', '3205', '3371', '3692'], digits(6), false),
  kind(['7006'], date, true),
  kind(['422', '426'], digits(3), true),
  kind(['30', '37'], digits(1, 8), true),
  kind(['3902', '3922'], digits(1, 15), true),
  kind(['3912', '3932'], digits(4, 18), true),
  kind(['10', '21', '420', '8012'], text(20), true),
  kind(['240', '400', '8004', '90'], text(30), true),
  kind(['91', '99'], text(90), true),
);
const elements = fc.array(element, { minLength: 1, maxLength: 8 });
const separated = (list) =>
  list.map(({ ai, value, needsSeparator }) => ai + value + (needsSeparator ? GS : '')).join('');

test('elements survive being joined and split, in every form', () => {
  check(
    fc.property(elements, fc.constantFrom('', ']C1', ']e0', ']d2'), (list, symbology) => {
      const parsed = parseGs1(symbology + separated(list));
      expect(parsed).toMatchObject(list.map(({ ai, value }) => ({ ai, value })));
      expect(parseGs1(separated(list).replaceAll(GS, GS + GS))).toEqual(parsed);
      expect(parseGs1(list.map(({ ai, value }) => ai + value).join(GS))).toEqual(parsed);
      expect(parseGs1(list.map(({ ai, value }) => `(${ai})${value}`).join(''))).toEqual(parsed);
    }),
  );
});

test('a damaged string is refused, or split with no character lost or made up', () => {
  const outcomes = { refused: 0, split: 0 };
  const damage = fc.oneof(digits(0, 3), fc.constant(GS), fc.string({ unit: 'binary', maxLength: 2 }));
  check(
    fc.property(elements, fc.nat(), fc.nat(3), damage, (list, position, removed, inserted) => {
      const whole = separated(list);
      const at = 1 + (position % whole.length);
      const damaged = whole.slice(0, at) + inserted + whole.slice(at + removed);
      let parsed = [];
      try {
        parsed = parseGs1(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(GuardbarError);
        outcomes.refused++;
        return;
      }
      expect(parsed.map(({ ai, value }) => ai + value).join('')).toBe(damaged.replaceAll(GS, ''));
      outcomes.split++;
    }),
    1000,
  );
  expect(Math.min(outcomes.refused, outcomes.split)).toBeGreaterThan(100);
});

test('an amount is the number that its digits spell, with no rounding error', () => {
  check(
    fc.property(digits(15), fc.nat(9), (value, decimals) => {
      const spelled = `${value.slice(0, 15 - decimals)}.${value.slice(15 - decimals)}`;
      expect(parseGs1(`392${decimals}${value}`)[0].amount).toBe(Number(spelled));
    }),
  );
});

test('normalising a GTIN keeps its value, and a second time changes nothing', () => {
  check(
    fc.property(gtin, (code) => {
      const normal = normalizeGtin(code);
      expect(normal).toHaveLength(14);
      expect(BigInt(normal)).toBe(BigInt(code));
      expect(normalizeGtin(normal)).toBe(normal);
    }),
  );
});

test('any one wrong digit in a GTIN is caught', () => {
  check(
    fc.property(gtin, fc.nat(), fc.integer({ min: 1, max: 9 }), (code, position, step) => {
      const at = position % code.length;
      expect(isValidGtin(code.slice(0, at) + ((Number(code[at]) + step) % 10) + code.slice(at + 1))).toBe(
        false,
      );
    }),
  );
});

test('bwip-js compresses an expanded UPC-E back into the same bars', () => {
  // The standard allows only the shortest way to write each number.
  const isShortest = (data) => !/^..[0-2]..3$|^...0.4$|^....0[5-9]$/.test(data);
  const bars = (code) => bwip.raw({ bcid: 'upce', text: code })[0].sbs;
  check(
    fc.property(digits(6).filter(isShortest), (data) => {
      const accepted = DIGITS.flatMap((last) => {
        try {
          return [[`0${data}${last}`, expandUpcE(`0${data}${last}`)]];
        } catch {
          return [];
        }
      });
      expect(accepted).toHaveLength(1);
      expect(bars(accepted[0][1])).toEqual(bars(accepted[0][0]));
    }),
    100,
  );
});
