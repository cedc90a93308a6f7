import { expect, test } from 'vitest';
import { EAN, useLibraryPages } from './camera/fixture.ts';
import { renderBarcode, renderFrame, toPng } from './support/index.ts';

const SAMPLES = {
  aztec: 'Seat 14C',
  codabar: 'A401562B',
  code_128: 'Box-17',
  code_39: 'PART 42',
  code_93: 'SHELF9',
  data_matrix: 'LOT 2291',
  ean_13: EAN,
  ean_8: '96385074',
  itf: '10614141000415',
  pdf417: 'Boarding pass 0042',
  qr_code: 'https://example.com/menu',
  upc_a: '036000291452',
  upc_e: '04252614',
};

const script = `
import '/lib/polyfill.js';
window.found = async (source) =>
  (await new BarcodeDetector().detect(source)).map(({ format, rawValue }) => [format, rawValue]).sort();`;
const pack = renderFrame({
  symbols: [
    { text: EAN, x: 200 },
    { format: 'qr_code', text: SAMPLES.qr_code, x: 510, pixelsPerModule: 5 },
  ],
});
const { open, server } = useLibraryPages({ script }, { frames: [pack] });

test('finds each of the standard’s formats by default', async () => {
  const { get, run } = await open();
  expect(await get('BarcodeDetector.getSupportedFormats()')).toEqual(Object.keys(SAMPLES));
  for (const [format, text] of Object.entries(SAMPLES)) {
    server.routes['/code.png'] = await toPng(renderBarcode({ format, text, angle: 8 } as any));
    expect.soft(await run("return found(await (await fetch('/code.png')).blob())")).toEqual([[format, text]]);
  }
});

test('finds bars and a QR Code in one frame of a camera', async () => {
  const { run } = await open();
  const codes = await run(`const video = document.querySelector('video');
    video.srcObject = await navigator.mediaDevices.getUserMedia({ video: true });
    await video.play();
    return found(video);`);
  expect(codes).toEqual([
    ['ean_13', EAN],
    ['qr_code', SAMPLES.qr_code],
  ]);
});
