import { createDecoder } from 'guardbar';
import { describe, expect, test } from 'vitest';
import {
  barWidths,
  centreOf,
  distance,
  EAN,
  expectError,
  OTHER_EAN,
  openDecoder,
  randomEan13,
  renderBarcode,
  renderFrame,
  seededRandom,
  texts,
  toRgba,
  withWrongCheckDigit,
} from './support.ts';

const decoder = await createDecoder();
const read = (scene) => texts(decoder.decode(renderBarcode({ text: EAN, ...scene })));

describe('a result', () => {
  test('is plain data, with the documented fields and no others', () => {
    const barcodes = decoder.decode(renderBarcode({ text: EAN }));
    const point = { x: expect.any(Number), y: expect.any(Number) };
    expect(barcodes).toStrictEqual([
      {
        format: 'ean_13',
        rawValue: EAN,
        gtin: `0${EAN}`,
        symbologyIdentifier: ']E0',
        cornerPoints: [point, point, point, point],
        boundingBox: { ...point, width: expect.any(Number), height: expect.any(Number) },
      },
    ]);
  });

  test('is not changed by the next call', () => {
    const first = decoder.decode(renderBarcode({ text: EAN }));
    const copy = structuredClone(first);
    decoder.decode(renderBarcode({ text: OTHER_EAN, width: 3000, height: 2000 }));
    expect(first).toEqual(copy);
  });

  test.each([0, 30, 90, 180, 250])('has its corners clockwise from the first bar, at %i degrees', (angle) => {
    const [{ cornerPoints, boundingBox }] = decoder.decode(renderBarcode({ text: EAN, angle }));
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180));
    const [halfLength, halfHeight] = [(95 * 3) / 2, (50 * 3) / 2];
    for (const [index, [u, v]] of [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].entries()) {
      const x = 320 + u * halfLength * cos - v * halfHeight * sin;
      const y = 240 + u * halfLength * sin + v * halfHeight * cos;
      expect(distance(cornerPoints[index], { x, y }), `corner ${index}`).toBeLessThan(12);
    }
    expect(boundingBox.x).toBe(Math.min(...cornerPoints.map(({ x }) => x)));
    expect(boundingBox.y + boundingBox.height).toBeCloseTo(Math.max(...cornerPoints.map(({ y }) => y)));
  });
});

describe('finds a code', () => {
  test('at every angle', () => {
    for (let angle = 0; angle < 360; angle += 11)
      expect(read({ angle, noise: 3 }), `${angle}°`).toEqual([EAN]);
  });

  test.each([1, 1.3, 2, 5, 12, 40])('at %d pixels a module', (pixelsPerModule) => {
    // Bars start on a pixel's edge, as they do in an image that a program drew.
    const [width, height] = [2 * Math.ceil(65 * pixelsPerModule) + 1, Math.ceil(80 * pixelsPerModule)];
    expect(read({ pixelsPerModule, width, height })).toEqual([EAN]);
  });

  test.each([
    ['mirrored', { widths: barWidths({ text: EAN }).reverse() }],
    ['light on dark', { ink: 230, paper: 25, background: 25 }],
    ['faint', { ink: 150, paper: 175 }],
    ['in a corner', { x: 185, y: 80 }],
    ['cropped flush', { width: 285, height: 100 }],
    ['six pixels high', { width: 361, height: 6 }],
    ['small in a large photo', { width: 4000, height: 3000, x: 3100, y: 700, pixelsPerModule: 2, angle: 20 }],
  ])('%s', (_, scene) => {
    expect(read(scene)).toEqual([EAN]);
  });

  test('whose middle is struck out', () => {
    const frame = renderBarcode({ text: EAN });
    frame.data.fill(20, 215 * frame.width, 265 * frame.width);
    expect(texts(decoder.decode(frame))).toEqual([EAN]);
  });

  test.each([0.5, 0.7, 0.9, 1.1])('blurred by %d modules', (blur) => {
    const random = seededRandom(blur * 10);
    for (let seed = 0; seed < 5; seed++) {
      const text = randomEan13(random);
      expect(read({ text, blur, angle: 360 * random(), noise: 2, seed })).toEqual([text]);
    }
  });

  test('and every other on a sheet, each where it is', () => {
    const random = seededRandom(5);
    const symbols = Array.from({ length: 20 }, (_, index) => ({
      text: randomEan13(random),
      x: 170 + 320 * (index % 4),
      y: 100 + 190 * Math.floor(index / 4),
      pixelsPerModule: 2,
    }));
    const barcodes = decoder.decode(renderFrame({ width: 1300, height: 960, symbols }));
    expect(texts(barcodes).sort()).toEqual(symbols.map(({ text }) => text).sort());
    for (const barcode of barcodes) {
      const symbol = symbols.find(({ text }) => text === barcode.rawValue);
      expect(distance(centreOf(barcode), symbol)).toBeLessThan(10);
    }
  });

  test('twice when it is printed twice', () => {
    const symbols = [200, 600].map((x) => ({ text: EAN, x, pixelsPerModule: 2 }));
    expect(texts(decoder.decode(renderFrame({ width: 800, symbols })))).toEqual([EAN, EAN]);
  });
});

