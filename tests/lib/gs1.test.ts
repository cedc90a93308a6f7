import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { GuardbarError } from '../../web/lib/errors.js';
import { expandUpcE, isValidGtin, normalizeGtin, parseGs1 } from '../../web/lib/gs1/index.js';

const GS = '\x1d';
const pairs = (text) => parseGs1(text).map(({ ai, value }) => [ai, value]);

function expectRefusal(call, code, cause) {
  expect(call).toThrow(GuardbarError);
  expect(call).toThrow(expect.objectContaining({ code, message: expect.stringContaining(cause) }));
}

beforeEach(() => vi.useFakeTimers({ now: new Date(2026, 5, 15) }));
afterEach(() => vi.useRealTimers());

describe('parseGs1', () => {
  test.each([
    ['separated', `010950600013435210AB-12${GS}1727033121007`],
    ['with a GS1-128 identifier', `]C1010950600013435210AB-12${GS}1727033121007`],
    ['with a DataBar identifier', `]e0010950600013435210AB-12${GS}1727033121007`],
    ['with needless separators', `${GS}0109506000134352${GS}10AB-12${GS}17270331${GS}21007${GS}`],
    ['bracketed', '(01)09506000134352(10)AB-12(17)270331(21)007'],
    ['bracketed after an identifier', ']C1(01)09506000134352(10)AB-12(17)270331(21)007'],
  ])('splits a string that is %s', (_, text) => {
    expect(parseGs1(text)).toStrictEqual([
      { ai: '01', title: 'GTIN', value: '09506000134352' },
      { ai: '10', title: 'Batch or lot', value: 'AB-12' },
      { ai: '17', title: 'Expiry date', value: '270331', date: '2027-03-31' },
      { ai: '21', title: 'Serial number', value: '007' },
    ]);
  });

  test.each([
    ['00106141411234567897', { ai: '00', title: 'SSCC', value: '106141411234567897' }],
    ['3103001250', { title: 'Net weight', amount: 1.25, unit: 'kg' }],
    ['3100000000', { amount: 0, unit: 'kg' }],
    ['3202000399', { amount: 3.99, unit: 'lb' }],
    ['3305123456', { title: 'Gross weight', amount: 1.23456 }],
    ['3152000075', { amount: 0.75, unit: 'l' }],
    ['3724', { ai: '37', amount: 24 }],
    ['39221999', { title: 'Price', amount: 19.99 }],
    ['3932978435', { amount: 4.35, currency: '978' }],
    ['39410125', { amount: 12.5, unit: '%' }],
    ['4109506000134352', { ai: '410', value: '9506000134352' }],
    ['422276', { ai: '422', value: '276' }],
    ['70032701311430', { ai: '7003', date: '2027-01-31', value: '2701311430' }],
    ['725019310704', { date: '1931-07-04' }],
    ['800309506000134352A1', { ai: '8003', value: '09506000134352A1' }],
    ['99<b>&"', { ai: '99', value: '<b>&"' }],
  ])('interprets %s', (text, expected) => {
    expect(parseGs1(text)).toMatchObject([expected]);
  });

  test.each([
    ['280200', '2028-02-29'],
    ['270200', '2027-02-28'],
    ['261200', '2026-12-31'],
    ['760101', '2076-01-01'],
    ['770101', '1977-01-01'],
    ['000229', '2000-02-29'],
  ])('in 2026 takes the date %s for %s', (digits, date) => {
    expect(parseGs1(`15${digits}`)[0].date).toBe(date);
  });

  test('moves the century window with the present year', () => {
    vi.setSystemTime(new Date(2080, 5, 15));
    expect(parseGs1('1130010115310101').map(({ date }) => date)).toEqual(['2130-01-01', '2031-01-01']);
  });

  test('lets a variable value run on through digits that look like an identifier', () => {
    expect(pairs('10AB17270331')).toEqual([['10', 'AB17270331']]);
  });

  test('keeps brackets that are part of a value', () => {
    expect(pairs('(10)A(B)(1)(21)7')).toEqual([
      ['10', 'A(B)(1)'],
      ['21', '7'],
    ]);
    expect(pairs('10A(21)7')).toEqual([['10', 'A(21)7']]);
  });

  test.each([
    ['', 'it is empty'],
    [`]C1${GS}`, 'it is empty'],
    [null, 'as a string'],
    [']C00109506000134352', ']C0 does not mark GS1 data'],
    ['hello', 'no known application identifier starts "hello"'],
    ['01095060001343523', 'no known application identifier starts "3"'],
    ['3106000100', 'no known application identifier'],
    ['(05)1', '(05) is not a known application identifier'],
    ['(x)1', 'must start with 2 to 4 digits in brackets'],
    ['010950600013', 'must be 14, not 10'],
    ['0109506000134353', 'check digit is 3 and should be 2'],
    ['00106141411234567890', 'check digit is 0 and should be 7'],
    ['(10)(21)1', 'must be 1 to 20, not 0'],
    [`10${'A'.repeat(21)}`, 'must be 1 to 20, not 21'],
    ['42227610AB', 'must be 3, not 7'],
    ['310300125O', 'only digits'],
    ['421DE12345', 'first 3 characters must be digits'],
    ['10A B', 'the character " "'],
    ['10é', 'the character "é"'],
    ['17271301', 'no such day'],
    ['17270229', 'no such day'],
    ['17270001', 'no such day'],
  ])('refuses %j: %s', (text, cause) => {
    expectRefusal(() => parseGs1(text), 'invalid-gs1', cause);
  });
});

describe('GTINs', () => {
  test.each([
    ['96385074', '00000096385074'],
    ['036000291452', '00036000291452'],
    ['0036000291452', '00036000291452'],
    ['9506000134352', '09506000134352'],
    ['10614141000415', '10614141000415'],
  ])('%s is %s', (code, gtin) => {
    expect(isValidGtin(code)).toBe(true);
    expect(normalizeGtin(code)).toBe(gtin);
  });

  test.each([
    ['', 'not 0'],
    ['36000291452', 'not 11'],
    ['9506000134353', 'check digit is 3 and should be 2'],
    [' 96385074', 'only the digits'],
    ['96385074\n', 'only the digits'],
    ['9.506E+12', 'only the digits'],
    [9506000134352, 'as a string'],
  ])('%j is refused: %s', (code, cause) => {
    expect(isValidGtin(code)).toBe(false);
    expectRefusal(() => normalizeGtin(code), 'invalid-gtin', cause);
  });

  test.each([
    ['01234505', '012000003455'],
    ['04252614', '042100005264'],
    ['01234523', '012200003453'],
    ['01234531', '012300000451'],
    ['01234543', '012340000053'],
    ['01234565', '012345000065'],
    ['11234562', '112345000062'],
  ])('UPC-E %s expands to %s', (upcE, upcA) => {
    expect(expandUpcE(upcE)).toBe(upcA);
  });

  test.each([
    ['425261', 'must have 8 digits, not 6'],
    ['24252614', 'start with 0 or 1'],
    ['04252615', 'check digit is 5 and should be 4'],
    ['0425261x', 'only the digits'],
  ])('UPC-E %s is refused: %s', (code, cause) => {
    expectRefusal(() => expandUpcE(code), 'invalid-gtin', cause);
  });
});
