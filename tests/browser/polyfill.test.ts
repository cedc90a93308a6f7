import { expect, test } from 'vitest';
import { EAN, useLibraryPages } from './camera/fixture.ts';
import { renderFrame, toPng } from './support/index.ts';

const UPC = '036000291452';
const picture = await toPng(
  renderFrame({
    symbols: [
      { text: EAN, y: 120 },
      { format: 'upc_a', text: UPC, y: 360 },
    ],
  }),
);

// `native(formats, found)` installs a browser's own detector, which notes what it is asked in `asked`.
const script = `
import { BarcodeDetector as Detector } from '/lib/detector.js';
window.Detector = Detector;
window.asked = [];
window.native = (supported, found = []) => {
  window.BarcodeDetector = window.Native = class {
    static async getSupportedFormats() { if (supported instanceof Error) throw supported; return supported; }
    constructor({ formats }) { asked.push(formats); }
    async detect() { if (found instanceof Error) throw found; return found; }
  };
};
window.photo = async () => createImageBitmap(await (await fetch('/codes.png')).blob());
window.values = async (options) => {
  const image = await photo();
  return (await new BarcodeDetector(options).detect(image)).map(({ rawValue }) => rawValue).sort();
};`;
const { open, server } = useLibraryPages({ script, routes: { '/codes.png': picture } });

async function withPolyfill(before: string, statements: string) {
  const { run } = await open();
  return run(`${before}; await import('/lib/polyfill.js'); ${statements}`);
}

test('installs the detector where there is none', async () => {
  const result = await withPolyfill(
    'delete window.BarcodeDetector',
    "return [BarcodeDetector === Detector, Object.keys(window).includes('BarcodeDetector')]",
  );
  expect(result).toEqual([true, false]);
});

test('leaves a browser’s own detector that lacks nothing', async () => {
  const result = await withPolyfill(
    'native(await Detector.getSupportedFormats())',
    'await BarcodeDetector.getSupportedFormats(); return BarcodeDetector === Native',
  );
  expect(result).toBe(true);
});

test.each([
  ['supports nothing', 'native([])'],
  ['cannot list its formats', 'native(new Error("no service"))'],
  ['lists formats and has no service', 'native(["ean_13"], new DOMException("", "NotSupportedError"))'],
])('stands in for one that %s', async (_, native) => {
  const result = await withPolyfill(
    native,
    'return [await values(), (await BarcodeDetector.getSupportedFormats()).length]',
  );
  expect(result).toEqual([[UPC, EAN], 13]);
});

test('adds the formats that one lacks, and reports no code twice', async () => {
  const found = `[{ format: 'qr_code', rawValue: 'native' }, { format: 'ean_13', rawValue: '0${UPC}' }]`;
  const result = await withPolyfill(
    `native(['qr_code'], ${found})`,
    `return [await values(), await values({ formats: ['upc_a'] }), asked]`,
  );
  expect(result).toEqual([[`0${UPC}`, EAN, 'native'], [UPC], [['qr_code']]]);
});

test('loads no wasm for formats that one has, and keeps them when the wasm will not load', async () => {
  const result = await withPolyfill(
    "native(['qr_code'], [{ format: 'qr_code', rawValue: 'native' }])",
    "return [await values({ formats: ['qr_code'] }), await values({ wasmUrl: '/nowhere.wasm' })]",
  );
  expect(result).toEqual([['native'], ['native']]);
  expect(server.requests).not.toContain('/lib/guardbar.wasm');
});

test('reads the picture at the call, while the browser has not yet listed its formats', async () => {
  const result = await withPolyfill(
    'native(new Promise((list) => (window.list = list)))',
    `const canvas = new OffscreenCanvas(640, 480);
    canvas.getContext('2d').drawImage(await photo(), 0, 0);
    const pending = new BarcodeDetector({ formats: ['upc_a'] }).detect(canvas);
    canvas.width = 10;
    list([]);
    return (await pending).map(({ rawValue }) => rawValue);`,
  );
  expect(result).toEqual([UPC]);
});
