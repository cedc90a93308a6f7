import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { scan } from 'guardbar';
import { expect, test } from 'vitest';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { qrModel1, SIZES } from './qr-model-1.ts';
import { renderBarcode, toRgba } from './support.ts';

const wasm = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });

test.each(SIZES)('a QR Code of model 1 is read in version $version, level $level', async (size) => {
  const text = 'The first model. '.repeat(20).slice(0, Math.min(size.blocks * size.data - 4, 250));
  const draw = (view) => renderBarcode({ grid: qrModel1(text, size), pixelsPerModule: 4, ...view });
  expect(await scan(draw({ angle: 110, blur: 0.3, noise: 2 }), { formats: ['qr_code'] })).toMatchObject([
    { format: 'qr_code', rawValue: text, symbologyIdentifier: ']Q0' },
  ]);
  // zxing-wasm finds none of the larger ones.
  if (size.version < 7)
    expect(await readBarcodes(toRgba(draw({})), { formats: ['QRCodeModel1'] })).toMatchObject([{ text }]);
});
