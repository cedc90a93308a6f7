import { createDecoder } from 'guardbar';
import { describe, expect, test } from 'vitest';
import { GROUPS } from '../../web/lib/decoder/formats.ts';
import {
  barWidths,
  openDecoder,
  randomEan13,
  renderBarcode,
  seededRandom,
  withCheckDigit,
} from './support.ts';

const DIGITS = '0123456789';
const CODE_39 = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%`;
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

const between = (random, low: number, high: number) => low + random() * (high - low);
const pick = (random, alphabet: string, least: number, most = least) =>
  Array.from(
    { length: Math.floor(between(random, least, most + 1)) },
    () => alphabet[Math.floor(random() * alphabet.length)],
  ).join('');
const gtin = (random, length: number) => withCheckDigit(pick(random, DIGITS, length - 1));
const retail = (text: string) => ({ text, expected: { rawValue: text, gtin: text.padStart(14, '0') } });
const plain = (text: string) => ({ text, expected: { rawValue: text } });

/** For each kind of symbol: its format, its identifier, and a random text with what it must read as. */
const KINDS = {
  'EAN-13': ['ean_13', ']E0', (random) => retail(randomEan13(random))],
  'EAN-8': ['ean_8', ']E4', (random) => retail(gtin(random, 8))],
  'UPC-A': ['upc_a', ']E0', (random) => retail(gtin(random, 12))],
  'UPC-E': [
    'upc_e',
    ']E0',
    (random) => {
      const [maker, item] = [pick(random, '123456789', 5), pick(random, '56789', 1)];
      const full = withCheckDigit(`0${maker}0000${item}`);
      const text = `0${maker}${item}${full.at(-1)}`;
      return { text, expected: { rawValue: text, gtin: `00${full}` } };
    },
  ],
  'Code 128': ['code_128', ']C0', (random) => plain(pick(random, ASCII, 4, 10))],
  'Code 128 digits': ['code_128', ']C0', (random) => plain(pick(random, DIGITS, 8, 20))],
  'GS1-128': ['code_128', ']C1', (random) => ({ encoder: 'gs1-128', ...gs1(random) })],
  'Code 39': ['code_39', ']A0', (random) => plain(pick(random, CODE_39, 4, 9))],
  'Code 93': ['code_93', ']G0', (random) => plain(pick(random, CODE_39, 4, 10))],
  ITF: ['itf', ']I0', (random) => plain(pick(random, DIGITS, random() < 0.5 ? 8 : 12))],
  'ITF-14': ['itf', expect.stringMatching(/^\]I[01]$/), (random) => retail(gtin(random, 14))],
  Codabar: [
    'codabar',
    ']F0',
    (random) =>
      plain(pick(random, 'ABCD', 1) + pick(random, `${DIGITS}-$:/.+`, 5, 10) + pick(random, 'ABCD', 1)),
  ],
  DataBar: ['databar', ']e0', (random) => retail(gtin(random, 14))],
  'DataBar Expanded': ['databar_expanded', ']e0', gs1],
} as const;

function gs1(random) {
  const [product, batch, count] = [gtin(random, 14), pick(random, 'ABC123', 1, 3), pick(random, '123', 1)];
  return {
    text: `(01)${product}(10)${batch}(30)${count}`,
    expected: { rawValue: `01${product}10${batch}\x1d30${count}`, gtin: product },
  };
}

/** A random symbol at a random angle and scale, in a frame just large enough. */
function sample(kind: keyof typeof KINDS, seed: number, blur: number) {
  const random = seededRandom(seed);
  const [format, symbologyIdentifier, make] = KINDS[kind];
  const { expected, ...symbol } = make(random);
  const widths = barWidths({ format, ...symbol });
  const pixelsPerModule = between(random, 2, 3.5);
  const side = Math.ceil((widths.reduce((sum, width) => sum + width) + 60) * pixelsPerModule);
  const scene = { width: side, height: side, angle: 360 * random(), noise: 2, seed };
  return {
    frame: renderBarcode({ ...scene, widths, pixelsPerModule, blur }),
    expected: { format, symbologyIdentifier, gtin: undefined, ...expected },
  };
}

const contents = (barcodes) =>
  barcodes.map(({ format, symbologyIdentifier, rawValue, gtin }) => ({
    format,
    symbologyIdentifier,
    rawValue,
    gtin,
  }));

const everyFormat = await createDecoder();

test('every format has a round trip', () => {
  expect(new Set(Object.values(KINDS).map(([format]) => format))).toEqual(new Set(GROUPS.linear));
});

describe.each(Object.keys(KINDS) as (keyof typeof KINDS)[])('%s', (kind) => {
  const [format] = KINDS[kind];
  const sharp = [1, 2, 3, 4, 5, 6].map((seed) => sample(kind, seed, 0.05 * seed));
  const blurred = [5, 6, 7].map((seed) => sample(kind, 10 + seed, seed / 10));

  test('reads back, alone and with every format on', async () => {
    const alone = await openDecoder({ formats: [format] });
    for (const { frame, expected } of [...sharp, ...blurred]) {
      expect.soft(contents(everyFormat.decode(frame))).toEqual([expected]);
      expect.soft(contents(alone.decode(frame))).toEqual([expected]);
    }
  });

  test('is confirmed by a stream within two frames', () => {
    for (const { frame, expected } of sharp) {
      const stream = everyFormat.stream();
      expect.soft(contents([...stream.push(frame, 0), ...stream.push(frame, 33)])).toEqual([expected]);
      stream.dispose();
    }
  });

  test('is never read as another format', async () => {
    // A UPC-A is an EAN-13 too.
    const same = format === 'upc_a' ? ['upc_a', 'ean_13'] : [format];
    const others = await openDecoder({ formats: GROUPS.linear.filter((other) => !same.includes(other)) });
    for (const { frame } of [...sharp, ...blurred]) expect.soft(contents(others.decode(frame))).toEqual([]);
  });
});

test('Code 128 gives control characters, and Latin-1 through FNC4', () => {
  const symbol = { format: 'code_128', text: 'a^009^000B^233^255', encoderOptions: { parse: true } };
  expect(everyFormat.decode(renderBarcode({ ...symbol, width: 900 }))).toMatchObject([
    { rawValue: 'a\t\0Béÿ' },
  ]);
});

test("an ITF cut by the frame's edge never gives a shorter number", () => {
  for (let x = -100; x <= 150; x += 7) {
    const frame = renderBarcode({ format: 'itf', text: '15400141288763123456', x, pixelsPerModule: 2.5 });
    expect(contents(everyFormat.decode(frame)), `centred at ${x}`).toEqual([]);
  }
});
