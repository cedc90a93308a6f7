// Labels, sheets and scans, as they reach a user through the wasm. The core's own tests go through their kinds.
import { scan } from 'guardbar';
import { describe, expect, test } from 'vitest';
import { inInks } from '../support/image-files.mjs';
import {
  dithered,
  EAN,
  openDecoder,
  player,
  randomEan13,
  renderBarcode,
  renderSheet,
  seededRandom,
  texts,
} from './support.ts';

const ALL = { formats: ['all'] } as const;
const GTIN = '09521234500018';

function sheetOfEans(columns: number, rows: number) {
  const random = seededRandom(columns);
  const all = Array.from({ length: columns * rows }, () => randomEan13(random));
  const symbols = all.map((text) => ({ text, pixelsPerModule: 1.8, barHeight: 25 }));
  return {
    all: all.sort(),
    frame: renderSheet(symbols, { columns, width: 240 * columns, height: 80 * rows }),
  };
}

describe('nothing caps the number of results', () => {
  test('of a sheet of 500 labels', async () => {
    const { all, frame } = sheetOfEans(20, 25);
    expect(texts(await scan(frame)).sort()).toEqual(all);
  });

  test('of a page of 60 QR Codes', async () => {
    const all = Array.from({ length: 60 }, (_, index) => `https://example.com/item/${100 + index}`);
    const symbols = all.map((text) => ({ format: 'qr_code', text }) as const);
    const frame = renderSheet(symbols, { columns: 10, width: 1400, height: 840 });
    expect(texts(await scan(frame, ALL)).sort()).toEqual(all);
  });

  test('of a page of 500 small QR Codes', async () => {
    const all = Array.from({ length: 500 }, (_, index) => String(100_000 + index));
    const symbols = all.map((text) => ({ format: 'qr_code', text, pixelsPerModule: 2, blur: 0.2 }) as const);
    const frame = renderSheet(symbols, { columns: 23, width: 1840, height: 1760, noise: 3 });
    expect(texts(await scan(frame, ALL)).sort()).toEqual(all);
  });

  test('of a stream with 78 codes in view, which fires each once', async () => {
    const { all, frame } = sheetOfEans(6, 13);
    const video = player((await openDecoder()).stream());
    video.show(frame, 3);
    expect(video.texts().sort()).toEqual(all);
  });
});

test('a DataBar Limited is a databar', async () => {
  const frame = renderBarcode({ format: 'databar', encoder: 'databarlimited', text: GTIN, blur: 0.4 });
  expect(await scan(frame)).toMatchObject([{ format: 'databar', rawValue: GTIN, gtin: GTIN }]);
});

describe.each([
  ['ean_13', EAN],
  ['qr_code', 'https://example.com/a'],
  ['data_matrix', 'Part 4711'],
  ['aztec', 'Coach 7, seat 42'],
  ['pdf417', 'Flight 123'],
] as const)('%s is read', (format, text) => {
  test('in a one-bit scan', async () => {
    const print = { ink: 60, paper: 200, blur: 0.2, angle: 4 };
    const frame = dithered(renderBarcode({ format, text, pixelsPerModule: 5, width: 800, ...print }));
    expect(texts(await scan(frame, ALL))).toEqual([text]);
  });

  test.each([
    ['in inks of equal brightness', [0, 130, 0], [254, 0, 0]],
    ['in white on a transparent ground', [255, 255, 255, 255], [0, 0, 0, 0]],
  ])('%s', async (_, ink, ground) => {
    const frame = renderBarcode({ format, text, pixelsPerModule: 5, width: 800 });
    expect(texts(await scan(inInks(ink, ground, frame), ALL))).toEqual([text]);
  });
});
