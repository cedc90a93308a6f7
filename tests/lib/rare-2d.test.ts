import bwip from 'bwip-js/node';
import { scan } from 'guardbar';
import { parseGs1 } from 'guardbar/gs1';
import { expect, test } from 'vitest';
import { openDecoder, player, renderBarcode } from './support.ts';

const GTIN = '09521234543213';
const drawn = (bcid: string, text: string, options = {}) =>
  bwip.toBuffer({ bcid, text, scale: 3, padding: 24, backgroundcolor: 'ffffff', rotate: 'R', ...options });

test.each([
  ['maxi_code', 'maxicode', 'Parcel 42, ~to~ Zoe', {}, 'Parcel 42, ~to~ Zoe', ']U0'],
  ['maxi_code', 'maxicode', 'Fragile 123456789', { mode: 5 }, 'Fragile 123456789', ']U0'],
  [
    'maxi_code',
    'maxicode',
    '152382802^029840^029001^0291Z',
    { mode: 2, parse: true },
    '152382802\x1d840\x1d001\x1d1Z',
    ']U1',
  ],
  [
    'maxi_code',
    'maxicode',
    'ABC123^029124^029066^0291Z',
    { mode: 3, parse: true },
    'ABC123\x1d124\x1d066\x1d1Z',
    ']U1',
  ],
  ['micro_pdf417', 'micropdf417', 'Lot 4711', {}, 'Lot 4711', ']L2'],
  [
    'micro_pdf417',
    'micropdf417',
    '1234567890123456 and more',
    { columns: 3 },
    '1234567890123456 and more',
    ']L2',
  ],
])('%s from %s %j is in the group 2d', async (format, bcid, text, options, rawValue, symbologyIdentifier) => {
  const png = await drawn(bcid, text, options);
  expect(await scan(png, { formats: ['2d'] })).toMatchObject([{ format, rawValue, symbologyIdentifier }]);
  expect(await scan(png)).toEqual([]);
});

test('a MicroPDF417 fires once in video', async () => {
  const video = player((await openDecoder({ formats: ['all'] })).stream());
  const symbol = { format: 'pdf417', encoder: 'micropdf417', text: 'Lot 4711', pixelsPerModule: 4 };
  video.show(renderBarcode({ ...symbol, angle: 30, blur: 0.3, noise: 2 }), 1);
  expect(video.texts()).toEqual(['Lot 4711']);
});

test.each([
  ['ean13composite', GTIN.slice(1), '(17)271231(10)AB-12', 'a'],
  ['databaromnicomposite', `(01)${GTIN}`, '(11)260102(21)x7', 'b'],
  ['databarlimitedcomposite', `(01)${GTIN}`, '(90)12VABCD(21)77', 'a'],
  ['databarstackedcomposite', `(01)${GTIN}`, '(10)A1(21)9', 'a'],
  ['databarexpandedcomposite', `(01)${GTIN}`, '(21)abc(91)1', 'b'],
  ['gs1-128composite', `(01)${GTIN}`, '(10)1234(21)SERIAL', 'c'],
])('%s gives the elements of both parts', async (bcid, linear, elements, ccversion) => {
  const png = await drawn(bcid, `${linear}|${elements}`, { ccversion, dontlint: true });
  const [barcode, ...others] = await scan(png, { formats: ['all'], composites: true });
  expect(others).toEqual([]);
  expect(
    parseGs1(barcode)
      .map(({ ai, value }) => `(${ai})${value}`)
      .join(''),
  ).toBe(`(01)${GTIN}${elements}`);
  const { composite, ...plain } = barcode;
  expect(await scan(png, { formats: ['all'] })).toEqual([plain]);
});
