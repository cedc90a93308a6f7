import { scan } from 'guardbar';
import { describe, expect, test } from 'vitest';
import {
  distance,
  EAN,
  gridOf,
  openDecoder,
  partOfMessage,
  player,
  renderBarcode,
  renderFrame,
  texts,
  toPng,
  toRgba,
  withScrambledMiddle,
} from './support.ts';

const ALL = { formats: ['all'] } as const;
const GTIN = '09521234500018';
const SYMBOLS = [
  { format: 'qr_code', text: 'https://example.com/a', symbologyIdentifier: ']Q1' },
  { format: 'micro_qr_code', text: 'MICRO 12', symbologyIdentifier: ']Q1' },
  { format: 'rm_qr_code', text: 'A narrow label', symbologyIdentifier: ']Q1' },
  { format: 'data_matrix', text: 'Part 4711, lot 9', symbologyIdentifier: ']d1' },
  { format: 'aztec', text: 'Coach 7, seat 42', symbologyIdentifier: ']z0' },
  { format: 'pdf417', text: 'Flight 123, gate 9', symbologyIdentifier: expect.stringMatching(/^\]L[02]$/) },
] as const;

const draw = (symbol) => renderBarcode({ pixelsPerModule: 4, ...symbol });
const bytesOf = (text: string, encoding: BufferEncoding = 'utf8') =>
  new Uint8Array(Buffer.from(text, encoding));
/** Each character of the text is one byte. */
const binary = (format, text: string, options = {}) => ({
  format,
  text,
  encoderOptions: { binarytext: true, ...options },
});

describe.each(SYMBOLS)('$format', ({ format, text, symbologyIdentifier }) => {
  const frame = draw({ format, text, angle: 20, blur: 0.2, noise: 2 });

  test('is read by scan and decode, with these fields and no others', async () => {
    const position = { cornerPoints: expect.any(Array), boundingBox: expect.any(Object) };
    const barcodes = [{ format, rawValue: text, bytes: bytesOf(text), symbologyIdentifier, ...position }];
    expect(await scan(await toPng(frame), { formats: [format] })).toStrictEqual(barcodes);
    expect((await openDecoder(ALL)).decode(toRgba(frame))).toStrictEqual(barcodes);
  });

  test('is read only when it is asked for', async () => {
    const others = SYMBOLS.map((symbol) => symbol.format).filter((other) => other !== format);
    expect(await scan(frame)).toEqual([]);
    expect(await scan(frame, { formats: ['linear', ...others] })).toEqual([]);
    expect(texts(await scan(frame, { formats: ['retail', '2d'] }))).toEqual([text]);
  });

  test.each([0, 110, 180, 290])(
    'has its corners from its own top left, turned by %i degrees',
    async (angle) => {
      const { width, height } = gridOf({ format, text });
      const [cos, sin] = [Math.cos, Math.sin].map((part) => 4 * part((angle * Math.PI) / 180));
      const [{ cornerPoints }] = await scan(draw({ format, text, angle, height: 640 }), ALL);
      for (const [index, [u, v]] of [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].entries()) {
        const [x, y] = [(u * width) / 2, (v * height) / 2];
        const corner = { x: 320 + x * cos - y * sin, y: 320 + x * sin + y * cos };
        expect(distance(cornerPoints[index], corner), `corner ${index}`).toBeLessThan(6);
      }
    },
  );

  test('fires once for each presentation in a stream, and stays visible', async () => {
    const stream = (await openDecoder(ALL)).stream();
    const video = player(stream);
    video.show(frame, 1);
    expect(stream.visible).toMatchObject([{ format, rawValue: text, bytes: bytesOf(text) }]);
    expect([stream.barsInView, stream.hint]).toEqual([true, null]);
    video.show(renderFrame(), 1);
    expect(stream.visible).toEqual([]);
    video.show(frame, 0.5);
    expect(video.texts()).toEqual([text, text]);
  });

  test('is inspected, with the modules that were printed', async () => {
    const { barcodes, grids } = (await openDecoder(ALL)).inspect(frame);
    const read = grids.filter(({ failure }) => failure === null);
    expect(read).toMatchObject([{ format, barcode: barcodes[0], pixelsPerModule: expect.closeTo(4, 0) }]);
    const [{ modules, repairs, crop, codewords }] = read;
    const { ink, width, height } = gridOf({ format, text });
    const rowHeight = format === 'pdf417' ? 3 : 1;
    const printed = Array.from(ink).filter((_, index) => Math.floor(index / width) % rowHeight === 0);
    expect([modules.width, modules.height]).toEqual([width, height / rowHeight]);
    expect(Array.from(modules.data, (level) => Number(level < 128))).toEqual(printed);
    expect(repairs.data).toEqual(new Uint8Array(printed.length));
    expect(new Set(codewords.map(({ state }) => state))).toEqual(new Set(['sound']));
    expect(Math.max(...crop.data) - Math.min(...crop.data)).toBeGreaterThan(200);
  });
});

