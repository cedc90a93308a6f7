import { renderBarcode } from '../../tests/support/index.mjs';
import { watchHeaps } from '../../tests/support/wasm-heaps.mjs';
import { quantile } from './measure.mjs';
import { startTable } from './table.mjs';

const SIZES = [
  [1280, 720],
  [1920, 1080],
  [3840, 2160],
  [4000, 3000],
  [6000, 4000],
  [8000, 6000],
];
const TEXT = '4006381333931';

/** @param {typeof import('guardbar')} library */
export async function printScaling({ createDecoder }) {
  const printRow = startTable('decode against size: one code in a noisy frame, on a new decoder.', [
    ['frame', -21],
    ['read', 4],
    ['ms', 8],
    ['ms/megapixel', 12],
    ['heap MB', 8],
    ['bytes/pixel', 11],
  ]);
  const heaps = watchHeaps();
  for (const [width, height] of SIZES) {
    const frame = renderBarcode({ width, height, text: TEXT, angle: 10, blur: 0.3, noise: 3 });
    const decoder = await createDecoder();
    const read = decoder.decode(frame).some(({ rawValue }) => rawValue === TEXT);
    const times = Array.from({ length: 7 }, () => {
      const start = performance.now();
      decoder.decode(frame);
      return performance.now() - start;
    });
    const [median, pixels, bytes] = [quantile(times, 0.5), width * height, heaps.sizes().at(-1) ?? 0];
    printRow([
      `${width} x ${height}`,
      read ? 'yes' : 'no',
      median.toFixed(2),
      ((median * 1e6) / pixels).toFixed(2),
      (bytes / 2 ** 20).toFixed(1),
      (bytes / pixels).toFixed(2),
    ]);
    decoder.dispose();
  }
  heaps.stop();
}
