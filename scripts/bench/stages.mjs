import { readdirSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import path from 'node:path';
import { buildEngine, emscriptenEnv } from '../build/engine.mjs';
import { root, run } from '../run.mjs';
import { readSample, warmUp } from './measure.mjs';
import { guardbarReader } from './readers.mjs';
import { startTable } from './table.mjs';

const STAGES = ['image', 'locate', 'profile', 'read', 'symbology', 'track'];
const PROFILE_MS = 1000;
const MAX_SAMPLES = 60;

/**
 * The source file, such as "locate/regions", of each function that the core defines. Inline functions and
 * templates belong to no one file, and so count towards their caller.
 * @param {string} work The CMake build folder.
 */
function sourceFiles(work) {
  const objects = path.join(work, 'CMakeFiles/guardbar.dir/src');
  /** @type {Map<string, string>} */
  const files = new Map();
  for (const object of readdirSync(objects, { recursive: true, encoding: 'utf8' })) {
    if (!object.endsWith('.cpp.o')) continue;
    const listing = run('emnm', ['--demangle', path.join(objects, object)], {
      quiet: true,
      env: emscriptenEnv,
    });
    for (const [, name] of listing.matchAll(/^\w+ [Tt] (.*)$/gm)) {
      files.set(name, object.replace('.cpp.o', '').replaceAll(path.sep, '/'));
    }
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
 * Samples a build that keeps its functions apart, so that the core needs no clock of its own.
 * @param {import('./sets.mjs').SampleSet[]} sets
 * @param {(engine: string) => Promise<typeof import('guardbar')>} loadLibrary
 */
export async function printStages(sets, loadLibrary) {
  const engine = path.join(root, 'build/engine-profiling');
  const files = sourceFiles(buildEngine(engine, { profiling: true }));
  const reader = guardbarReader(await (await loadLibrary(engine)).createDecoder());
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: 100 });
  await warmUp([reader]);

  const printRow = startTable(
    "Each stage's share of the time, by its folder in src. Copy is the JavaScript side.",
    [
      ['set', -21],
      ...['copy', ...STAGES, 'other'].map(
        (stage) => /** @type {[string, number]} */ ([stage, Math.max(stage.length, 5)]),
      ),
      ['largest files', -1],
    ],
  );
  /** @param {number} share */
  const percent = (share) => `${Math.round(share * 100)}%`;
  for (const set of sets) {
    const samples = set.samples.slice(0, MAX_SAMPLES);
    const frames = await Promise.all(samples.map((sample) => sample.load()));
    await session.post('Profiler.start');
    for (const end = performance.now() + PROFILE_MS; performance.now() < end; ) {
      for (const [index, sample] of samples.entries()) await readSample(reader, sample, frames[index]);
    }
    const byFile = shares((await session.post('Profiler.stop')).profile, files);
    /** @param {string} file */
    const stageOf = (file) =>
      file ? (STAGES.find((stage) => file.startsWith(`${stage}/`)) ?? 'other') : 'copy';
    printRow([
      set.name,
      ...['copy', ...STAGES, 'other'].map((stage) =>
        percent(
          byFile.filter(({ file }) => stageOf(file) === stage).reduce((sum, { share }) => sum + share, 0),
        ),
      ),
      byFile
        .filter(({ file }) => file)
        .slice(0, 4)
        .map(({ file, share }) => `${path.basename(file)} ${percent(share)}`)
        .join(', '),
    ]);
  }
  session.disconnect();
}
