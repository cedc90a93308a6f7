// The files of the benchmark, with what each holds. Every 50 have the same make-up, so a short run is a fair
// sample of a long one.
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { MM, makePdf, makeSvg } from '../../../tests/support/documents.mjs';
import {
  randomEan13,
  renderBarcode,
  renderFrame,
  seededRandom,
  toImage,
  toPng,
} from '../../../tests/support/index.mjs';
import { run } from '../../run.mjs';
import { installTools } from '../../setup/tools.mjs';

/**
 * @typedef {{ name: string, codes: string[], isBroken?: boolean }} Truth Each code is "page:text".
 * @typedef {{ bytes: Uint8Array, extension: string, codes: string[], isBroken?: boolean }} Made
 * @typedef {import('../../../tests/support/documents.mjs').PageSpec} PageSpec
 */

export const SAMPLE = 50;
const LONG_PDF_PAGES = 200;
/** One in so many files is that long. */
const LONG_PDF_EVERY = 250;
const PHOTO = { width: 4032, height: 3024 };

/** A label on a grainy table, at a phone's 12 megapixels. */
async function makePhoto(/** @type {number} */ seed) {
  const text = randomEan13(seededRandom(seed));
  const table = toImage(renderFrame({ width: 1344, height: 1008, background: 150, noise: 5, seed }));
  const label = renderBarcode({
    text,
    width: 1200,
    height: 900,
    pixelsPerModule: 7,
    angle: 10 * seed,
    blur: 0.3,
    noise: 3,
  });
  const ground = await table.resize(PHOTO).toColourspace('srgb').raw().toBuffer();
  const image = sharp(ground, { raw: { ...PHOTO, channels: 3 } });
  const jpeg = image
    .composite([{ input: await toPng(label), left: 500 * seed, top: 400 * seed }])
    .jpeg({ quality: 90 });
  return { bytes: await jpeg.toBuffer(), extension: 'jpg', codes: [`1:${text}`] };
}

/** @type {(photo: Made, folder: string) => Made} */
function toHeic(photo, folder) {
  installTools(['heif']);
  const [from, to] = ['photo.jpg', 'photo.heic'].map((name) => path.join(folder, name));
  writeFileSync(from, photo.bytes);
  run('heif-enc', ['-q', '50', '-p', 'preset=ultrafast', '-o', to, from], { quiet: true });
  return { ...photo, bytes: readFileSync(to), extension: 'heic' };
}

/** @type {(pages: PageSpec[]) => Promise<Made>} */
async function toPdf(pages) {
  const codes = pages.flatMap(({ symbols = [] }, index) => symbols.map(({ text }) => `${index + 1}:${text}`));
  return { bytes: await makePdf(pages), extension: 'pdf', codes };
}

/** A4 with text. A Data Matrix of 6 mm is on the first page, and a QR Code on any second. */
function makeInvoice(/** @type {number} */ number) {
  /** @type {PageSpec[]} */
  const pages = [
    {
      lines: 20,
      symbols: [{ format: 'data_matrix', text: `INV-${10_000 + number}`, module: (6 * MM) / 14 }],
    },
    { lines: 10, symbols: [{ format: 'qr_code', text: `https://example.com/pay/${number}`, module: 2 }] },
  ];
  return toPdf(pages.slice(0, number % 3 ? 1 : 2));
}

/** @type {(number: number, count: number) => Promise<Made>} Parcel labels of 4 by 6 inches. */
const makeLabels = (number, count) =>
  toPdf(
    Array.from({ length: count }, (_, index) => ({
      size: [288, 432],
      rotate: 90 * (index % 4),
      lines: 4,
      symbols: [{ format: 'code_128', text: `P${number}-${index + 1}`, x: 40, y: 60, module: 1.2 }],
    })),
  );

/** @type {(file: Made, length: number) => Made} */
const cut = ({ bytes, extension }, length) => ({
  bytes: bytes.subarray(0, length),
  extension,
  codes: [],
  isBroken: true,
});

/**
 * Writes `count` files into `folder`, unless an earlier run has.
 * @param {string} folder
 * @param {number} count
 * @returns {Promise<Truth[]>}
 */
export async function writeMix(folder, count) {
  const listing = path.join(folder, 'truth.json');
  const earlier = existsSync(listing) ? JSON.parse(readFileSync(listing, 'utf8')) : [];
  if (earlier.length >= count) return earlier.slice(0, count);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });

  const photos = await Promise.all([1, 2, 3].map(makePhoto));
  const heic = toHeic(photos[0], folder);
  /** @type {(number: number) => Made | Promise<Made>} */
  const make = (number) => {
    const place = number % SAMPLE;
    if (number % LONG_PDF_EVERY === 21) return makeLabels(number, LONG_PDF_PAGES);
    if (place === 6) return heic;
    if (place === 13) return cut(photos[0], 100);
    if (place === 26) return cut(heic, heic.bytes.length >> 1);
    if (place === 39) return makeInvoice(number).then((invoice) => cut(invoice, 300));
    if (place === 46)
      return { bytes: makeSvg('code128', `SVG-${number}`), extension: 'svg', codes: [`1:SVG-${number}`] };
    if (place % 5 === 0) return photos[number % photos.length];
    return place % 5 === 2 ? makeInvoice(number) : makeLabels(number, 1 + (number % 2));
  };

  /** @type {Truth[]} */
  const truth = [];
  /** @type {Map<Uint8Array, string>} The photos repeat, and take their room on disk once. */
  const written = new Map();
  for (let number = 0; number < count; number++) {
    const { bytes, extension, codes, isBroken } = await make(number);
    const name = `${String(number).padStart(4, '0')}.${extension}`;
    const same = written.get(bytes);
    if (same) linkSync(same, path.join(folder, name));
    else writeFileSync(path.join(folder, name), bytes);
    written.set(bytes, path.join(folder, name));
    truth.push({ name, codes, isBroken });
  }
  writeFileSync(listing, JSON.stringify(truth));
  return truth;
}
