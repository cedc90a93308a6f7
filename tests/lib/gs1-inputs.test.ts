import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseGs1 } from '../../web/lib/gs1/index.js';
import { scan } from '../../web/lib/node/index.ts';
import { renderBarcode } from '../support/index.mjs';

const GTIN = '09506000134352';
const printed = (input, options?) =>
  parseGs1(input, options)
    .map(({ ai, value }) => `(${ai})${value}`)
    .join('');
const refusal = (cause) =>
  expect.objectContaining({ code: 'invalid-gs1', message: expect.stringContaining(cause) });

describe('a Digital Link address', () => {
  test.each([
    [`https://id.gs1.org/01/${GTIN}`, `(01)${GTIN}`],
    [`HTTP://EXAMPLE.COM:8080/01/${GTIN}/10/AB1`, `(01)${GTIN}(10)AB1`],
    [`]Q1https://example.com/01/${GTIN}`, `(01)${GTIN}`],
    [`https://example.com/01/shop/00/01/${GTIN}/22/A/10/01/21/01`, `(01)${GTIN}(22)A(10)01(21)01`],
    [`https://example.com/01/${GTIN}/10/A%2FB%25/21/%2E%2E`, `(01)${GTIN}(10)A/B%(21)..`],
    [
      `https://example.com/01/${GTIN}?17=270331&linkType=all&x&99=a%2Bb=#21=1`,
      `(01)${GTIN}(17)270331(99)a+b=`,
    ],
    [`https://example.com/01/${GTIN}?17=270331;99=a;b`, `(01)${GTIN}(17)270331(99)a;b`],
    [`https://example.com/00/106141411234567897?02=${GTIN}&37=5`, `(00)106141411234567897(02)${GTIN}(37)5`],
    ['https://example.com/414/9506000134352/254/7', '(414)9506000134352(254)7'],
  ])('%s is %s', (address, elements) => {
    expect(printed(address)).toBe(elements);
    expect(printed(address, { strict: true })).toBe(elements);
  });

  test('strict takes a scheme of one case, any form of host, and a batch that the path cannot hold', () => {
    const strictly = (start) => printed(`${start}/01/${GTIN}/235/A+B?10=C`, { strict: true });
    for (const start of ['HTTP://A', 'https://a.:65535', 'https://[2001:db8::1]', 'http://192.0.2.1'])
      expect(strictly(start)).toBe(`(01)${GTIN}(235)A+B(10)C`);
    expect(() => strictly('HtTp://a')).toThrow(refusal('mix its cases'));
    expect(() => strictly('https://[fe80::1%25lo]')).toThrow(refusal('the host'));
  });

  test('gives dates and amounts as an element string does', () => {
    expect(parseGs1(`https://example.com/01/${GTIN}?3103=001250&15=270200`)).toEqual(
      parseGs1(`(01)${GTIN}(3103)001250(15)270200`),
    );
  });

  test.each([
    ['/01/9506000134352', `(01)${GTIN}`, 'must be 14, not 13'],
    ['/01/96385074', '(01)00000096385074', 'must be 14, not 8'],
    [`/01/${GTIN}/21/1/10/A`, `(01)${GTIN}(21)1(10)A`, 'may not be followed by (21)(10)'],
    [`/01/${GTIN}/17/270331`, `(01)${GTIN}(17)270331`, 'may not be followed by (17)'],
    [`/01/${GTIN}/`, `(01)${GTIN}`, 'may not end in a slash'],
    [`/01/${GTIN}?10=A`, `(01)${GTIN}(10)A`, '(10) belongs in the path'],
    [`/01/${GTIN}/21/1?10=A`, `(01)${GTIN}(21)1(10)A`, '(10) belongs in the path'],
    [`/01/${GTIN}/235/X?21=1`, `(01)${GTIN}(235)X(21)1`, '(21) may not stand in the query'],
    [`/01/${GTIN}?8200=a`, `(01)${GTIN}(8200)a`, '(8200) may not stand in the query'],
    [`/01/${GTIN}/10/A?10=A`, `(01)${GTIN}(10)A`, '(10) twice'],
    [`/01/${GTIN}?99=A&99=A`, `(01)${GTIN}(99)A`, '(99) twice'],
    [`/01/${GTIN}?99=a+b`, `(01)${GTIN}(99)a+b`, 'is a space'],
    [`/01/${GTIN}?12345=1`, `(01)${GTIN}`, '(12345) is not a known'],
    [`/01/${GTIN}/10/<A>`, `(01)${GTIN}(10)<A>`, 'the character "<"'],
    [`/a b/01/${GTIN}`, `(01)${GTIN}`, 'the character " "'],
    [`$/01/${GTIN}`, `(01)${GTIN}`, 'the host'],
  ])('%s passes unless strict', (path, elements, cause) => {
    expect(printed(`https://example.com${path}`)).toBe(elements);
    expect(() => printed(`https://example.com${path}`, { strict: true })).toThrow(refusal(cause));
  });

  test.each([
    ['https://example.com', 'no GS1 Digital Link'],
    ['https://example.com/offers/10/today', 'no GS1 Digital Link'],
    [`https://01/${GTIN}`, 'no GS1 Digital Link'],
    [`https://example.com/?next=/01/${GTIN}`, 'no GS1 Digital Link'],
    [`https://example.com/#/01/${GTIN}`, 'no GS1 Digital Link'],
    [`https://example.com/01/${GTIN}/10`, 'no GS1 Digital Link'],
    [`ftp://example.com/01/${GTIN}`, 'no known application identifier'],
    ['https://example.com/01/09506000134353', 'check digit is 3 and should be 2'],
    [`https://example.com/01/${GTIN}/10/A%2`, 'broken % escape'],
    [`https://example.com/01/${GTIN}/10/A%20B`, 'the character " "'],
    [`https://example.com/01/${GTIN}?05=1`, '(05) is not a known'],
    [`https://example.com/01/${GTIN}?01=10614141000415`, 'two different values'],
  ])('%s is refused: %s', (address, cause) => {
    expect(() => parseGs1(address)).toThrow(refusal(cause));
  });

  test('carries any batch and serial number through its escapes', () => {
    const unit = fc.constantFrom(...'01Az!"%&\'()*+,-./:;<=>?_');
    const value = fc.string({ unit, minLength: 1, maxLength: 20 });
    const property = fc.property(value, value, (serial, batch) => {
      const address = `https://example.com/01/${GTIN}/21/${encodeURIComponent(serial)}?10=${encodeURIComponent(batch)}`;
      expect(parseGs1(address).map(({ value }) => value)).toEqual([GTIN, serial, batch]);
    });
    fc.assert(property, { seed: 18975, numRuns: 300 });
  });
});

