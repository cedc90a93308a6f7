// The README's moving picture. Its scenes are generated, and its outlines and captions are what a stream gave.
import { statSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { randomEan13, renderFrame, seededRandom } from '../../tests/support/index.mjs';
import { root } from '../run.mjs';

/**
 * @typedef {import('../../tests/support/frames.mjs').PlacedSymbol} PlacedSymbol
 * @typedef {import('guardbar').Barcode} Barcode
 * @typedef {{ symbolsAt(time: number): PlacedSymbol[], caption(events: Barcode[]): string, title: string }} Panel
 */

const FILE = 'docs/images/reading.webp';
const MOST_BYTES = 300_000;
const FRAME = { width: 640, height: 400 };
/** Pixels of the picture. */
const [PANEL_WIDTH, GAP, CAPTION_HEIGHT] = [400, 8, 36];
const SCALE = PANEL_WIDTH / FRAME.width;
const FRAME_MS = 1000 / 30;
/** The stream is given every frame, and the picture shows every third. */
const [FRAMES, FRAMES_FOR_EACH_SHOWN, LAST_FRAME_MS] = [75, 3, 1500];
const GREEN = '#2fd27a';

/** From 0 to 1, gently, while `time` goes from `from` to `to`. @type {(time: number, from: number, to: number) => number} */
function eased(time, from, to) {
  const share = Math.min(Math.max((time - from) / (to - from), 0), 1);
  return share * share * (3 - 2 * share);
}

/** @type {Panel} */
const BLURRED = {
  title: 'Out of focus',
  symbolsAt: (time) => [
    {
      format: 'ean_13',
      text: '4006381333931',
      x: 320 + 520 * (1 - eased(time, 0, 0.4)),
      y: 200,
      angle: -14 + 10 * eased(time, 0, 0.4),
      pixelsPerModule: 4.2,
      blur: 1,
    },
  ],
  caption: (events) => events[0]?.rawValue ?? '',
};

const random = seededRandom(1);
/** @type {PlacedSymbol[]} */
const SHEET = Array.from({ length: 18 }, (_, index) => {
  const format = /** @type {const} */ (['qr_code', 'ean_13', 'data_matrix', 'aztec'])[index % 4];
  const isBars = format === 'ean_13';
  return {
    format,
    text: isBars ? randomEan13(random) : `PARCEL ${1000 + 37 * index}`,
    x: 125 + 225 * Math.floor(index / 3),
    y: 70 + 130 * (index % 3),
    angle: 14 * (random() - 0.5),
    pixelsPerModule: isBars ? 1.9 : format === 'qr_code' ? 4 : 5,
    barHeight: 40,
    blur: 0.35,
  };
});

/** @type {Panel} */
const CROWD = {
  title: 'Each code once',
  symbolsAt: (time) =>
    SHEET.map((symbol) => ({ ...symbol, x: Number(symbol.x) - 720 * eased(time, 0.1, 0.9) })),
  caption: (events) => `${events.length} of ${SHEET.length}`,
};

/**
 * @param {Panel} panel
 * @param {readonly Barcode[]} visible
 * @param {Barcode[]} events
 */
function overlayOf({ title, caption }, visible, events) {
  const height = FRAME.height * SCALE;
  const outlines = visible.map(({ cornerPoints }) => {
    const points = cornerPoints.map(({ x, y }) => `${x * SCALE},${y * SCALE}`).join(' ');
    return `<polygon points="${points}" fill="${GREEN}" fill-opacity=".12" stroke="${GREEN}" stroke-width="3" stroke-linejoin="round"/>`;
  });
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${PANEL_WIDTH}" height="${height + CAPTION_HEIGHT}">
    ${outlines.join('')}
    <rect y="${height}" width="${PANEL_WIDTH}" height="${CAPTION_HEIGHT}" fill="#14181d"/>
    <g font-family="DejaVu Sans, sans-serif" font-size="15" transform="translate(0 ${height + 23})">
      <text x="14" fill="#dfe4ea">${title}</text>
      <text x="${PANEL_WIDTH - 14}" fill="${GREEN}" font-weight="bold" text-anchor="end">${caption(events)}</text>
    </g>
  </svg>`);
}

/**
 * The pictures of one panel. Throws unless each of its codes fired once.
 * @param {import('guardbar').Decoder} decoder
 * @param {Panel} panel
 */
async function picturesOf(decoder, panel) {
  const stream = decoder.stream();
  const [events, pictures] = [/** @type {Barcode[]} */ ([]), /** @type {Buffer[]} */ ([])];
  for (let index = 0; index < FRAMES; index++) {
    const symbols = panel.symbolsAt(index / FRAMES);
    const frame = renderFrame({ ...FRAME, symbols, background: 165, noise: 2, seed: index });
    events.push(...stream.push(frame, index * FRAME_MS));
    if (index % FRAMES_FOR_EACH_SHOWN > 0) continue;
    const gray = sharp(frame.data, { raw: { ...FRAME, channels: 1 } });
    const shown = gray.resize(PANEL_WIDTH).extend({ bottom: CAPTION_HEIGHT }).toColourspace('srgb');
    pictures.push(
      await shown
        .composite([{ input: overlayOf(panel, stream.visible, events) }])
        .png()
        .toBuffer(),
    );
  }
  stream.dispose();
  const [read, printed] = [
    events.map(({ rawValue }) => rawValue),
    panel.symbolsAt(0).map(({ text }) => text),
  ];
  if (String(read.sort()) !== String(printed.sort()))
    throw new Error(`"${panel.title}" gave ${read.join(', ')}.`);
  return pictures;
}

/** @param {typeof import('guardbar')} library */
export async function writeMovingPicture({ createDecoder }) {
  const decoder = await createDecoder({ formats: ['all'] });
  const [left, right] = [await picturesOf(decoder, BLURRED), await picturesOf(decoder, CROWD)];
  decoder.dispose();
  const join = { across: 2, shim: GAP, background: '#14181d' };
  const frames = await Promise.all(
    left.map((picture, index) => sharp([picture, right[index]], { join }).png().toBuffer()),
  );
  const delay = frames.map((_, index) =>
    index + 1 < frames.length ? Math.round(FRAME_MS * FRAMES_FOR_EACH_SHOWN) : LAST_FRAME_MS,
  );
  const file = path.join(root, FILE);
  await sharp(frames, { join: { animated: true } })
    .webp({ quality: 68, effort: 6, delay })
    .toFile(file);
  const { size } = statSync(file);
  if (size > MOST_BYTES) throw new Error(`${FILE} has ${size} bytes, and may have ${MOST_BYTES}.`);
  console.log(`${FILE}: ${size} bytes`);
}