describe('reads nothing', () => {
  test.each([0, 128, 255])('in a flat frame of level %i', (background) => {
    expect(decoder.decode(renderFrame({ background }))).toEqual([]);
  });

  test('in noise of any small size', () => {
    for (const width of [1, 2, 7, 15, 16, 17, 33, 100, 641]) {
      for (const height of [1, 2, 9, 31, 200]) {
        expect(decoder.decode(renderFrame({ width, height, background: 128, noise: 60 }))).toEqual([]);
      }
    }
  });

  test.each([0, 0.4, 0.8, 1.2])('in a code with a wrong check digit, blurred by %d', (blur) => {
    const random = seededRandom(blur * 10);
    for (let seed = 0; seed < 10; seed++) {
      const widths = withWrongCheckDigit(randomEan13(random));
      expect(read({ widths, blur, angle: 360 * random(), noise: 3, seed })).toEqual([]);
    }
  });

  test("in a code that the frame's edge cuts", () => {
    for (const x of [0, 40, 80, 110, 560, 640]) expect(read({ x }), `centred at ${x}`).toEqual([]);
  });
});

describe('a frame', () => {
  const gray = renderBarcode({ text: EAN, angle: 15 });

  test('reads the same as gray and as RGBA', () => {
    expect(decoder.decode(toRgba(gray))).toEqual(decoder.decode(gray));
  });

  test('has its transparency put on white', () => {
    const data = new Uint8ClampedArray(gray.data.length * 4);
    for (const [index, level] of gray.data.entries()) data[4 * index + 3] = 255 - level;
    expect(texts(decoder.decode({ ...gray, data }))).toEqual([EAN]);
  });

  test('may be part of a larger buffer, and is left as it was', () => {
    const data = Buffer.concat([Buffer.alloc(3), gray.data, Buffer.alloc(5)]).subarray(3, -5);
    expect(texts(decoder.decode({ ...gray, data }))).toEqual([EAN]);
    expect(data.equals(gray.data)).toBe(true);
  });

  test.each([
    ['nothing', undefined, /\{ data, width, height \}/],
    ['null', null, /\{ data, width, height \}/],
    ['a plain array', { data: [0], width: 1, height: 1 }, /Uint8Array/],
    ['16-bit pixels', { data: new Uint16Array(4), width: 2, height: 2 }, /Uint8Array/],
    ['no width', { ...gray, width: 0 }, /whole numbers above 0, not 0 × 480/],
    ['a negative size', { ...gray, width: -640, height: -480 }, /above 0/],
    ['a fractional size', { ...gray, width: 0.5 }, /whole numbers/],
    ['a size as text', { ...gray, width: '640' }, /whole numbers/],
    ['RGB', { ...gray, data: new Uint8Array(921_600) }, /307200 bytes \(gray\) or 1228800 \(RGBA\).* 921600/],
    ['too little data', { ...gray, height: 481 }, /640 × 481/],
  ])('of %s is refused, and the decoder goes on', async (_, frame: any, says) => {
    const stream = decoder.stream();
    await expectError(() => decoder.decode(frame), 'invalid-frame', says);
    await expectError(() => decoder.inspect(frame), 'invalid-frame', says);
    await expectError(() => stream.push(frame, 0), 'invalid-frame', says);
    expect(texts(decoder.decode(gray))).toEqual([EAN]);
    expect(texts([...stream.push(gray, 0), ...stream.push(gray, 33)])).toEqual([EAN]);
    stream.dispose();
  });
});

test('what a decoder has seen does not change what it reads next', async () => {
  const frames = [0, 0.6, 1].map((blur) => renderBarcode({ text: EAN, blur, noise: 3, angle: 40 }));
  const fresh = await Promise.all(frames.map(async (frame) => (await openDecoder()).decode(frame)));
  decoder.decode(renderBarcode({ text: OTHER_EAN, width: 1280, height: 720, blur: 0.8, noise: 9 }));
  expect(frames.map((frame) => decoder.decode(frame))).toEqual(fresh);
});

test('a disposed decoder and its streams say so, and other decoders go on', async () => {
  const frame = renderBarcode({ text: EAN });
  const ended = await createDecoder();
  const stream = ended.stream();
  ended.dispose();
  ended.dispose();
  stream.dispose();
  await expectError(() => ended.decode(frame), 'disposed', /decoder has been disposed/);
  await expectError(() => ended.inspect(frame), 'disposed', /decoder has been disposed/);
  await expectError(() => ended.stream(), 'disposed', /decoder has been disposed/);
  await expectError(() => stream.push(frame, 0), 'disposed', /stream has been disposed/);
  expect(texts(decoder.decode(frame))).toEqual([EAN]);
});