describe('a Barcode', () => {
  const read = async (bcid, text) =>
    (await scan(renderBarcode({ encoder: bcid, text, pixelsPerModule: 2, width: 800 })))[0];

  test.each([
    ['ean13', '9506000134352', `(01)${GTIN}`],
    ['ean8', '96385074', '(01)00000096385074'],
    ['upca', '036000291452', '(01)00036000291452'],
    ['upce', '04252614', '(01)00042100005264'],
    ['interleaved2of5', '10614141000415', '(01)10614141000415'],
    // As text, this GTIN would be the batch 614141000415.
    ['databaromni', '(01)10614141000415', '(01)10614141000415'],
    ['databarexpanded', `(01)${GTIN}(10)A1`, `(01)${GTIN}(10)A1`],
    ['gs1-128', `(01)${GTIN}(10)A1(21)7`, `(01)${GTIN}(10)A1(21)7`],
  ])('%s %s is %s', async (bcid, text, elements) => {
    expect(printed(await read(bcid, text), { strict: true })).toBe(elements);
  });

  test.each([
    ['code128', '10614141000415', ']C0'],
    ['code39', '10ABC', ']A0'],
    ['interleaved2of5', '101234', ']I0'],
  ])('%s %s only looks like GS1 data', async (bcid, text, identifier) => {
    const barcode = await read(bcid, text);
    expect(() => parseGs1(barcode)).toThrow(refusal(`${identifier} does not mark GS1 data`));
  });

  test.each([
    ['data_matrix', ']d2', `01${GTIN}10A1`],
    ['qr_code', ']Q3', `01${GTIN}10A1`],
    ['aztec', ']z1', `01${GTIN}10A1`],
    ['qr_code', ']Q1', `https://example.com/01/${GTIN}/10/A1`],
  ])('%s with %s gives more than its GTIN', (format, symbologyIdentifier, rawValue) => {
    expect(printed({ format, symbologyIdentifier, rawValue, gtin: GTIN })).toBe(`(01)${GTIN}(10)A1`);
  });

  test('is refused without its symbology identifier, which alone says what the text is', () => {
    expect(() => printed({ format: 'ean_13', rawValue: '9506000134352' })).toThrow(refusal('as a Barcode'));
  });
});
