// A program written against the first release, commit 8d79049. It must pass for good: add to it, never change it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createDecoder, GuardbarError, Scanner, scan } from 'guardbar';
import { BarcodeDetector } from 'guardbar/detector';
import { GuardbarScannerElement } from 'guardbar/element';
import { expandUpcE, isValidGtin, normalizeGtin, parseGs1 } from 'guardbar/gs1';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildLibrary } from '../../../scripts/build/library.mjs';
import { root, runPackage } from '../../../scripts/run.mjs';
import {
  EAN,
  expectError,
  openDecoder,
  renderBarcode,
  renderFrame,
  temporaryFolder,
  texts,
  toPng,
  toRgba,
  withWrongCheckDigit,
} from '../support.ts';

const number = expect.any(Number);
const point = { x: number, y: number };
const position = {
  cornerPoints: [point, point, point, point],
  boundingBox: { ...point, width: number, height: number },
};
const EAN_RESULT = {
  format: 'ean_13',
  rawValue: EAN,
  gtin: `0${EAN}`,
  symbologyIdentifier: ']E0',
  ...position,
};

/** A pack whose QR Code the first release did not see. */
const pack = renderFrame({
  symbols: [
    { text: EAN, y: 120 },
    { format: 'qr_code', text: 'https://example.com/offer', y: 350, pixelsPerModule: 5 },
  ],
});

test('its types compile', () => {
  expect(runPackage('typescript/bin/tsc', ['-p', import.meta.dirname], { quiet: true })).toBe('');
});

test('the entry points and their classes are there', () => {
  const { exports, bin } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const entries = [
    '.',
    './element',
    './detector',
    './polyfill',
    './gs1',
    './guardbar.wasm',
    './package.json',
  ];
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(entries));
  expect(bin).toHaveProperty('guardbar');
  expect(Scanner.prototype).toBeInstanceOf(EventTarget);
  expect(BarcodeDetector.prototype.detect).toBeTypeOf('function');
  expect(new GuardbarError('disposed', 'Gone.')).toMatchObject({
    name: 'GuardbarError',
    code: 'disposed',
    message: 'Gone.',
  });
  const attributes =
    'for formats add-ons code39-full-ascii code39-check-character itf-lengths repeat-after-ms capture wasm-url labels';
  expect(GuardbarScannerElement.observedAttributes).toEqual(expect.arrayContaining(attributes.split(' ')));
});

test('by default a result has these fields and no others, and no 2D code is reported', async () => {
  const decoder = await openDecoder();
  for (const barcodes of [await scan(await toPng(pack)), await scan(toRgba(pack)), decoder.decode(pack)]) {
    expect(barcodes).toStrictEqual([EAN_RESULT]);
  }
  const stream = decoder.stream({ repeatAfterMs: 2000 });
  expect([0, 33, 66, 99].flatMap((timeMs) => stream.push(pack, timeMs))).toStrictEqual([EAN_RESULT]);
  expect([stream.visible, stream.hint, stream.barsInView]).toStrictEqual([[EAN_RESULT], null, true]);
  stream.dispose();
});

test.each([
  ['ean_8', '96385074', ']E4'],
  ['upc_a', '036000291452', ']E0'],
  ['upc_e', '04252614', ']E0'],
  ['code_128', 'Parcel 7', ']C0'],
  ['code_39', 'BOX-7', ']A0'],
  ['code_93', 'BOX-7', ']G0'],
  ['itf', '1234567890', ']I0'],
  ['codabar', 'A123456B', ']F0'],
  ['databar', '09521234500018', ']e0'],
] as const)('%s keeps its name, text and identifier', async (format, text, symbologyIdentifier) => {
  const barcodes = await scan(renderBarcode({ format, text }), { formats: [format] });
  expect(barcodes).toMatchObject([{ format, rawValue: text, symbologyIdentifier }]);
});

test.each([
  [{}, { text: `${EAN} 12` }, [{ addOn: '12' }]],
  [{ addOns: 'require' }, { text: EAN }, []],
  [{ formats: ['ean_13'] }, { format: 'upc_a', text: '036000291452' }, [{ rawValue: '0036000291452' }]],
  [
    { formats: ['databar_expanded'] },
    { format: 'databar_expanded', text: '(01)09521234500018(10)A1(21)7', width: 1000 },
    [{ rawValue: '010952123450001810A1\x1d217' }],
  ],
  [{ code39FullAscii: true }, { encoder: 'code39ext', text: 'Abc' }, [{ rawValue: 'Abc' }]],
  [{ code39CheckCharacter: true }, { format: 'code_39', text: 'ABCX' }, [{ rawValue: 'ABC' }]],
  [{ itfLengths: [4] }, { format: 'itf', text: '1234' }, [{ rawValue: '1234' }]],
])('the options %j keep their meaning', async (options, symbol, barcodes) => {
  expect(await scan(renderBarcode(symbol), options)).toMatchObject(barcodes);
});

