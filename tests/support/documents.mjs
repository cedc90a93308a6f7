// PDFs for tests, written by pdf-lib from the symbols of bwip-js.
import { readFileSync } from 'node:fs';
import { degrees, PDFDocument, PDFName, PDFString, StandardFonts } from '@cantoo/pdf-lib';
import bwipjs from 'bwip-js/node';
import { barWidths, gridOf, isGrid } from './symbols.mjs';

/**
 * @typedef {import('./symbols.mjs').SymbolSpec} SymbolSpec
 *
 * @typedef {object} Placing Lengths are in points, from the top left of the page before it is turned.
 * @property {number} [x] Of the symbol's top left.
 * @property {number} [y]
 * @property {number} [module] Default: 1.
 * @property {'path' | 'rectangles' | 'image' | 'font' | 'field' | 'annotation'} [as] How it is drawn. Default: path.
 *   A font has a glyph for a module of ink and one for paper.
 * @property {string} [ink] Red, green and blue, from 0 to 1.
 *
 * @typedef {object} PageSpec
 * @property {(SymbolSpec & Placing)[]} [symbols]
 * @property {[number, number]} [size] Default: A4.
 * @property {number} [rotate]
 * @property {Uint8Array} [scan] A JPEG that fills the page.
 * @property {number} [lines] Of text, from the middle of the page down.
 * @property {string} [paper] Red, green and blue, from 0 to 1.
 */

export const A4 = /** @type {[number, number]} */ ([595.28, 841.89]);
export const MM = 72 / 25.4;
const BAR_HEIGHT = 40;

/**
 * An EAN-13 at (220, 130) of 640 × 480, stored as a phone stores a photo: in tiles, and on its side. libheif and
 * x265 wrote it. It is kept as a file, since no package that the tests use writes HEVC.
 */
export const HEIC = {
  text: '5901234123457',
  bytes: () => readFileSync(new URL('photo.heic', import.meta.url)),
};

/** @param {SymbolSpec} symbol */
function modulesOf(symbol) {
  if (isGrid(symbol)) return { ...gridOf(symbol), rowHeight: 1 };
  const ink = barWidths(symbol).flatMap((width, index) => Array(width).fill(1 - (index % 2)));
  return { ink, width: ink.length, height: 1, rowHeight: BAR_HEIGHT };
}

/**
 * Runs of ink along each row, in modules, with y upwards from the symbol's foot.
 * @param {ReturnType<typeof modulesOf>} modules
 */
function rectanglesOf({ ink, width, height, rowHeight }) {
  return Array.from({ length: height }, (_, row) =>
    [
      ...Array.from({ length: width }, (_, x) => ink[row * width + x])
        .join('')
        .matchAll(/1+/g),
    ].map((run) => `${run.index} ${(height - 1 - row) * rowHeight} ${run[0].length} ${rowHeight} re`),
  ).flat();
}

/**
 * @param {import('@cantoo/pdf-lib').PDFContext} context
 * @param {number} rowHeight
 */
function moduleFont(context, rowHeight) {
  const glyph = (/** @type {string} */ drawing) =>
    context.register(context.stream(`1 0 0 0 1 ${rowHeight} d1 ${drawing}`));
  return context.register(
    context.obj({
      Type: 'Font',
      Subtype: 'Type3',
      FontBBox: [0, 0, 1, rowHeight],
      FontMatrix: [1, 0, 0, 1, 0, 0],
      CharProcs: { zero: glyph(''), one: glyph(`0 0 1 ${rowHeight} re f`) },
      Encoding: { Differences: [48, 'zero', 'one'] },
      FirstChar: 48,
      LastChar: 49,
      Widths: [1, 1],
    }),
  );
}

/**
 * Returns what goes in the page's own drawing.
 * @param {import('@cantoo/pdf-lib').PDFPage} page
 * @param {SymbolSpec & Placing} symbol
 */
