import { createDecoder, scan } from 'guardbar';
import { describe, expect, test } from 'vitest';
import { barWidths, EAN, expectError, openDecoder, renderBarcode, renderFrame, texts } from './support.ts';

const read = (symbol, options?) => scan(renderBarcode({ width: 1000, ...symbol }), options);

describe('formats', () => {
  const symbols = [
    { text: EAN, y: 120, barHeight: 30 },
    { format: 'code_128', text: 'Shelf 12', y: 360, barHeight: 30 },
  ];
  const frame = renderFrame({ symbols });

  test('limits what is read, in each call of scan apart', async () => {
    const results = await Promise.all(
      [['ean_13'], ['code_128'], ['itf'], undefined].map((formats: any) => scan(frame, { formats })),
    );
    expect(results.map((codes) => texts(codes).sort())).toEqual([[EAN], ['Shelf 12'], [], [EAN, 'Shelf 12']]);
  });

  test('may be in any order, with repeats', async () => {
    const forwards = await scan(frame, { formats: ['ean_13', 'upc_a', 'code_128'] });
    expect(await scan(frame, { formats: ['code_128', 'upc_a', 'ean_13', 'upc_a'] })).toEqual(forwards);
  });

  test("are copied, and reach the decoder's streams", async () => {
    const formats = ['code_128'];
    const decoder = await openDecoder({ formats });
    formats[0] = 'ean_13';
    const stream = decoder.stream();
    expect(texts([0, 33, 66].flatMap((time) => stream.push(frame, time)))).toEqual(['Shelf 12']);
  });

  test.each([
    [undefined, { format: 'upc_a', rawValue: '036000291452' }],
    [['upc_a'], { format: 'upc_a', rawValue: '036000291452' }],
    [['ean_13'], { format: 'ean_13', rawValue: '0036000291452' }],
  ])('%j decides what an EAN-13 that starts with 0 is', async (formats, expected) => {
    expect(await read({ text: '0036000291452' }, { formats })).toMatchObject([
      { ...expected, gtin: '00036000291452' },
    ]);
  });

  test('upc_a alone does not read another EAN-13', async () => {
    expect(await read({ text: EAN }, { formats: ['upc_a'] })).toEqual([]);
  });
});

describe('addOns', () => {
  const parts = (barcodes) => barcodes.map(({ rawValue, addOn }) => [rawValue, addOn]);

  test.each([
    [undefined, ' 12', [[EAN, '12']]],
    ['read', ' 54495', [[EAN, '54495']]],
    ['read', '', [[EAN, undefined]]],
    ['ignore', ' 54495', [[EAN, undefined]]],
    ['require', ' 07', [[EAN, '07']]],
    ['require', '', []],
  ])('%s, with "%s" after the code', async (addOns, addOn, expected) => {
    expect(parts(await read({ text: EAN + addOn }, { addOns }))).toEqual(expected);
  });

  test('a damaged add-on does not hold back the main code', async () => {
    const widths = barWidths({ text: `${EAN} 54495` });
    widths.splice(-12, 3, 7);
    expect(parts(await read({ widths }))).toEqual([[EAN, undefined]]);
  });
});

test('code39FullAscii turns pairs into characters', async () => {
  const symbol = { encoder: 'code39ext', text: 'Ab!c' };
  expect(texts(await read(symbol))).toEqual(['A+B/A+C']);
  expect(texts(await read(symbol, { code39FullAscii: true }))).toEqual(['Ab!c']);
});

test('code39CheckCharacter requires the character, and leaves it out', async () => {
  const plain = { format: 'code_39', text: 'CODE39' };
  const checked = { ...plain, encoderOptions: { includecheck: true } };
  expect(texts(await read(checked))).toEqual(['CODE39W']);
  expect(texts(await read(checked, { code39CheckCharacter: true }))).toEqual(['CODE39']);
  expect(await read(plain, { code39CheckCharacter: true })).toEqual([]);
});

test.each([
  [undefined, '123456', true],
  [undefined, '1234', false],
  [[4], '1234', true],
  [[4, 14], '123456', false],
  [[6, 80], '123456', true],
])('itfLengths %j reads %s: %s', async (itfLengths, text, reads) => {
  expect(texts(await read({ format: 'itf', text }, { itfLengths }))).toEqual(reads ? [text] : []);
});

test.each([
  [{ formats: ['ean13'] }, 'unknown-format', /"ean13".*ean_13, ean_8/],
  [{ formats: ['ean_13', 'han_xin'] }, 'unknown-format', /"han_xin"/],
  [{ formats: [] }, 'invalid-option', /formats must be a list of at least one/],
  [{ formats: 'ean_13' }, 'invalid-option', /formats must be a list/],
  [{ addOns: true }, 'invalid-option', /addOns must be one of read, ignore, require/],
  [{ code39FullAscii: 'yes' }, 'invalid-option', /code39FullAscii/],
  [{ code39CheckCharacter: 1 }, 'invalid-option', /code39CheckCharacter/],
  [{ itfLengths: 14 }, 'invalid-option', /itfLengths/],
  [{ itfLengths: [13] }, 'invalid-option', /even numbers from 2 to 80/],
  [{ itfLengths: [82] }, 'invalid-option', /even numbers from 2 to 80/],
  [{ wasmUrl: 7 }, 'invalid-option', /wasmUrl/],
  [['ean_13'], 'invalid-option', /must be an object/],
  [null, 'invalid-option', /must be an object/],
])('%j is refused', async (options: any, code, says) => {
  await expectError(() => createDecoder(options), code, says);
  await expectError(() => scan(renderFrame(), options), code, says);
});

test.each([-1, Number.NaN, '800'])('repeatAfterMs %j is refused', async (repeatAfterMs: any) => {
  const decoder = await openDecoder();
  await expectError(() => decoder.stream({ repeatAfterMs }), 'invalid-option', /repeatAfterMs/);
});
