import { measure, quantile } from './measure.mjs';
import { startTable } from './table.mjs';

/**
 * @param {import('./readers.mjs').Reader[]} readers guardbar first.
 * @param {import('./sets.mjs').SampleSet[]} sets
 * @param {{ failures: boolean, repeat: number }} options
 */
export async function printReads(readers, sets, { failures, repeat }) {
  const printRow = startTable(
    'Reads, and milliseconds a frame. Speed is how many times faster than zxing-wasm.',
    [
      ['set', -21],
      ['reader', -20],
      ['reads', 9],
      ['wrong', 5],
      ['median', 8],
      ['p95', 8],
      ['speed', 7],
      ['', -12],
    ],
  );
  for (const set of sets) {
    const tallies = await measure(readers, set.samples, repeat);
    const baseline = tallies.find(({ reader }) => reader === 'zxing-wasm');
    for (const [index, tally] of tallies.entries()) {
      const median = quantile(tally.times, 0.5);
      printRow([
        index === 0 ? set.name : '',
        tally.reader,
        tally.codes > 0 ? `${tally.reads}/${tally.codes}` : '-',
        tally.wrong.length,
        median.toFixed(2),
        quantile(tally.times, 0.95).toFixed(2),
        baseline ? `${(quantile(baseline.times, 0.5) / median).toPrecision(3)}x` : '',
        tally.addOns > 0 ? `add-ons ${tally.addOnReads}/${tally.addOns}` : '',
      ]);
    }
    if (failures) for (const failure of tallies[0].failures) console.log(`    ${failure}`);
  }
}
