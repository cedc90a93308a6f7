import { score } from './score.mjs';
import { generatedSample } from './sets.mjs';

/**
 * @typedef {import('./readers.mjs').Reader} Reader
 * @typedef {import('./score.mjs').Score} Score
 * @typedef {Score & { reader: string, times: number[], failures: string[] }} Tally
 */

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

/**
 * @param {Reader} reader
 * @param {import('./sets.mjs').Sample} sample
 * @param {import('./sets.mjs').GrayFrame[]} frames
 */
export async function readSample(reader, sample, frames) {
  const session = reader.open(sample);
  const codes = [];
  const times = [];
  for (const [index, frame] of frames.entries()) {
    const start = performance.now();
    const found = await session.read(frame, index);
    times.push(performance.now() - start);
    codes.push(...found);
  }
  session.close?.();
  return { codes, times };
}

/**
 * Runs each reader until the JavaScript engine has optimised its wasm.
 * @param {Reader[]} readers
 */
export async function warmUp(readers) {
  const samples = [generatedSample(1, 0.2), generatedSample(2, 0.7), generatedSample(3, 1.1, 3)];
  for (const sample of samples) {
    const frames = await sample.load();
    for (const reader of readers) {
      for (const end = performance.now() + 400; performance.now() < end; )
        await readSample(reader, sample, frames);
    }
  }
}

/**
 * The readers take turns on each sample, so that a busy moment slows them all alike.
 * @param {Reader[]} readers
 * @param {import('./sets.mjs').Sample[]} samples
 * @param {number} [repeat] Each frame's time is the least of this many runs.
 * @returns {Promise<Tally[]>}
 */
export async function measure(readers, samples, repeat = 1) {
  /** @type {Tally[]} */
  const tallies = readers.map(({ name }) => ({
    reader: name,
    ...score({ expect: [] }, []),
    times: [],
    failures: [],
  }));
  for (const sample of samples) {
    const frames = await sample.load();
    for (const [index, reader] of readers.entries()) {
      const runs = [];
      while (runs.length < repeat) runs.push(await readSample(reader, sample, frames));
      const times = runs.map((run) => run.times);
      tallies[index].times.push(...frames.map((_, frame) => Math.min(...times.map((each) => each[frame]))));
      add(tallies[index], sample, score(sample, runs[0].codes));
    }
  }
  return tallies;
}

/**
 * @param {Tally} tally
 * @param {import('./sets.mjs').Sample} sample
 * @param {Score} result
 */
function add(tally, sample, result) {
  for (const key of /** @type {const} */ (['codes', 'reads', 'addOns', 'addOnReads']))
    tally[key] += result[key];
  tally.wrong.push(...result.wrong);
  /** @param {import('./sets.mjs').Code} code */
  const spell = ({ format, text, addOn }) => `${format} ${JSON.stringify(text)}${addOn ? `+${addOn}` : ''}`;
  for (const code of result.wrong) tally.failures.push(`WRONG  ${sample.name}: ${spell(code)}`);
  if (result.reads < result.codes || result.addOnReads < result.addOns) {
    const what =
      result.codes > 1 ? `${result.codes - result.reads} of ${result.codes}` : spell(sample.expect[0]);
    tally.failures.push(
      `missed ${sample.name}: ${result.reads === result.codes ? 'the add-on of ' : ''}${what}`,
    );
  }
}
