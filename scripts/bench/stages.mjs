import { readdirSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import path from 'node:path';
import { buildEngine, emscriptenEnv } from '../build/engine.mjs';
import { root, run } from '../run.mjs';
import { LineUp } from './line-up.mjs';
import { readSample } from './measure.mjs';
import { startTable } from './table.mjs';

/** Their functions serve several stages, and count towards the caller. */
const SHARED_FOLDERS = /^(base|numeric)\//;
const LEAST_SHARE_SHOWN = 0.01;
const FILES_SHOWN = 6;
const PROFILE_MS = 1000;
const MAX_SAMPLES = 60;

/**
 * The source file, such as "linear/locate/locator", of each function that the core defines. Inline functions and
 * templates belong to no one file, and so count towards their caller.
 * @param {string} work The CMake build folder.
 */
function sourceFiles(work) {
  const objects = path.join(work, 'CMakeFiles/guardbar.dir/src');
  /** @type {Map<string, string>} */
  const files = new Map();
  for (const object of readdirSync(objects, { recursive: true, encoding: 'utf8' })) {
    const file = object.replace('.cpp.o', '').replaceAll(path.sep, '/');
    if (!object.endsWith('.cpp.o') || SHARED_FOLDERS.test(file)) continue;
    const listing = run('emnm', ['--demangle', path.join(objects, object)], {
      quiet: true,
      env: emscriptenEnv,
    });
    for (const [, name] of listing.matchAll(/^\w+ [Tt] (.*)$/gm)) files.set(name, file);
  }
  return files;
}

/**
 * Each source file's share of the samples taken inside `readSample`; JavaScript counts as "".
 * @param {import('node:inspector').Profiler.Profile} profile
 * @param {Map<string, string>} files
 */
function shares({ nodes }, files) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  /** @type {Map<string, number>} */
  const hits = new Map();
  let total = 0;
  /** @type {(node: (typeof nodes)[number], callersFile?: string) => void} */
  const visit = ({ callFrame: { functionName }, hitCount = 0, children = [] }, callersFile) => {
    const file =
      functionName === readSample.name ? '' : (files.get(functionName.replace(/^\$/, '')) ?? callersFile);
    if (file !== undefined) {
      hits.set(file, (hits.get(file) ?? 0) + hitCount);
      total += hitCount;
    }
    for (const id of children) visit(byId.get(id) ?? nodes[0], file);
  };
  visit(nodes[0]);
  return [...hits].map(([file, count]) => ({ file, share: count / total })).sort((a, b) => b.share - a.share);
}

/**
 * The parts that `partOf` puts the files in, by their share of the time.
 * @param {{ file: string, share: number }[]} byFile
 * @param {(file: string) => string} partOf
 */
function largest(byFile, partOf) {
  /** @type {Map<string, number>} */
  const parts = new Map();
  for (const { file, share } of byFile) {
    const part = file ? partOf(file) : 'copy';
    parts.set(part, (parts.get(part) ?? 0) + share);
  }
  return [...parts]
    .filter(([, share]) => share >= LEAST_SHARE_SHOWN)
    .sort((a, b) => b[1] - a[1])
    .map(([part, share]) => `${part} ${Math.round(share * 100)}%`);
}

/**
 * Samples a build that keeps its functions apart, so that the core needs no clock of its own.
 * @param {import('./sets.mjs').SampleSet[]} sets
 * @param {import('./sets.mjs').Formats | undefined} formats
 * @param {(engine: string) => Promise<typeof import('guardbar')>} loadLibrary
 */
export async function printStages(sets, formats, loadLibrary) {
  const engine = path.join(root, 'build/engine-profiling');
  const files = sourceFiles(buildEngine(engine, { profiling: true }));
  const lineUp = new LineUp(await loadLibrary(engine), { formats });
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: 100 });

  const printRow = startTable(
    "Each stage's share of the time, by its folder in src. Copy is the JavaScript side.",
    [
      ['set', -21],
      ['by', -6],
      ['shares', -1],
    ],
  );
  for (const set of sets) {
    const [reader] = await lineUp.readers(lineUp.formatsFor(set));
    const samples = set.samples.slice(0, MAX_SAMPLES);
    const loaded = await Promise.all(samples.map((sample) => sample.load()));
    // Without their files, whose decoding is no stage.
    const frames = loaded.map((each) => each.map(({ data, width, height }) => ({ data, width, height })));
    await session.post('Profiler.start');
    for (const end = performance.now() + PROFILE_MS; performance.now() < end; ) {
      for (const [index, sample] of samples.entries()) await readSample(reader, sample, frames[index]);
    }
    const byFile = shares((await session.post('Profiler.stop')).profile, files);
    printRow([set.name, 'folder', largest(byFile, path.posix.dirname).join(', ')]);
    printRow(['', 'file', largest(byFile, path.posix.basename).slice(0, FILES_SHOWN).join(', ')]);
  }
  session.disconnect();
}
