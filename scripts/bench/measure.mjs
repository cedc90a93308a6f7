import { score } from './score.mjs';
import { generatedSample } from './sets.mjs';

/**
 * @typedef {import('./readers.mjs').Reader} Reader
 * @typedef {import('./sets.mjs').Code} Code
 * @typedef {import('./sets.mjs').Sample} Sample
 * @typedef {import('./score.mjs').Score} Score
 * @typedef {Map<string, { reads: number, codes: number }>} Categories
 * @typedef {Score & { reader: string, times: number[], failures: string[], categories: Categories }} Tally
 */

const WARM_UP_MS = 300;
const LONGEST_QUOTE = 60;

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * The share read in each category that has codes, averaged, so that a page of 60 codes does not outweigh the rest.
 * @param {{ categories: Categories }} tally
 */
export function meanOfCategories({ categories }) {
  const shares = [...categories.values()]
    .filter(({ codes }) => codes > 0)
    .map(({ reads, codes }) => reads / codes);
  return sum(shares) / shares.length;
}

/**
 * The codes of a frame that earlier frames did not give as many of.
 * @type {(found: Code[], earlier: Code[]) => Code[]}
 */
export function newAmong(found, earlier) {
  /** @type {(codes: Code[], like: Code) => number} */
  const copies = (codes, like) =>
    codes.filter(({ text, addOn }) => text === like.text && addOn === like.addOn).length;
  return found.filter((code, index) => copies(found.slice(0, index), code) >= copies(earlier, code));
}

/**
 * @param {Reader} reader
 * @param {Sample} sample
 * @param {import('./sets.mjs').GrayFrame[]} frames
 */
export async function readSample(reader, sample, frames) {
  const session = reader.open(sample);
  const shown = sample.isClip ? frames : Array(reader.framesPerStill ?? 1).fill(frames[0]);
  /** @type {Code[]} */
  const codes = [];
  const times = [];
  for (const [index, frame] of shown.entries()) {
    const start = performance.now();
    const found = await session.read(frame, index);
    times.push(performance.now() - start);
    codes.push(...(session.isStream ? found : newAmong(found, codes)));
  }
  const { colourFile } = frames[0];
  if (codes.length === 0 && colourFile && session.readFile)
    codes.push(...(await session.readFile(colourFile)));
  session.close?.();
  return { codes, times };
}

/**
 * Runs each reader until the JavaScript engine has optimised its wasm.
 * @param {Reader[]} readers
 */
export async function warmUp(readers) {
  const samples = [
    generatedSample(1, 0.2),
    generatedSample(2, 0.7),
    generatedSample(3, 1.1, { frameCount: 3 }),
    generatedSample(4, 0.3, { format: 'data_matrix' }),
    generatedSample(5, 0.6, { format: 'qr_code' }),
  ];
  for (const sample of samples) {
    const frames = await sample.load();
    for (const reader of readers) {
      for (const end = performance.now() + WARM_UP_MS; performance.now() < end; )
        await readSample(reader, sample, frames);
    }
  }
}

/**
 * The readers take turns on each sample, so that a busy moment slows them all alike.
 * @param {Reader[]} readers
 * @param {Sample[]} samples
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
    categories: new Map(),
  }));
  for (const sample of samples) {
    const frames = await sample.load();
    for (const [index, reader] of readers.entries()) {
      const runs = [];
      while (runs.length < repeat) runs.push(await readSample(reader, sample, frames));
      const times = runs.map((run) => run.times);
      tallies[index].times.push(...times[0].map((_, frame) => Math.min(...times.map((each) => each[frame]))));
      add(tallies[index], sample, score(sample, runs[0].codes));
    }
  }
  return tallies;
}

/** @param {import('./sets.mjs').Label} code */
function spell({ format, text, addOn }) {
  return `${format} ${JSON.stringify(text?.slice(0, LONGEST_QUOTE) ?? null)}${addOn ? `+${addOn}` : ''}`;
}

/**
 * @param {Tally} tally
 * @param {Sample} sample
 * @param {Score} result
 */
function add(tally, { name, category }, result) {
  for (const key of /** @type {const} */ (['codes', 'reads', 'addOns', 'addOnReads']))
    tally[key] += result[key];
  const { codes, reads, wrong, missed } = result;
  tally.wrong.push(...wrong);
  tally.missed.push(...missed);
  if (category) {
    const before = tally.categories.get(category) ?? { reads: 0, codes: 0 };
    tally.categories.set(category, { reads: before.reads + reads, codes: before.codes + codes });
  }
  for (const code of wrong) tally.failures.push(`WRONG  ${name}: ${spell(code)}`);
  if (missed.length > 0) {
    tally.failures.push(`missed ${name}: ${codes > 1 ? `${missed.length} of ${codes}` : spell(missed[0])}`);
  } else if (result.addOnReads < result.addOns) {
    tally.failures.push(`missed ${name}: the add-on`);
  }
}
