import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { FRAME_INTERVAL_MS } from './sets.mjs';

/**
 * @typedef {import('./sets.mjs').Code} Code
 * @typedef {import('./sets.mjs').GrayFrame} GrayFrame
 * @typedef {{ read(frame: GrayFrame, index: number): Code[] | Promise<Code[]>, close?(): void }} Session
 * @typedef {{ HEAPU8: Uint8Array, _malloc(size: number): number, _free(address: number): void }} Heap
 *
 * @typedef {object} Reader
 * @property {string} name
 * @property {(sample: { isClip?: boolean, expect: Code[] }) => Session} open
 */

/**
 * @param {import('guardbar').Decoder} decoder
 * @returns {Reader}
 */
export function guardbarReader(decoder) {
  /** @param {import('guardbar').Barcode[]} barcodes */
  const toCodes = (barcodes) =>
    barcodes.map(({ format, rawValue, addOn }) => ({ format, text: rawValue, addOn }));
  return {
    name: 'guardbar',
    open({ isClip }) {
      if (!isClip) return { read: (frame) => toCodes(decoder.decode(frame)) };
      const stream = decoder.stream();
      return {
        read: (frame, index) => toCodes(stream.push(frame, index * FRAME_INTERVAL_MS)),
        close: () => stream.dispose(),
      };
    },
  };
}

/**
 * Scoring needs to know only the retail formats.
 * @param {string} name
 */
const retailFormat = (name) =>
  ({ EAN13: 'ean_13', ISBN: 'ean_13', EAN8: 'ean_8', UPCA: 'upc_a', UPCE: 'upc_e' })[name] ?? name;

/**
 * Both peers ignore add-ons by default, so they are asked for them where a label has one.
 * @param {{ expect: Code[] }} sample
 */
const hasAddOn = (sample) => sample.expect.some((label) => label.addOn);

/**
 * Calls the wasm with gray pixels. The package's own function takes RGBA, and would be charged for converting it.
 * @param {string} name
 * @param {object} [overrides]
 * @returns {Promise<Reader>}
 */
export async function zxingReader(name, overrides) {
  const zxing = await import('zxing-wasm/reader');
  const wasmBinary = readFileSync(
    createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'),
  );
  const module = await zxing.prepareZXingModule({
    overrides: { wasmBinary: new Uint8Array(wasmBinary).buffer },
    fireImmediately: true,
  });
  // The package's types leave out Emscripten's own members.
  const heap = /** @type {Heap} */ (/** @type {unknown} */ (module));
  const defaults = zxing.defaultReaderOptions;
  return {
    name,
    open(sample) {
      const options = {
        ...defaults,
        ...overrides,
        formats: zxing.encodeFormats(['AllLinear']),
        binarizer: zxing.BINARIZERS.indexOf(defaults.binarizer),
        characterSet: zxing.CHARACTER_SETS.indexOf(defaults.characterSet),
        textMode: zxing.TEXT_MODES.indexOf('Plain'),
        eanAddOnSymbol: zxing.EAN_ADD_ON_SYMBOLS.indexOf(hasAddOn(sample) ? 'Read' : 'Ignore'),
      };
      return {
        read({ data, width, height }) {
          const address = heap._malloc(data.length);
          heap.HEAPU8.set(data, address);
          const results = module.readBarcodesFromPixmap(address, width, height, options);
          heap._free(address);
          const codes = Array.from({ length: results.size() }, (_, index) => {
            const { format, text, extra } = /** @type {import('zxing-wasm').ZXingReadResult} */ (
              results.get(index)
            );
            const addOn = hasAddOn(sample) && extra ? JSON.parse(extra).EanAddOn : undefined;
            return { format: retailFormat(format), text: addOn ? text.slice(0, 13) : text, addOn };
          });
          /** @type {{ delete(): void }} */ (/** @type {unknown} */ (results)).delete();
          // guardbar's default leaves out an ITF this short, so one that no label lists is not held against zxing.
          return codes.filter(({ format, text }) => format !== 'ITF' || text.length >= 6);
        },
      };
    },
  };
}

export const ZXING_TRIES_OFF = {
  tryHarder: false,
  tryRotate: false,
  tryInvert: false,
  tryDownscale: false,
  tryDenoise: false,
};

/** @returns {Promise<Reader>} */
export async function zbarReader() {
  const zbar = await import('@undecaf/zbar-wasm');
  const plain = await zbar.ZBarScanner.create();
  const withAddOns = await zbar.ZBarScanner.create();
  for (const type of [zbar.ZBarSymbolType.ZBAR_EAN2, zbar.ZBarSymbolType.ZBAR_EAN5]) {
    withAddOns.setConfig(type, zbar.ZBarConfigType.ZBAR_CFG_ENABLE, 1);
  }
  return {
    name: 'zbar-wasm',
    open: (sample) => ({
      async read({ data, width, height }) {
        const pixels = /** @type {ArrayBuffer} */ (/** @type {unknown} */ (data));
        const symbols = await zbar.scanGrayBuffer(
          pixels,
          width,
          height,
          hasAddOn(sample) ? withAddOns : plain,
        );
        const codes = symbols.map((symbol) => ({
          format: retailFormat(symbol.typeName.replace('ZBAR_', '')),
          text: symbol.decode(),
        }));
        // An add-on comes as a symbol of its own, and 2D codes are outside the comparison.
        const addOn = codes.find(({ format }) => /^EAN[25]$/.test(format))?.text;
        return codes
          .filter(({ format }) => !/^(EAN[25]|COMPOSITE|QRCODE)$/.test(format))
          .map((code) => ({ ...code, addOn }));
      },
    }),
  };
}
