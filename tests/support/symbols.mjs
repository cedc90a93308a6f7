import bwipjs from 'bwip-js/node';
import { seededRandom } from './random.mjs';

const ENCODERS = {
  ean_13: 'ean13',
  ean_8: 'ean8',
  upc_a: 'upca',
  upc_e: 'upce',
  code_128: 'code128',
  code_39: 'code39',
  code_93: 'code93',
  itf: 'interleaved2of5',
  codabar: 'rationalizedCodabar',
  databar: 'databaromni',
  databar_expanded: 'databarexpanded',
};

const GRID_ENCODERS = {
  qr_code: 'qrcode',
  micro_qr_code: 'microqrcode',
  rm_qr_code: 'rectangularmicroqrcode',
  data_matrix: 'datamatrix',
  aztec: 'azteccode',
  pdf417: 'pdf417',
};

/**
 * @typedef {{ ink: ArrayLike<number>, width: number, height: number }} Grid Square modules by rows; 1 is ink.
 *
 * @typedef {object} SymbolSpec
 * @property {keyof typeof ENCODERS | keyof typeof GRID_ENCODERS} [format] Default: ean_13.
 * @property {string} [text] As `rawValue` gives it; DataBar Expanded takes "(01)...". An add-on follows a space.
 * @property {string} [encoder] A bwip-js name in place of the format's, such as "gs1-128" or "code39ext".
 * @property {Record<string, unknown>} [encoderOptions]
 * @property {number[]} [widths] Bars and spaces in modules, in place of an encoded text.
 * @property {Grid} [grid] The modules of a 2D symbol, likewise.
 */

/**
 * The widths of a symbol's bars and spaces in modules, from its first bar, by an independent encoder.
 * @param {SymbolSpec} symbol
 * @returns {number[]}
 */
export function barWidths({ format = 'ean_13', text = '', encoder, encoderOptions, widths }) {
  if (widths) return widths;
  const [encoded] = bwipjs.raw({
    bcid: encoder ?? ENCODERS[/** @type {keyof typeof ENCODERS} */ (format)],
    text: format === 'databar' ? `(01)${text}` : text,
    includecheck: format === 'code_93',
    ...encoderOptions,
  });
  const all = [.../** @type {{ sbs: number[] }} */ (encoded).sbs];
  // DataBar starts with a space, which bwip-js gives as a first bar of no width.
  const fromBar = all[0] === 0 ? all.slice(2) : all;
  return fromBar.length % 2 ? fromBar : fromBar.slice(0, -1);
}

/** @param {{ format?: string, grid?: Grid }} symbol */
export const isGrid = ({ format = 'ean_13', grid }) => Boolean(grid) || format in GRID_ENCODERS;

/**
 * The modules of a 2D symbol, by an independent encoder. A text is encoded as UTF-8; with the option
 * `binarytext`, each of its characters is one byte.
 * @param {SymbolSpec} symbol
 * @returns {Grid}
 */
export function gridOf({ format = 'qr_code', text = '', encoder, encoderOptions, grid }) {
  if (grid) return grid;
  const [encoded] = bwipjs.raw({
    bcid: encoder ?? GRID_ENCODERS[/** @type {keyof typeof GRID_ENCODERS} */ (format)],
    text,
    // The encoder does not choose among this format's shapes.
    ...(format === 'rm_qr_code' && { version: 'R13x77' }),
    ...encoderOptions,
  });
  const {
    pixs,
    pixx: width,
    pixy: height,
  } = /** @type {{ pixs: number[], pixx: number, pixy: number }} */ (encoded);
  // A row of PDF417 is given once, and printed several modules high.
  const rowHeight = (width * height) / pixs.length;
  const ink = Uint8Array.from(
    { length: width * height },
    (_, index) => pixs[Math.floor(index / width / rowHeight) * width + (index % width)],
  );
  return { ink, width, height };
}

/**
 * The symbol with random modules in its middle rows: its finders stay, and it is past repair.
 * @param {Grid} grid
 * @returns {Grid}
 */
export function withScrambledMiddle({ ink, width, height }) {
  /** @type {(position: number, side: number, margin: number) => boolean} */
  const isWithin = (position, side, margin) => position >= margin * side && position < (1 - margin) * side;
  const random = seededRandom(1);
  const scrambled = Array.from(ink, (module, index) => {
    const isHit = isWithin(Math.floor(index / width), height, 0.33) && isWithin(index % width, width, 0.05);
    return isHit ? Number(random() < 0.5) : module;
  });
  return { ink: scrambled, width, height };
}

/**
 * One of the two Data Matrix symbols whose message is "AB".
 * @param {0 | 1} index
 * @returns {SymbolSpec & { pixelsPerModule: number }}
 */
export function partOfMessage(index) {
  // The mark of a structured append; the place, and 17 less the count; the message's number; a letter.
  const codewords = [233, 16 * index + 17 - 2, 1, 7, 'AB'.charCodeAt(index) + 1];
  const text = codewords.map((codeword) => `^${String(codeword).padStart(3, '0')}`).join('');
  return { format: 'data_matrix', text, encoderOptions: { raw: true }, pixelsPerModule: 6 };
}