function drawSymbol(page, { x = 100, y = 100, module = 1, as = 'path', ink = '0 0 0', ...symbol }) {
  const { context } = page.doc;
  const modules = modulesOf(symbol);
  const [width, height] = [modules.width, modules.height * modules.rowHeight];
  const foot = page.getHeight() - y - height * module;
  const placed = (/** @type {string} */ drawing) =>
    `q ${ink} rg ${module} 0 0 ${module} ${x} ${foot} cm ${drawing} Q`;
  const path = `${rectanglesOf(modules).join(as === 'rectangles' ? ' f ' : ' ')} f`;
  if (as === 'image') {
    const image = {
      Subtype: 'Image',
      Width: width,
      Height: modules.height,
      BitsPerComponent: 8,
      ColorSpace: 'DeviceGray',
    };
    const pixels = Uint8Array.from(modules.ink, (isInk) => (isInk ? 0 : 255));
    const name = page.node.newXObject('Code', context.register(context.flateStream(pixels, image)));
    return placed(`${width} 0 0 ${height} 0 0 cm ${name} Do`);
  }
  if (as === 'font') {
    const name = page.node.newFontDictionary('Bars', moduleFont(context, modules.rowHeight));
    return placed(`BT ${name} 1 Tf (${Array.from(modules.ink).join('')}) Tj ET`);
  }
  if (as !== 'field' && as !== 'annotation') return placed(path);
  const appearance = context.register(context.stream(path, { Subtype: 'Form', BBox: [0, 0, width, height] }));
  const common = {
    Type: 'Annot',
    F: 4,
    Rect: [x, foot, x + width * module, foot + height * module],
    AP: { N: appearance },
  };
  const kind =
    as === 'field'
      ? { Subtype: 'Widget', FT: 'Tx', T: PDFString.of(`code ${x} ${y}`) }
      : { Subtype: 'Stamp' };
  const annotation = context.register(context.obj({ ...common, ...kind }));
  page.node.addAnnot(annotation);
  if (as === 'field') page.doc.catalog.getOrCreateAcroForm().addField(annotation);
  return '';
}

/**
 * @param {PageSpec[]} pages
 * @param {{ userPassword?: string, ownerPassword?: string }} [lock]
 */
export async function makePdf(pages, lock) {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  for (const { symbols = [], size = A4, rotate = 0, scan, lines = 0, paper } of pages) {
    const page = pdf.addPage(size);
    page.setRotation(degrees(rotate));
    const drawing = symbols.map((symbol) => drawSymbol(page, symbol));
    if (paper) drawing.unshift(`q ${paper} rg 0 0 ${size[0]} ${size[1]} re f Q`);
    if (scan) {
      const name = page.node.newXObject('Scan', (await pdf.embedJpg(new Uint8Array(scan))).ref);
      drawing.unshift(`q ${size[0]} 0 0 ${size[1]} 0 0 cm ${name} Do Q`);
    }
    const face = lines > 0 && page.node.newFontDictionary('Text', font.ref);
    for (let line = 0; line < lines; line++) {
      const words = `${line + 1}   Item ${1000 + 37 * line}, delivered in full to the mill on Hill Lane, billed at ${line}.50 each`;
      drawing.push(`BT ${face} 10 Tf 60 ${size[1] / 2 - 13 * line} Td (${words}) Tj ET`);
    }
    page.node.set(PDFName.of('Contents'), pdf.context.register(pdf.context.flateStream(drawing.join('\n'))));
  }
  if (lock) pdf.encrypt(lock);
  return Buffer.from(
    await pdf.save({ updateFieldAppearances: false, useObjectStreams: false, objectsPerTick: Infinity }),
  );
}

/**
 * An SVG as bwip-js saves it, with no quiet zone and no background.
 * @param {string} bcid
 * @param {string} text
 */
export const makeSvg = (bcid, text, options = {}) => Buffer.from(bwipjs.toSVG({ bcid, text, ...options }));
