// What a scanner looks at for most of its time: a desk, and a code that it has read already.
import { drawSymbol, seededRandom } from '../../tests/support/index.mjs';
import { HD } from './sets.mjs';

const FRAMES = 150;
/** By then a code has read, and a desk has been searched once. */
const TIMED_FROM = 30;
/** So many frames are drawn, and played forwards and backwards. */
const DRAWN = 16;
/** A standard deviation, in gray levels. */
const NOISE = 3;

/** A keyboard, a page of print, the spines of books and a striped cloth, on wood. */
function desk() {
  const random = seededRandom(1);
  const data = new Uint8Array(HD.width * HD.height);
  /** @type {(left: number, top: number, width: number, height: number, grayAt: (x: number, y: number) => number) => void} */
  function lay(left, top, width, height, grayAt) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) data[(top + y) * HD.width + left + x] = grayAt(x, y);
    }
  }
  const chances = Array.from({ length: 4093 }, random);
  /** Letters of 4 by 6 dots, each 2 pixels wide. @type {(x: number, y: number) => boolean} */
  const isInk = (x, y) =>
    x % 11 < 8 && y % 20 < 12 && chances[((x >> 1) * 31 + (y >> 1) * 577) % chances.length] < 0.45;
  lay(0, 0, HD.width, HD.height, (x, y) => 130 + 12 * Math.sin(y / 5 + 3 * Math.sin(x / 170)));
  lay(40, 470, 700, 230, (x, y) =>
    x % 46 < 6 || y % 46 < 6 ? 110 : x % 46 < 22 && y % 46 < 22 && isInk(x, y) ? 200 : 45,
  );
  lay(880, 260, 360, 440, (x, y) => (x > 24 && x < 336 && isInk(x, y + (x >> 4)) ? 70 : 215));
  lay(60, 20, 420, 260, (x) => (x % 28 < 3 ? 30 : 60 + 150 * chances[Math.floor(x / 28)]));
  lay(760, 20, 480, 190, (x, y) => 140 + 55 * Math.sin((x + 0.3 * y) / 2.5 + Math.sin(y / 40)));
  return data;
}

/**
 * @param {string} name
 * @param {{ format: 'ean_13' | 'qr_code', text: string, pixelsPerModule: number }} [code]
 * @returns {import('./streams.mjs').Clip}
 */
function clipOf(name, code) {
  function* frames() {
    const [random, background] = [seededRandom(2), desk()];
    const drawn = Array.from({ length: DRAWN }, (_, index) => {
      const frame = { data: background.slice(), ...HD };
      // A hand sways by about a pixel a frame.
      if (code)
        drawSymbol(frame, {
          ...code,
          x: 620 + index,
          y: 350 + 4 * Math.sin(index / 3),
          angle: 8 + index / 8,
          blur: 0.4,
        });
      const levels = new Uint8ClampedArray(frame.data.buffer);
      for (let i = 0; i < levels.length; i++) levels[i] += (random() + random() + random() - 1.5) * 2 * NOISE;
      return frame;
    });
    const loop = [...drawn, ...drawn.slice(1, -1).reverse()];
    for (let index = 0; index < FRAMES; index++) yield loop[index % loop.length];
  }
  return { name, expect: code ? [code] : [], frames, timedFrom: TIMED_FROM, isSteady: true };
}

export const HELD_CLIPS = [
  clipOf('held EAN-13', { format: 'ean_13', text: '4006381333931', pixelsPerModule: 3 }),
  clipOf('held QR Code', { format: 'qr_code', text: 'https://example.com/ticket/4711', pixelsPerModule: 6 }),
  clipOf('cluttered desk'),
];
