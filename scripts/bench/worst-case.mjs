import { renderSheet } from '../../tests/support/index.mjs';
import { watchHeaps } from '../../tests/support/wasm-heaps.mjs';
import { HOSTILE_SCENES } from './hostile-scenes.mjs';
import { measure, quantile, warmUp } from './measure.mjs';
import { guardbarReader } from './readers.mjs';
import { HD } from './sets.mjs';
import { startTable } from './table.mjs';

const FRAMES = 60;

/**
 * Each scene is held still, which lets a search go deep, and then changes.
 * @returns {Generator<{ name: string, frames: import('./sets.mjs').GrayFrame[], expect: import('./sets.mjs').Label[] }>}
 */
function* clips() {
  for (const [name, draw] of Object.entries(HOSTILE_SCENES)) {
    const variants = [1, 2, 3, 4, 5, 6].map(draw);
    const frames = Array.from(
      { length: FRAMES },
      (_, index) => variants[index < FRAMES / 2 ? 0 : index % variants.length],
    );
    yield { name, frames, expect: [] };
  }
  const expect = Array.from({ length: 500 }, (_, index) => ({
    format: /** @type {const} */ ('data_matrix'),
    text: String(100_000 + index),
    pixelsPerModule: 2.5,
  }));
  const sheet = renderSheet(expect, { ...HD, columns: 30, noise: 3 });
  yield { name: '500 Data Matrices', frames: Array(FRAMES).fill(sheet), expect };
}

/**
 * @param {typeof import('guardbar')} library
 * @param {import('./sets.mjs').Formats[]} choices
 */
export async function printWorstCase(library, choices) {
  const heaps = watchHeaps();
  const readers = [];
  for (const formats of choices) readers.push(await guardbarReader(library, formats));
  heaps.stop();
  await warmUp(readers);

  const printRow = startTable(
    'stream.push on hostile 720p scenes, in milliseconds: the least of 3 runs for each frame.',
    [
      ['scene', -21],
      ['formats', -7],
      ['reads', 7],
      ['wrong', 5],
      ['median', 8],
      ['slowest', 8],
      ['heap MB', 8],
    ],
  );
  for (const { name, frames, expect } of clips()) {
    const tallies = await measure(readers, [{ name, expect, isClip: true, load: async () => frames }], 3);
    for (const [index, { reads, codes, wrong, times }] of tallies.entries()) {
      printRow([
        index === 0 ? name : '',
        choices[index].join(),
        codes > 0 ? `${reads}/${codes}` : '-',
        wrong.length,
        quantile(times, 0.5).toFixed(2),
        quantile(times, 1).toFixed(2),
        (heaps.sizes()[index] / 2 ** 20).toFixed(1),
      ]);
    }
  }
}
