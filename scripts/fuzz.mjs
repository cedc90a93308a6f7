import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildNative } from './build/native.mjs';
import { main, root, run } from './run.mjs';

const HELP = `node scripts/fuzz.mjs [text] [profile] [frame] [options]

Runs the libFuzzer targets under ASan and UBSan: by default all three, briefly and from a fixed seed.

  --minutes n    runs each for n minutes from a new seed, and keeps its inputs in build/fuzz for the next run

An input that fails is saved in build/fuzz. To repeat it: build/cmake/checked/fuzz_<target> <file>`;

/** The short run is counted and not timed, so that it is the same on any machine. */
const TARGETS = {
  text: { runs: 100_000, longestInput: 256 },
  profile: { runs: 300, longestInput: 4200 },
  frame: { runs: 160, longestInput: 1024 },
};
const STARTING_INPUTS = 64;
const SECONDS_FOR_ONE_INPUT = 60;

/**
 * From nothing, libFuzzer would spend a short run on inputs too small to hold a symbol.
 * @param {string} folder
 */
function writeStartingInputs(folder) {
  mkdirSync(folder, { recursive: true });
  for (let index = 0; index < STARTING_INPUTS; index++) {
    const bytes = createHash('shake128', { outputLength: 200 }).update(String(index)).digest();
    writeFileSync(path.join(folder, `start-${index}`), bytes);
  }
}

/**
 * @param {keyof typeof TARGETS} name
 * @param {number | undefined} minutes
 */
function fuzz(name, minutes) {
  const program = buildNative('checked', `fuzz_${name}`);
  const folder = path.join(root, 'build/fuzz');
  const inputs = path.join(folder, minutes ? name : `${name}-short`);
  if (!minutes) rmSync(inputs, { recursive: true, force: true });
  writeStartingInputs(inputs);

  const { runs, longestInput } = TARGETS[name];
  const length = minutes ? [`-max_total_time=${Math.ceil(minutes * 60)}`] : ['-seed=1', `-runs=${runs}`];
  const limits = [`-max_len=${longestInput}`, `-timeout=${SECONDS_FOR_ONE_INPUT}`];
  const saved = `-artifact_prefix=${path.join(folder, name)}-`;
  const log = run(program, [...length, ...limits, saved, inputs], { quiet: true });
  console.log(`${name}: ${log.match(/^Done .*/m)?.[0]}, nothing found.`);
}

await main(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { minutes: { type: 'string' }, help: { type: 'boolean' } },
  });
  if (values.help) return console.log(HELP);
  const minutes = values.minutes === undefined ? undefined : Number(values.minutes);
  if (minutes !== undefined && !(minutes > 0)) throw new Error('--minutes takes a number above 0.');
  const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown)
    throw new Error(`There is no target "${unknown}". Choose from ${Object.keys(TARGETS).join(', ')}.`);
  const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
  for (const name of names) fuzz(/** @type {keyof typeof TARGETS} */ (name), minutes);
});
