import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/**
 * @typedef {import('./readers.mjs').Reader} Reader
 * @typedef {import('guardbar').BarcodeFormat} Format
 * @typedef {{ HEAPU8: Uint8Array, _malloc(size: number): number, _free(address: number): void }} Heap
 */

/**
 * Each format's names in zxing-wasm and in zbar-wasm, which reads fewer.
 * @type {Record<Format, { zxing: import('zxing-wasm').ReadInputBarcodeFormat[], zbar?: string }>}
 */
const NAMES = {
  ean_13: { zxing: ['EAN13'], zbar: 'EAN13' },
  ean_8: { zxing: ['EAN8'], zbar: 'EAN8' },
  upc_a: { zxing: ['UPCA'], zbar: 'UPCA' },
  upc_e: { zxing: ['UPCE'], zbar: 'UPCE' },
  code_128: { zxing: ['Code128'], zbar: 'CODE128' },
  code_39: { zxing: ['Code39'], zbar: 'CODE39' },
  code_93: { zxing: ['Code93'], zbar: 'CODE93' },
  itf: { zxing: ['ITF'], zbar: 'I25' },
  codabar: { zxing: ['Codabar'], zbar: 'CODABAR' },
  databar: { zxing: ['DataBarOmni', 'DataBarStk', 'DataBarStkOmni', 'DataBarLtd'], zbar: 'DATABAR' },
  databar_expanded: { zxing: ['DataBarExp', 'DataBarExpStk'], zbar: 'DATABAR_EXP' },
  qr_code: { zxing: ['QRCodeModel1', 'QRCodeModel2'], zbar: 'QRCODE' },
  micro_qr_code: { zxing: ['MicroQRCode'] },
  rm_qr_code: { zxing: ['RMQRCode'] },
  data_matrix: { zxing: ['DataMatrix'] },
  aztec: { zxing: ['AztecCode'] },
  pdf417: { zxing: ['PDF417'] },
  msi: { zxing: [] },
  code_11: { zxing: [] },
  industrial_2_of_5: { zxing: [] },
  telepen: { zxing: ['Telepen', 'TelepenAlpha', 'TelepenNumeric'] },
  pzn: { zxing: ['PZN'] },
  code_32: { zxing: ['Code32'] },
};

/** @type {Record<string, string>} */
const OURS = Object.fromEntries([
  ['ISBN', 'ean_13'],
  ['QRCode', 'qr_code'],
  ...Object.entries(NAMES).flatMap(([format, { zxing, zbar }]) =>
    [...zxing, zbar].map((name) => [name, format]),
  ),
]);

/**
 * Both peers ignore add-ons by default, so they are asked for them where a label has one.
 * @param {{ expect: import('./sets.mjs').Label[] }} sample
 */
const hasAddOn = (sample) => sample.expect.some((label) => label.addOn);

/**
 * Calls the wasm with gray pixels. The package's own function takes RGBA, and would be charged for converting it.
 * @param {string} name
 * @param {Format[]} formats
 * @param {object} [overrides]
 * @returns {Promise<Reader>}
 */
export async function zxingReader(name, formats, overrides) {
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
        formats: zxing.encodeFormats(formats.flatMap((format) => NAMES[format].zxing)),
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
            const { format, text, bytes, extra } = /** @type {import('zxing-wasm').ZXingReadResult} */ (
              results.get(index)
            );
            const addOn = hasAddOn(sample) && extra ? JSON.parse(extra).EanAddOn : undefined;
            return { format: OURS[format] ?? format, text: addOn ? text.slice(0, 13) : text, bytes, addOn };
          });
          /** @type {{ delete(): void }} */ (/** @type {unknown} */ (results)).delete();
          // guardbar's default leaves out an ITF this short, so one that no label lists is not held against zxing.
          return codes.filter(({ format, text }) => format !== 'itf' || text.length >= 6);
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

/**
 * @param {Format[]} formats
 * @returns {Promise<Reader>}
 */
export async function zbarReader(formats) {
  const zbar = await import('@undecaf/zbar-wasm');
  const plain = await zbar.ZBarScanner.create();
  const withAddOns = await zbar.ZBarScanner.create();
  // By default it has every format on but the two UPCs, which it reports as EAN-13.
  for (const [format, { zbar: name }] of Object.entries(NAMES)) {
    if (!name || formats.includes(/** @type {Format} */ (format))) continue;
    const type = zbar.ZBarSymbolType[/** @type {keyof typeof zbar.ZBarSymbolType} */ (`ZBAR_${name}`)];
    for (const scanner of [plain, withAddOns])
      scanner.setConfig(type, zbar.ZBarConfigType.ZBAR_CFG_ENABLE, 0);
  }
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
        const codes = symbols.map((symbol) => {
          const name = symbol.typeName.replace('ZBAR_', '');
          return { format: OURS[name] ?? name, text: symbol.decode() };
        });
        // An add-on comes as a symbol of its own.
        const addOn = codes.find(({ format }) => /^EAN[25]$/.test(format))?.text;
        return codes
          .filter(({ format }) => !/^(EAN[25]|COMPOSITE)$/.test(format))
          .map((code) => ({ ...code, addOn }));
      },
    }),
  };
}
