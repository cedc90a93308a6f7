import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { DOMImplementation, XMLSerializer } from '@xmldom/xmldom';
import bwipjs from 'bwip-js/node';
import sharp from 'sharp';
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer';
import { barWidths, gridOf } from '../../tests/support/symbols.mjs';

/**
 * @typedef {object} Bitmap
 * @property {ArrayLike<number>} ink By rows, from 0 for paper to 1.
 * @property {number} width
 * @property {number} height
 */

const require = createRequire(import.meta.url);
const wasmBinary = new Uint8Array(readFileSync(require.resolve('zxing-wasm/writer/zxing_writer.wasm')))
  .buffer;
prepareZXingModule({ overrides: { wasmBinary } });

/**
 * By zint, which is the encoder in zxing-wasm. Nothing if the text does not fit.
 * @param {string} format
 * @param {string} text
 * @param {string} options
 * @returns {Promise<Bitmap | undefined>}
 */
export async function byZint(format, text, options) {
  const { error, symbol } = await writeBarcode(text, {
    format: /** @type {import('zxing-wasm').WriteInputBarcodeFormat} */ (format),
    options,
    addQuietZones: false,
  });
  if (error) return undefined;
  const { data, width, height } = symbol;
  return { ink: Uint8Array.from(data, (gray) => Number(gray === 0)), width, height };
}

/** The modules that each row of a stacked DataBar is high. bwip-js gives every row once. */
const ROW_HEIGHTS = /** @type {Record<string, number[]>} */ ({
  databarstacked: [5, 1, 7],
  databarstackedomni: [33, 1, 1, 1, 33],
  databarexpandedstacked: [34, 1, 1, 1],
});

/**
 * By bwip-js. Nothing if the text does not fit.
 * @param {string} encoder
 * @param {string} text
 * @param {Record<string, unknown>} encoderOptions
 * @param {boolean} isOneRow
 * @returns {Bitmap | undefined}
 */
export function byBwip(encoder, text, encoderOptions, isOneRow) {
  try {
    if (isOneRow) {
      const widths = barWidths({ encoder, text, encoderOptions });
      const ink = widths.flatMap((width, index) => Array(Math.round(width)).fill(1 - (index % 2)));
      return { ink, width: ink.length, height: 1 };
    }
    const heights = ROW_HEIGHTS[encoder];
    if (!heights) return gridOf({ encoder, text, encoderOptions });
    const [{ pixs, pixx: width }] = /** @type {{ pixs: number[], pixx: number }[]} */ (
      bwipjs.raw({ bcid: encoder, text, ...encoderOptions })
    );
    const ink = Array.from({ length: pixs.length / width }, (_, row) =>
      Array(heights[row % heights.length]).fill([...pixs.slice(row * width, (row + 1) * width)]),
    ).flat(2);
    return { ink, width, height: ink.length / width };
  } catch (error) {
    if (/^bwipp\./.test(/** @type {Error} */ (error).message)) return undefined;
    throw error;
  }
}

/** All that qr-code-styling needs of a browser to write SVG. */
class Page {
  window = { document: new DOMImplementation().createDocument(null, ''), XMLSerializer };
}

/**
 * A QR Code by qr-code-styling.
 * @param {string} text
 * @param {number} version
 * @param {{ dots: string, rings: string, cores: string, eyeColour: string }} style
 * @param {number} cellsPerModule
 * @returns {Promise<Bitmap>}
 */
export async function byStyling(text, version, { dots, rings, cores, eyeColour }, cellsPerModule) {
  const Styling = require('qr-code-styling/lib/qr-code-styling.common.js').QRCodeStyling;
  const side = (17 + 4 * version) * cellsPerModule;
  const svg = await new Styling({
    jsdom: Page,
    type: 'svg',
    width: side,
    height: side,
    data: text,
    qrOptions: { typeNumber: version, errorCorrectionLevel: 'M' },
    dotsOptions: { type: dots },
    cornersSquareOptions: { type: rings, color: eyeColour },
    cornersDotOptions: { type: cores, color: eyeColour },
  }).getRawData('svg');
  // The library quotes its references, which not every SVG renderer follows.
  const plain = Buffer.from(String(svg).replace(/url\('(#[^']*)'\)/g, 'url($1)'));
  const gray = await sharp(plain).flatten({ background: '#fff' }).greyscale().raw().toBuffer();
  return { ink: Float32Array.from(gray, (level) => 1 - level / 255), width: side, height: side };
}
