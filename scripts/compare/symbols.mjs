import { withCheckDigit } from '../../tests/support/random.mjs';
import { byBwip, byStyling, byZint } from './encoders.mjs';

/**
 * @typedef {import('./dice.mjs').Dice} Dice
 *
 * @typedef {object} Request What to ask each encoder for.
 * @property {string} text As it should be read.
 * @property {string} [data] As the encoders take it, if that differs.
 * @property {string} [size]
 * @property {string} [zint] Options.
 * @property {Record<string, unknown>} [bwip] Options.
 * @property {string} [bwipName]
 *
 * @typedef {object} Kind
 * @property {string} format
 * @property {string} zint
 * @property {string} bwip
 * @property {'bars' | 'stack' | 'grid'} layout
 * @property {number} quiet The blank that its standard asks for, in modules.
 * @property {number} weight How often it is drawn.
 * @property {(dice: Dice, share: number) => Request} request `share` picks the size, from 0 up to 1.
 *
 * @typedef {object} Printed
 * @property {import('./encoders.mjs').Bitmap} bitmap
 * @property {number} cellsPerModule
 * @property {Kind} kind
 * @property {{ format: string, text: string }} label
 * @property {Record<string, string>} traits
 */

const DIGITS = '0123456789';
const CAPITALS = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZ`;
const LETTERS = `${CAPITALS}abcdefghijklmnopqrstuvwxyz-./:`;

/** In the order of zint's numbers for them. */
const DATA_MATRIX_SIZES = [
  ...[10, 12, 14, 16, 18, 20, 22, 24, 26, 32, 36, 40, 44, 48, 52, 64, 72, 80, 88, 96, 104, 120, 132, 144].map(
    (side) => `${side}x${side}`,
  ),
  ...'8x18 8x32 12x26 12x36 16x36 16x48 8x48 8x64 8x80 8x96 8x120 8x144 12x64 12x88 16x64'.split(' '),
  ...'20x36 20x44 20x64 22x48 24x48 24x64 26x40 26x48 26x64'.split(' '),
];
const RMQR_SIZES = [7, 9, 11, 13, 15, 17].flatMap((rows) =>
  [...(rows === 11 || rows === 13 ? [27] : []), 43, 59, 77, 99, 139].map((columns) => `R${rows}x${columns}`),
);

/** @type {(share: number, count: number) => number} From 1. */
const nth = (share, count) => 1 + Math.floor(share * count);

/** @type {(dice: Dice, modules: number) => string} From nearly empty to nearly full. */
const filling = (dice, modules) =>
  dice.text(dice.pick([DIGITS, CAPITALS, LETTERS]), Math.ceil(dice.scale(0.1, 1) * (modules / 16)));

/** @type {(dice: Dice, length: number, first?: string) => string} */
const gtin = (dice, length, first = '123456789') =>
  withCheckDigit(dice.pick(first) + dice.text(DIGITS, length - 2));

/** @type {(dice: Dice, first?: string) => Request} */
function dataBar(dice, first) {
  const text = gtin(dice, 14, first);
  return { text, data: `(01)${text}` };
}

/** @type {(dice: Dice, share: number) => Request} */
const expanded = (dice, share) => ({
  text: `(01)${gtin(dice, 14)}(10)${dice.text(CAPITALS, nth(share, 14))}`,
});

/** @type {(dice: Dice) => Request} */
function upcE(dice) {
  const digits = `0${dice.text('123456789', 5)}${dice.pick('56789')}`;
  return { text: digits + withCheckDigit(`${digits.slice(0, 6)}0000${digits[6]}`).slice(-1) };
}

/** @type {Kind['request']} */
function qrCode(dice, share) {
  const version = nth(share, 40);
  const level = dice.pick('LMQH');
  return {
    text: filling(dice, (17 + 4 * version) ** 2 / 2),
    size: String(version),
    zint: `version=${version},ecLevel=${level}`,
    // Choosing the mask takes bwip-js far longer than the rest.
    bwip: { version: String(version), eclevel: level, mask: dice.whole(1, 8) },
  };
}

/** @type {(first: number, count: number) => Kind['request']} */
const dataMatrix = (first, count) => (dice, share) => {
  const index = first + nth(share, count);
  const size = DATA_MATRIX_SIZES[index - 1];
  const [rows, columns] = size.split('x').map(Number);
  const shape = index > 30 ? 'rectangularextension' : index > 24 ? 'rectangular' : '';
  const text = filling(dice, (rows - 2) * (columns - 2));
  return { text, size, zint: `version=${index}`, bwip: { version: size }, bwipName: `datamatrix${shape}` };
};

/** @type {Kind['request']} */
function aztec(dice, share) {
  // zint counts the four compact sizes first. Full symbols of under four layers only program readers.
  const index = nth(share, 33);
  const [isCompact, layers] = index <= 4 ? [true, index] : [false, index - 1];
  return {
    text: filling(dice, ((isCompact ? 88 : 112) + 16 * layers) * layers),
    size: `${isCompact ? 'compact' : 'full'} ${layers}`,
    zint: `version=${isCompact ? layers : layers + 4}`,
    bwip: { layers, format: isCompact ? 'compact' : 'full' },
  };
}

/** @type {Kind['request']} */
function pdf417(dice, share) {
  const columns = nth(share, 20);
  const text = dice.text(LETTERS, dice.whole(2, 25) * columns);
  return { text, size: `${columns} columns`, zint: `columns=${columns}`, bwip: { columns } };
}

/** @type {(names: string, layout: Kind['layout'], quiet: number, weight: number, request: Kind['request']) => Kind} */
function kind(names, layout, quiet, weight, request) {
  const [format, zint, bwip] = names.split(' ');
  return { format, zint, bwip, layout, quiet, weight, request };
}

/** @type {Record<string, Kind>} */
export const KINDS = {
  'EAN-13': kind('ean_13 EAN13 ean13', 'bars', 11, 3, (dice) => ({ text: gtin(dice, 13) })),
  'EAN-8': kind('ean_8 EAN8 ean8', 'bars', 7, 1, (dice) => ({ text: gtin(dice, 8) })),
  'UPC-A': kind('upc_a UPCA upca', 'bars', 9, 1, (dice) => ({ text: gtin(dice, 12) })),
  'UPC-E': kind('upc_e UPCE upce', 'bars', 9, 1, upcE),
  'Code 128': kind('code_128 Code128 code128', 'bars', 10, 3, (dice, share) => ({
    text: dice.text(dice.pick([DIGITS, LETTERS]), 3 + nth(share, 30)),
  })),
  'Code 39': kind('code_39 Code39 code39', 'bars', 10, 1, (dice, share) => ({
    text: dice.text(CAPITALS, 3 + nth(share, 16)),
  })),
  'Code 93': kind('code_93 Code93 code93', 'bars', 10, 1, (dice, share) => ({
    text: dice.text(CAPITALS, 3 + nth(share, 20)),
    bwip: { includecheck: true },
  })),
  ITF: kind('itf ITF interleaved2of5', 'bars', 10, 1, (dice, share) => ({
    text: dice.text(DIGITS, 4 + 2 * nth(share, 10)),
  })),
  Codabar: kind('codabar Codabar rationalizedCodabar', 'bars', 10, 1, (dice, share) => ({
    text: dice.pick('ABCD') + dice.text(DIGITS, 4 + nth(share, 14)) + dice.pick('ABCD'),
  })),
  DataBar: kind('databar DataBarOmni databaromni', 'bars', 1, 1, (dice) => dataBar(dice)),
  'DataBar Limited': kind('databar DataBarLtd databarlimited', 'bars', 5, 0.5, (dice) => dataBar(dice, '01')),
  'DataBar Stacked': kind('databar DataBarStk databarstacked', 'stack', 1, 0.5, (dice) => dataBar(dice)),
  'DataBar Stacked Omni': kind('databar DataBarStkOmni databarstackedomni', 'stack', 1, 0.5, (dice) =>
    dataBar(dice),
  ),
  'DataBar Expanded': kind('databar_expanded DataBarExp databarexpanded', 'bars', 1, 0.5, expanded),
  'DataBar Expanded Stacked': kind(
    'databar_expanded DataBarExpStk databarexpandedstacked',
    'stack',
    1,
    0.5,
    expanded,
  ),
  'QR Code': kind('qr_code QRCode qrcode', 'grid', 4, 9, qrCode),
  'Micro QR': kind('micro_qr_code MicroQRCode microqrcode', 'grid', 2, 2, (dice, share) => {
    const version = nth(share, 4);
    const text = dice.text(DIGITS, dice.whole(1, 5 * version));
    return { text, size: `M${version}`, zint: `version=${version}`, bwip: { version: `M${version}` } };
  }),
  rMQR: kind('rm_qr_code RMQRCode rectangularmicroqrcode', 'grid', 2, 2, (dice, share) => {
    const index = nth(share, RMQR_SIZES.length);
    const size = RMQR_SIZES[index - 1];
    const [rows, columns] = size.slice(1).split('x').map(Number);
    return {
      text: filling(dice, (rows * columns) / 2),
      size,
      zint: `version=${index}`,
      bwip: { version: size },
    };
  }),
  'Data Matrix': kind('data_matrix DataMatrix datamatrix', 'grid', 1, 6, dataMatrix(0, 24)),
  'Data Matrix rectangle': kind('data_matrix DataMatrix datamatrix', 'grid', 1, 3, dataMatrix(24, 24)),
  Aztec: kind('aztec Aztec azteccode', 'grid', 0, 4, aztec),
  'Aztec rune': kind('aztec AztecRune aztecrune', 'grid', 0, 0.3, (dice) => {
    const data = String(dice.whole(0, 255));
    return { text: data.padStart(3, '0'), data };
  }),
  PDF417: kind('pdf417 PDF417 pdf417', 'stack', 2, 3, pdf417),
};

const WEIGHTS = Object.fromEntries(Object.entries(KINDS).map(([name, { weight }]) => [name, weight]));

/** @type {(dice: Dice, among?: string[]) => string} */
export const randomKind = (dice, among) => (among ? dice.pick(among) : dice.weighted(WEIGHTS));

/** @type {(bitmap: import('./encoders.mjs').Bitmap, height: number) => import('./encoders.mjs').Bitmap} */
function withBarsOf({ ink, width }, height) {
  const rows = new Uint8Array(width * height);
  for (let i = 0; i < rows.length; i++) rows[i] = ink[i % width];
  return { ink: rows, width, height };
}

/**
 * A symbol of a kind, by zint or by bwip-js.
 * @param {Dice} dice
 * @param {string} name
 * @param {number} share Picks the size, from 0 up to 1.
 * @returns {Promise<Printed>}
 */
export async function plainSymbol(dice, name, share) {
  const kind = KINDS[name];
  const encoder = dice.pick(['zint', 'bwip-js']);
  const hasBars = kind.layout === 'bars';
  // A text may be too long for its size, and then another is drawn.
  for (let tries = 0; tries < 100; tries++) {
    const { text, data = text, size, zint = '', bwip = {}, bwipName = kind.bwip } = kind.request(dice, share);
    const encoded =
      encoder === 'zint' ? await byZint(kind.zint, data, zint) : byBwip(bwipName, data, bwip, hasBars);
    if (!encoded) continue;
    const bitmap = hasBars ? withBarsOf(encoded, Math.round(dice.scale(12, 70))) : encoded;
    const traits = { kind: name, encoder, ...(size && { size: `${name} ${size}` }) };
    return { bitmap, cellsPerModule: 1, kind, label: { format: kind.format, text }, traits };
  }
  throw new Error(`${encoder} refuses every ${name}.`);
}

/**
 * A QR Code as a designer would have it.
 * @param {Dice} dice
 * @param {number} cellsPerModule
 * @returns {Promise<Printed>}
 */
export async function styledSymbol(dice, cellsPerModule) {
  const version = dice.whole(2, 6);
  const text = `https://${dice.text(LETTERS, 4 * version)}`;
  const style = {
    dots: dice.pick(['dots', 'rounded', 'classy', 'classy-rounded', 'extra-rounded', 'square']),
    rings: dice.pick(['dot', 'square', 'extra-rounded', 'dots', 'classy']),
    cores: dice.pick(['dot', 'square', 'dots']),
    eyeColour: dice.pick(['#000', '#000', '#555', '#999']),
  };
  const bitmap = await byStyling(text, version, style, cellsPerModule);
  const traits = { kind: 'QR Code', encoder: 'qr-code-styling', ...style };
  return { bitmap, cellsPerModule, kind: KINDS['QR Code'], label: { format: 'qr_code', text }, traits };
}
