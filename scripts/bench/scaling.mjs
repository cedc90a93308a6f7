import { renderFrame, renderSheet } from '../../tests/support/index.mjs';
import { watchHeaps } from '../../tests/support/wasm-heaps.mjs';
import { quantile } from './measure.mjs';
import { score } from './score.mjs';
import { startTable } from './table.mjs';

/**
 * @typedef {import('../../tests/support/frames.mjs').PlacedSymbol & { format: string, text: string }} Printed
 * @typedef {import('./sets.mjs').Formats} Formats
 */

const SIZES = [
  [1280, 720],
  [1920, 1080],
  [3840, 2160],
  [4000, 3000],
  [6000, 4000],
  [8000, 6000],
];
const COUNTS = [1, 20, 100, 500];
const RUNS = 5;

/** @type {Printed[]} */
const ONE_OF_EACH = [
  { format: 'ean_13', text: '4006381333931', x: 280, y: 170 },
  { format: 'pdf417', text: 'A boarding pass', x: 280, y: 520 },
  { format: 'qr_code', text: 'https://example.com/', x: 680, y: 170 },
  { format: 'data_matrix', text: 'A small part', x: 680, y: 520 },
  { format: 'aztec', text: 'A train ticket', x: 900, y: 170 },
  { format: 'micro_qr_code', text: '12345', x: 1120, y: 170 },
  { format: 'rm_qr_code', text: 'A narrow label', x: 1020, y: 520 },
];

/** The width and height in pixels of a cell that holds one label of a sheet. */
const CELLS = /** @type {const} */ ({
  code_128: [220, 100],
  qr_code: [80, 80],
  data_matrix: [60, 60],
  aztec: [70, 70],
  pdf417: [260, 80],
});

/**
 * On a new decoder, whose heap is then what this frame needs.
 * @param {typeof import('guardbar')} library
 * @param {Formats} formats
 * @param {import('./sets.mjs').GrayFrame} frame
 * @param {Printed[]} expect
 */
async function timeDecode({ createDecoder }, formats, frame, expect) {
  const heaps = watchHeaps();
  const decoder = await createDecoder({ formats });
  heaps.stop();
  const found = decoder.decode(frame).map(({ format, rawValue }) => ({ format, text: rawValue }));
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    decoder.decode(frame);
    return performance.now() - start;
  });
  const [bytes] = heaps.sizes();
  decoder.dispose();
  const { reads, codes, wrong } = score({ expect }, found);
  const ms = quantile(times, 0.5);
  return {
    ms,
    bytes,
    cells: [`${reads}/${codes}`, wrong.length, ms.toFixed(2), (bytes / 2 ** 20).toFixed(1)],
  };
}

/** @type {[string, number][]} */
const COLUMNS = [
  ['reads', 7],
  ['wrong', 5],
  ['ms', 8],
  ['heap MB', 8],
];

/** @type {(library: typeof import('guardbar'), formats: Formats) => Promise<void>} */
async function printAgainstPixels(library, formats) {
  const printRow = startTable(
    `decode against size, with formats ${formats}: seven kinds of code in a noisy frame.`,
    [['frame', -21], ...COLUMNS, ['ms/megapixel', 12], ['bytes/pixel', 11]],
  );
  for (const [width, height] of SIZES) {
    const symbols = ONE_OF_EACH.map((symbol) => ({ ...symbol, angle: 10, blur: 0.3 }));
    const frame = renderFrame({ width, height, symbols, noise: 3 });
    const { ms, bytes, cells } = await timeDecode(library, formats, frame, symbols);
    const pixels = width * height;
    printRow([
      `${width} x ${height}`,
      ...cells,
      ((ms * 1e6) / pixels).toFixed(2),
      (bytes / pixels).toFixed(2),
    ]);
  }
}

/** @type {(library: typeof import('guardbar'), formats: Formats) => Promise<void>} */
async function printAgainstCodes(library, formats) {
  const printRow = startTable(
    `decode against the number of codes, with formats ${formats}: a sheet of labels.`,
    [['labels', -21], ...COLUMNS, ['ms/code', 12]],
  );
  for (const format of /** @type {(keyof typeof CELLS)[]} */ (Object.keys(CELLS))) {
    for (const count of COUNTS) {
      const look = { format, pixelsPerModule: 2, barHeight: 30, blur: 0.2 };
      const symbols = Array.from({ length: count }, (_, index) => ({
        ...look,
        text: String(100_000 + index),
      }));
      const columns = Math.ceil(Math.sqrt(count));
      const [width, height] = [columns * CELLS[format][0], Math.ceil(count / columns) * CELLS[format][1]];
      const frame = renderSheet(symbols, { width, height, columns, noise: 3 });
      const { ms, cells } = await timeDecode(library, formats, frame, symbols);
      printRow([`${count} ${format}`, ...cells, (ms / count).toFixed(2)]);
    }
  }
}

/** @type {(library: typeof import('guardbar'), formats: Formats) => Promise<void>} */
export async function printScaling(library, formats) {
  await printAgainstPixels(library, formats);
  await printAgainstCodes(library, formats);
}