describe.each(['qr_code', 'data_matrix', 'aztec', 'pdf417'] as const)('the payload of %s', (format) => {
  const read = async (symbol) =>
    (await scan(draw({ ...symbol, pixelsPerModule: 3, width: 900, height: 600 }), ALL))[0];

  test('comes back whole when it is binary', async () => {
    const text = String.fromCharCode(...Array.from({ length: 256 }, (_, byte) => byte));
    expect(await read(binary(format, text))).toMatchObject({
      rawValue: text,
      bytes: bytesOf(text, 'latin1'),
    });
  });

  test.each([
    ['UTF-8', Buffer.from('Größe 😀').toString('latin1'), 'Größe 😀'],
    ['windows-1252', 'Größe\x80 Mon\x96Fri', 'Größe€ Mon–Fri'],
    ['Latin-1', 'Größe\x80\x01', 'Größe\x80\x01'],
    ['Shift JIS', '\x93\xfa\x96\x7b\x8c\xea', '日本語'],
  ])('is taken for %s when it names no character set', async (_, bytes, rawValue) => {
    expect(await read(binary(format, bytes))).toMatchObject({ rawValue, bytes: bytesOf(bytes, 'latin1') });
  });

  test('follows its ECIs', async () => {
    const symbol = binary(format, '^ECI000007\xb6\xe3\xda ^ECI000003\xc3\xa9', { parsefnc: true });
    expect(await read(symbol)).toMatchObject({
      rawValue: 'Жук Ã©',
      bytes: bytesOf('\xb6\xe3\xda \xc3\xa9', 'latin1'),
    });
  });
});

test('a result keeps its bytes after later calls and after dispose', async () => {
  const decoder = await openDecoder(ALL);
  const [first] = decoder.decode(draw({ format: 'qr_code', text: 'first' }));
  decoder.decode(draw({ format: 'qr_code', text: 'other', width: 3000, height: 2000 }));
  decoder.dispose();
  expect(first.bytes).toEqual(bytesOf('first'));
});

test('a QR Code of 7,089 digits is read whole', async () => {
  const text = Array.from({ length: 7089 }, (_, index) => Math.floor(index ** 1.5) % 10).join('');
  const frame = renderBarcode({ format: 'qr_code', text, encoderOptions: { eclevel: 'L' }, height: 640 });
  expect(texts(await scan(frame, ALL))).toEqual([text]);
});

test('the parts of a structured append give their places', async () => {
  const [[first], [second]] = await Promise.all([0, 1].map((index) => scan(draw(partOfMessage(index)), ALL)));
  expect(first).toMatchObject({
    rawValue: 'A',
    sequence: { index: 0, count: 2, id: expect.stringMatching(/./) },
  });
  expect(second).toMatchObject({ rawValue: 'B', sequence: { index: 1, count: 2, id: first.sequence!.id } });
});

test.each([
  ['data_matrix', 'gs1datamatrix', ']d2'],
  ['qr_code', 'gs1qrcode', ']Q3'],
])('a GS1 %s gives its GTIN, and separators as byte 29', async (format, encoder, symbologyIdentifier) => {
  const barcodes = await scan(draw({ format, encoder, text: `(10)A1(01)${GTIN}(21)7` }), ALL);
  expect(barcodes).toMatchObject([{ rawValue: `10A1\x1d01${GTIN}217`, gtin: GTIN, symbologyIdentifier }]);
});

test.each([
  [`https://id.example.org/01/${GTIN}`, GTIN],
  [`HTTPS://EXAMPLE.COM/shop/01/${GTIN}/10/A1?17=290331`, GTIN],
  ['https://example.com/01/09521234500017', undefined],
  [`01${GTIN}`, undefined],
])('the GTIN of %s is %s', async (text, gtin) => {
  const [barcode] = await scan(draw({ format: 'qr_code', text }), ALL);
  expect([barcode.rawValue, barcode.gtin]).toEqual([text, gtin]);
});

test('a QR Code and a blurred EAN-13 on one pack both read, in a still and in a stream', async () => {
  const offer = 'https://example.com/offer';
  const symbols = [
    { text: EAN, y: 120, blur: 0.8, pixelsPerModule: 3.5, barHeight: 40 },
    { format: 'qr_code', text: offer, y: 350, pixelsPerModule: 5, blur: 0.5 },
  ] as const;
  const frames = [1, 2, 3].map((seed) => renderFrame({ symbols: [...symbols], noise: 2, seed }));
  const decoder = await openDecoder(ALL);
  expect(texts(decoder.decode(frames[0])).sort()).toEqual([EAN, offer]);
  const video = player(decoder.stream());
  video.show(frames, 1);
  expect(video.texts().sort()).toEqual([EAN, offer]);
});

describe('the inspection of a damaged QR Code', () => {
  const text = 'https://example.com/damaged';

  test('marks the module and the codeword that were repaired', async () => {
    const grid = gridOf({ text });
    const corner = grid.ink.length - 1;
    const ink = Array.from(grid.ink, (module, index) =>
      index === corner - grid.width - 1 ? 1 - module : module,
    );
    const { grids } = (await openDecoder(ALL)).inspect(draw({ grid: { ...grid, ink } }));
    const { barcode, repairs, codewords } = grids.find(({ failure }) => failure === null)!;
    expect(barcode?.rawValue).toBe(text);
    expect([...repairs.data.keys()].filter((index) => repairs.data[index])).toEqual([
      corner - grid.width - 1,
    ]);
    expect(codewords.filter(({ state }) => state !== 'sound')).toHaveLength(1);
  });

  test('says when it is past repair', async () => {
    const { barcodes, grids } = (await openDecoder(ALL)).inspect(
      draw({ grid: withScrambledMiddle(gridOf({ text })) }),
    );
    expect(barcodes).toEqual([]);
    expect(grids).toContainEqual(
      expect.objectContaining({ format: 'qr_code', failure: 'error-correction', barcode: null }),
    );
  });
});
