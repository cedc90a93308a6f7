import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { emscriptenEnv } from '../build/engine.mjs';
import { root, run } from '../run.mjs';
import { batchesOf, INCLUDE_FOLDERS, joined, originOf } from './batches.mjs';

/** @typedef {{ sources: import('./batches.mjs').Source[], flags: string[] }} Job */

const MOST_FILES_IN_BATCH = 40;
const FLAGS = ['-std=c++20', ...INCLUDE_FOLDERS.map((folder) => `-I${folder}`)];
/** Inside the project, so that .clang-tidy applies. */
const batchFolder = path.join(root, 'build/tidy');

/** @param {string} folder */
function filesIn(folder) {
  return readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.cpp'))
    .map((file) => path.join(root, folder, file))
    .sort();
}

/**
 * @param {string[]} files
 * @param {number} mostFiles
 * @param {string[]} [flags]
 * @returns {Job[]}
 */
const jobsOf = (files, mostFiles, flags = []) =>
  batchesOf(files, mostFiles).map((sources) => ({ sources, flags }));

function allJobs() {
  // The bindings compile only against Emscripten's headers.
  const emscripten = run('em++', ['--cflags'], { quiet: true, env: emscriptenEnv }).trim().split(/\s+/);
  const core = filesIn('tests/core');
  /** @param {string} file */
  const isTest = (file) => file.endsWith('_test.cpp');
  /** @param {string} file */
  const isRunner = (file) => path.basename(file) === 'main.cpp';
  return [
    ...jobsOf(core.filter(isTest), MOST_FILES_IN_BATCH),
    ...jobsOf(filesIn('src'), MOST_FILES_IN_BATCH),
    ...jobsOf(
      [...core.filter((file) => !isTest(file) && !isRunner(file)), ...filesIn('scripts/simulate')],
      MOST_FILES_IN_BATCH,
    ),
    ...jobsOf(filesIn('bindings'), MOST_FILES_IN_BATCH, [...emscripten, '-msimd128']),
    // Each of these has an entry point.
    ...jobsOf([...core.filter(isRunner), ...filesIn('tests/fuzz'), ...filesIn('tests/consumer')], 1),
  ];
}

let batchCount = 0;

/**
 * What clang-tidy objects to, or '' for nothing.
 * @param {Job} job
 * @returns {Promise<string>}
 */
async function findingsOf({ sources, flags }) {
  const batch = path.join(batchFolder, `batch-${batchCount++}.cpp`);
  writeFileSync(batch, joined(sources));
  const ownFolders = sources.map(({ file }) => `-iquote${path.dirname(file)}`);
  const args = ['--quiet', batch, '--', ...flags, ...FLAGS, ...ownFolders];
  /** @type {string} */
  const findings = await promisify(execFile)('clang-tidy', args, { cwd: root, maxBuffer: 1 << 28 }).then(
    () => '',
    (error) => error.stdout || error.message,
  );
  // Files can clash in ways that their names do not show. Then each half is tried on its own.
  if (sources.length > 1 && findings.includes('[clang-diagnostic-error]')) {
    const half = sources.length >> 1;
    return (
      (await findingsOf({ sources: sources.slice(0, half), flags })) +
      (await findingsOf({ sources: sources.slice(half), flags }))
    );
  }
  return findings.replace(/^.*batch-\d+\.cpp:(\d+)/gm, (_, line) => originOf(sources, Number(line)));
}

export async function tidy() {
  mkdirSync(batchFolder, { recursive: true });
  const jobs = allJobs();
  const total = jobs.flatMap(({ sources }) => sources).length;
  let findings = '';
  async function work() {
    for (let job = jobs.shift(); job; job = jobs.shift()) {
      const found = await findingsOf(job);
      findings += found;
    }
  }
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  if (findings) throw new Error(`${findings}\nclang-tidy has findings.`);
  console.log(`clang-tidy: ${total} files, no findings.`);
}
