import { gridOf, renderSheet, seededRandom } from '../../tests/support/index.mjs';
import { HD, randomWord } from './sets.mjs';

/**
 * @param {(x: number, y: number) => number} levelAt
 * @returns {import('./sets.mjs').GrayFrame}
 */
function paint(levelAt) {
  const data = new Uint8Array(HD.width * HD.height);
  for (let i = 0; i < data.length; i++) data[i] = levelAt(i % HD.width, Math.floor(i / HD.width));
  return { data, ...HD };
}

/**
 * Bars of one to four modules, between guards like an EAN's.
 * @param {() => number} random
 * @param {number} count
 */
const randomBars = (random, count) => [
  ...[1, 1, 1],
  ...Array.from({ length: count - 6 }, () => 1 + Math.floor(random() ** 2 * 4)),
  ...[1, 1, 1],
];

/**
 * @param {number} seed
 * @param {{ columns: number, rows: number, bars: number, pixelsPerModule: number, blur: number }} layout
 */
function patches(seed, { columns, rows, bars, pixelsPerModule, blur }) {
  const random = seededRandom(seed);
  const symbols = Array.from({ length: columns * rows }, () => ({
    widths: randomBars(random, bars),
    angle: 16 * random() - 8,
    barHeight: (0.5 * HD.height) / rows / pixelsPerModule,
    pixelsPerModule,
    blur,
  }));
  return renderSheet(symbols, { ...HD, columns, noise: 3, seed });
}

/**
 * Blocks of modules, each turned a little.
 * @param {number} seed
 * @param {{ columns: number, rows: number, pixelsPerModule: number, blur: number }} layout
 * @param {(random: () => number) => import('../../tests/support/symbols.mjs').Grid} make
 */
function grids(seed, { columns, rows, ...look }, make) {
  const random = seededRandom(seed);
  const symbols = Array.from({ length: columns * rows }, () => ({
    ...look,
    grid: make(random),
    angle: 16 * random() - 8,
  }));
  return renderSheet(symbols, { ...HD, columns, noise: 3, seed });
}

/**
 * Square rings, whose ink is listed from the centre outwards.
 * @param {number[]} inks
 */
function squareRings(inks) {
  const [last, width] = [inks.length - 1, 2 * inks.length - 1];
  /** @param {number} index */
  const ringOf = (index) =>
    Math.max(Math.abs((index % width) - last), Math.abs(Math.floor(index / width) - last));
  return {
    ink: Array.from({ length: width * width }, (_, index) => inks[ringOf(index)]),
    width,
    height: width,
  };
}

/**
 * Makes symbols with the fixed patterns of a real one and random modules between: those on which a few differ.
 * @param {import('../../tests/support/symbols.mjs').SymbolSpec} symbol
 */
function fakesOf(symbol) {
  const texts = seededRandom(1);
  const real = Array.from({ length: 12 }, () => gridOf({ ...symbol, text: randomWord(texts, 20) }));
  const { ink, width, height } = real[0];
  /** @param {() => number} random */
  return (random) => ({
    width,
    height,
    ink: Array.from(ink, (first, at) =>
      real.every((other) => other.ink[at] === first) ? first : +(random() < 0.5),
    ),
  });
}

/** @type {(side: number) => (seed: number) => import('./sets.mjs').GrayFrame} */
const checkerboard = (side) => (seed) =>
  paint((x, y) => ((Math.floor((x + seed) / side) + Math.floor(y / side)) % 2 ? 230 : 20));

const MANY_SMALL = { columns: 28, rows: 16, pixelsPerModule: 2.8, blur: 0.3 };
const FEW_BLURRED = { columns: 6, rows: 3, pixelsPerModule: 5, blur: 0.7 };

/**
 * 720p scenes that look like codes and hold none.
 * @type {Record<string, (seed: number) => import('./sets.mjs').GrayFrame>}
 */
export const HOSTILE_SCENES = {
  'white noise': (seed) => {
    const random = seededRandom(seed);
    return paint(() => random() * 256);
  },
  'fine stripes': (seed) => paint((x) => ((x + seed) & 2 ? 230 : 20)),
  'slanted stripes': (seed) => paint((x, y) => 128 + 100 * Math.sin((x + 0.6 * y + seed) / 2)),
  rings: (seed) => paint((x, y) => 128 + 100 * Math.sin(Math.hypot(x - 640, y - 360) / 1.7 + seed)),
  'bars, edge to edge': (seed) =>
    patches(seed, { columns: 1, rows: 1, bars: 301, pixelsPerModule: 2, blur: 0.7 }),
  '12 blurred fakes': (seed) =>
    patches(seed, { columns: 3, rows: 4, bars: 59, pixelsPerModule: 2.8, blur: 0.9 }),
  '60 soft fakes': (seed) =>
    patches(seed, { columns: 6, rows: 10, bars: 59, pixelsPerModule: 1.5, blur: 0.6 }),
  '300 patches': (seed) =>
    patches(seed, { columns: 20, rows: 15, bars: 15, pixelsPerModule: 1.5, blur: 0.4 }),
  'fine checkerboard': checkerboard(3),
  'coarse checkerboard': checkerboard(16),
  'random modules': (seed) => {
    const random = seededRandom(seed);
    const levels = Array.from({ length: (HD.width * HD.height) / 16 }, () => (random() < 0.5 ? 20 : 230));
    return paint((x, y) => levels[(y >> 2) * (HD.width >> 2) + (x >> 2)]);
  },
  '448 QR finders': (seed) => grids(seed, MANY_SMALL, () => squareRings([1, 1, 0, 1])),
  '448 Aztec finders': (seed) => grids(seed, MANY_SMALL, () => squareRings([1, 0, 1, 0, 1])),
  '18 fake QR Codes': (seed) =>
    grids(
      seed,
      FEW_BLURRED,
      fakesOf({ format: 'qr_code', encoderOptions: { version: 2, eclevel: 'L', fixedeclevel: true } }),
    ),
  'a fake QR Code 40': (seed) =>
    grids(seed, { columns: 1, rows: 1, pixelsPerModule: 3.3, blur: 0.5 }, (random) => {
      const { ink, width, height } = gridOf({ text: 'A', encoderOptions: { version: 40 } });
      // One module in eight is turned over, which leaves the patterns plain and the data past repair.
      return { width, height, ink: Array.from(ink, (each) => each ^ +(random() < 1 / 8)) };
    }),
  '18 fake Data Matrices': (seed) =>
    grids(seed, FEW_BLURRED, fakesOf({ format: 'data_matrix', encoderOptions: { version: '22x22' } })),
  '18 fake Aztecs': (seed) =>
    grids(seed, FEW_BLURRED, fakesOf({ format: 'aztec', encoderOptions: { format: 'full', layers: 3 } })),
  '12 fake PDF417s': (seed) =>
    grids(
      seed,
      { columns: 3, rows: 4, pixelsPerModule: 3, blur: 0.5 },
      fakesOf({ format: 'pdf417', encoderOptions: { columns: 3, rows: 10 } }),
    ),
};