test('an inspection keeps its fields', async () => {
  const image = { data: expect.any(Uint8Array), width: number, height: number };
  const samples = expect.any(Float32Array);
  const { regions, ...rest } = (await openDecoder()).inspect(pack);
  expect(rest).toMatchObject({ barcodes: [EAN_RESULT], gray: image, gradientMap: image, cellSize: number });
  expect(regions.find(({ failure }) => failure === null)).toMatchObject({
    ...{
      cornerPoints: position.cornerPoints,
      crop: image,
      profile: samples,
      derivative: samples,
      model: samples,
    },
    ...{ widths: samples, edges: samples, method: expect.stringMatching(/^(edges|model-fit)$/) },
    ...{ expectedCheck: 1, foundCheck: 1, pixelsPerModule: number, blur: number, residual: number },
    content: { format: 'ean_13', rawValue: EAN },
    characters: expect.arrayContaining([{ firstBar: 3, barCount: 4, value: 0, set: 'L', margin: number }]),
  });
});

test('the GS1 functions give the same', () => {
  expect([isValidGtin(EAN), normalizeGtin(EAN), expandUpcE('04252614')]).toEqual([
    true,
    `0${EAN}`,
    '042100005264',
  ]);
  // As a callback, which is handed an index too.
  const [elements] = ['01095212345000181729030010A17\x1d3103001250'].map(parseGs1);
  expect(elements).toMatchObject([
    { ai: '01', value: '09521234500018' },
    { ai: '17' },
    { value: 'A17' },
    { amount: 1.25, unit: 'kg' },
  ]);
});

test.each([
  ['invalid-option', () => createDecoder({ addOns: 'never' })],
  ['unknown-format', () => createDecoder({ formats: ['ean13'] })],
  ['invalid-frame', () => scan({ ...pack, width: 1 })],
  ['invalid-source', () => scan(7)],
  ['invalid-gtin', () => normalizeGtin('1')],
  ['invalid-gs1', () => parseGs1('01')],
  ['unreadable-file', () => scan('absent.png')],
  ['unsupported-image', () => scan(Buffer.from('%PDF-1.7'))],
  ['broken-image', () => scan(new Uint8Array())],
  ['image-too-large', () => scan({ data: new Uint8Array(70_000), width: 70_000, height: 1 })],
  ['wasm-unreachable', () => createDecoder({ wasmUrl: 'absent.wasm' })],
  ['wasm-invalid', () => createDecoder({ wasmUrl: path.join(root, 'LICENSE') })],
  [
    'disposed',
    async () => {
      const decoder = await createDecoder();
      decoder.dispose();
      decoder.decode(pack);
    },
  ],
])('the error %s keeps its code', (code, action) => expectError(action, code, /\w/));

describe('the command line', () => {
  // Inside the project, where the program finds sharp.
  mkdirSync(path.join(root, 'build'), { recursive: true });
  const folder = temporaryFolder(path.join(root, 'build'));
  const guardbar = (args: string) =>
    spawnSync(process.execPath, ['lib/cli.js', ...args.split(' ')], { cwd: folder, encoding: 'utf8' });

  beforeAll(async () => {
    await buildLibrary(path.join(folder, 'lib'));
    const book = renderBarcode({ text: `${EAN} 12` });
    const misprint = renderBarcode({ widths: withWrongCheckDigit(EAN) });
    const offer = renderBarcode({ format: 'qr_code', text: 'An offer', pixelsPerModule: 5 });
    for (const [name, frame] of Object.entries({ pack, book, misprint, offer }))
      writeFileSync(path.join(folder, `${name}.png`), await toPng(frame));
  });

  test.each([
    ['pack.png book.png', 0, `pack.png\tean_13\t${EAN}\nbook.png\tean_13\t${EAN}\t12\n`],
    [
      '--formats ean_13,itf --add-ons ignore --itf-lengths 6,14 --code39-full-ascii --code39-check-character book.png',
      0,
      `book.png\tean_13\t${EAN}\n`,
    ],
    ['offer.png', 1, ''],
    ['absent.png', 2, ''],
    ['-h', 0, expect.stringMatching(/^Usage: guardbar/)],
    ['--version', 0, expect.stringMatching(/^\d+\.\d+\.\d+/)],
  ])('%s', (args, status, stdout) => {
    expect(guardbar(args)).toMatchObject({ status, stdout });
  });

  test('--json keeps its fields', () => {
    expect(JSON.parse(guardbar('--json pack.png offer.png absent.png').stdout)).toStrictEqual([
      { file: 'pack.png', barcodes: [EAN_RESULT] },
      { file: 'offer.png', barcodes: [] },
      { file: 'absent.png', barcodes: [], error: { code: 'unreadable-file', message: expect.any(String) } },
    ]);
    const [{ barcodes, unread }] = JSON.parse(guardbar('--json --explain misprint.png').stdout);
    expect(texts(barcodes)).toEqual([]);
    expect(unread[0]).toStrictEqual({
      failure: 'check-digit',
      message: expect.any(String),
      cornerPoints: position.cornerPoints,
    });
  });
});
