import { meanOfCategories, measure, quantile, sum } from './measure.mjs';
import { startTable } from './table.mjs';

/** @param {import('./measure.mjs').Tally} tally */
function remark(tally) {
  if (tally.addOns > 0) return `add-ons ${tally.addOnReads}/${tally.addOns}`;
  return tally.categories.size > 0 ? `mean of categories ${(100 * meanOfCategories(tally)).toFixed(1)}%` : '';
}

/**
 * @param {import('./line-up.mjs').LineUp} lineUp
 * @param {import('./sets.mjs').SampleSet[]} sets
 * @param {{ failures: boolean, repeat: number }} options
 */
export async function printReads(lineUp, sets, { failures, repeat }) {
  const printRow = startTable(
    'Reads, and milliseconds a frame. Speed is how many times faster than zxing-wasm: by the median, and in total.',
    [
      ['set', -21],
      ['formats', -7],
      ['reader', -20],
      ['reads', 9],
      ['wrong', 5],
      ['median', 8],
      ['p95', 8],
      ['speed', 7],
      ['in total', 8],
      ['', -12],
    ],
  );
  /** @type {((times: number[]) => number)[]} */
  const [median, mean] = [(times) => quantile(times, 0.5), (times) => sum(times) / times.length];
  for (const set of sets) {
    const formats = lineUp.formatsFor(set);
    const tallies = await measure(await lineUp.readers(formats), set.samples, repeat);
    const baseline = tallies.find(({ reader }) => reader === 'zxing-wasm');
    for (const [index, tally] of tallies.entries()) {
      printRow([
        index === 0 ? set.name : '',
        index === 0 ? formats.join() : '',
        tally.reader,
        tally.codes > 0 ? `${tally.reads}/${tally.codes}` : '-',
        tally.wrong.length,
        median(tally.times).toFixed(2),
        quantile(tally.times, 0.95).toFixed(2),
        ...[median, mean].map((of) =>
          baseline ? `${(of(baseline.times) / of(tally.times)).toPrecision(3)}x` : '',
        ),
        remark(tally),
      ]);
      if (!tally.reader.startsWith('guardbar')) continue;
      const categories = [...tally.categories].map(([name, { reads, codes }]) => `${name} ${reads}/${codes}`);
      if (categories.length > 0) console.log(`    ${categories.join(', ')}`);
      if (failures) for (const failure of tally.failures) console.log(`    ${failure}`);
    }
  }
}
