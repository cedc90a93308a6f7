import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildNative } from './build/native.mjs';
import { main, root, run } from './run.mjs';

const TARGETS = readdirSync(path.join(root, 'tests/fuzz'))
  .filter((file) => file.endsWith('.cpp'))
  .map((file) => path.basename(file, '.cpp'));

const HELP = `node scripts/fuzz.mjs ${TARGETS.map((name) => `[${name}]`).join(' ')} [options]

Runs the libFuzzer targets under ASan and UBSan: by default all of them, briefly and from a fixed seed.

  --minutes n    runs each for n minutes from a new seed, and keeps its inputs in build/fuzz for the next run

An input that fails is saved in build/fuzz. To repeat it: build/cmake/checked/fuzz_<target> <file>`;

const USUAL_RUN = { runs: 2000, longestInput: 4096 };
/**
 * The short run is counted and not timed, so that it is the same on any machine.
 * @type {Record<string, typeof USUAL_RUN>}
 */
const RUNS = {
  text: { runs: 100_000, longestInput: 256 },
  profile: { runs: 300, longestInput: 4200 },
  frame: { runs: 160, longestInput: 1024 },
  grid: { runs: 300, longestInput: 64 },
  grid_parsers: { runs: 50_000, longestInput: 200 },
  pdf417_message: { runs: 50_000, longestInput: 200 },
  rare_parsers: { runs: 30_000, longestInput: 200 },
  reed_solomon: { runs: 3000, longestInput: 256 },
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
 * @param {string} name
 * @param {number | undefined} minutes
 */
function fuzz(name, minutes) {
  const program = buildNative('checked', `fuzz_${name}`);
  const folder = path.join(root, 'build/fuzz');
  const inputs = path.join(folder, minutes ? name : `${name}-short`);
  if (!minutes) rmSync(inputs, { recursive: true, force: true });
  writeStartingInputs(inputs);

  const { runs, longestInput } = RUNS[name] ?? USUAL_RUN;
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
  const unknown = positionals.find((name) => !TARGETS.includes(name));
  if (unknown) throw new Error(`There is no target "${unknown}". Choose from ${TARGETS.join(', ')}.`);
  const names = positionals.length > 0 ? positionals : TARGETS;
  for (const name of names) fuzz(name, minutes);
});
