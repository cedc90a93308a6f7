import { renderFrame, seededRandom } from '../../tests/support/index.mjs';
import { measure, quantile } from './measure.mjs';
import { HD } from './sets.mjs';
import { startTable } from './table.mjs';

const FRAMES = 60;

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
  const symbols = Array.from({ length: columns * rows }, (_, index) => ({
    widths: randomBars(random, bars),
    x: (((index % columns) + 0.5) * HD.width) / columns,
    y: ((Math.floor(index / columns) + 0.5) * HD.height) / rows,
    angle: 16 * random() - 8,
    barHeight: (0.5 * HD.height) / rows / pixelsPerModule,
    pixelsPerModule,
    blur,
  }));
  return renderFrame({ ...HD, symbols, noise: 3, seed });
}

/** @type {Record<string, (seed: number) => import('./sets.mjs').GrayFrame>} */
const SCENES = {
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
};

/**
 * Scenes that look like barcodes and are none: held still, which lets a search go deep, and then changing.
 * @param {import('./readers.mjs').Reader} reader
 */
export async function printWorstCase(reader) {
  const printRow = startTable(
    'stream.push on hostile 720p scenes, in milliseconds: the least of 3 runs for each frame.',
    [
      ['scene', -21],
      ['wrong', 5],
      ['median', 8],
      ['slowest', 8],
    ],
  );
  for (const [name, draw] of Object.entries(SCENES)) {
    const variants = [1, 2, 3, 4, 5, 6].map(draw);
    const frames = Array.from(
      { length: FRAMES },
      (_, index) => variants[index < FRAMES / 2 ? 0 : index % variants.length],
    );
    const [{ times, wrong }] = await measure(
      [reader],
      [{ name, expect: [], isClip: true, load: async () => frames }],
      3,
    );
    printRow([name, wrong.length, quantile(times, 0.5).toFixed(2), quantile(times, 1).toFixed(2)]);
  }
}
