import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isOnPath, root, run } from '../run.mjs';
import { shrink } from './shrink.mjs';

export const committedEngine = path.join(root, 'web/engine');
/** Where the tests and the benchmark compile theirs, so that they leave the source tree alone. */
export const compiledEngine = path.join(root, 'build/engine');

/** The engine that builds and tests use. `npm test` points this at the one it has just compiled. */
export const engineFolder = path.resolve(root, process.env.GUARDBAR_ENGINE ?? committedEngine);

const HASH_FILE = 'sources.sha256';
const DEBIAN_NODE_MODULES = '/usr/share/nodejs';

/**
 * Debian's Emscripten looks for its own npm packages only where Debian's Node does.
 * @type {Record<string, string>}
 */
export const emscriptenEnv = existsSync(DEBIAN_NODE_MODULES) ? { NODE_PATH: DEBIAN_NODE_MODULES } : {};

/** Covers all that decides what the compiler makes: the C++, the bindings and the flags. */
function sourceHash() {
  const files = ['src', 'bindings']
    .flatMap((folder) =>
      readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' }).map(
        (file) => `${folder}/${file.replaceAll(path.sep, '/')}`,
      ),
    )
    .filter((file) => /\.(cpp|hpp|txt|js|ts)$/.test(file));
  const hash = createHash('sha256');
  for (const file of ['CMakeLists.txt', 'scripts/build/shrink.mjs', ...files.sort()]) {
    hash.update(`${file}\0${readFileSync(path.join(root, file), 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return hash.digest('hex');
}

/** @param {string} folder */
export function isEngineCurrent(folder) {
  const file = path.join(folder, HASH_FILE);
  return existsSync(file) && readFileSync(file, 'utf8').trim() === sourceHash();
}

/**
 * Compiles the wasm and its glue into `out`, and returns the CMake build folder.
 * @param {string} out
 * @param {{ profiling?: boolean }} [options]
 */
export function buildEngine(out, { profiling = false } = {}) {
  if (!isOnPath('emcmake')) {
    throw new Error('Compiling the engine needs Emscripten: run `npm run setup`, or activate an emsdk.');
  }
  const hash = sourceHash();
  const work = path.join(root, 'build/cmake', path.relative(root, out).replace(/\W+/g, '-'));
  const env = emscriptenEnv;
  const settings = ['-DCMAKE_EXPORT_COMPILE_COMMANDS=ON', `-DGUARDBAR_PROFILING=${profiling}`];
  run('emcmake', ['cmake', '-G', 'Ninja', '-B', work, ...settings], { quiet: true, env });
  const log = run('cmake', ['--build', work], { quiet: true, env });
  if (log.includes('warning:')) console.warn(log);

  mkdirSync(out, { recursive: true });
  for (const file of ['guardbar.js', 'guardbar.wasm']) {
    writeFileSync(path.join(out, file), readFileSync(path.join(work, 'bindings', file)));
  }
  if (!profiling) shrink(path.join(work, 'bindings/guardbar.wasm'), path.join(out, 'guardbar.wasm'));
  copyFileSync(path.join(root, 'bindings/guardbar.d.ts'), path.join(out, 'guardbar.d.ts'));
  writeFileSync(path.join(out, HASH_FILE), `${hash}\n`);
  return work;
}

/** The folder of an engine that matches the sources, compiled outside the tree if the committed one does not. */
export function currentEngine() {
  if (engineFolder !== committedEngine || isEngineCurrent(committedEngine)) return engineFolder;
  if (!isEngineCurrent(compiledEngine)) buildEngine(compiledEngine);
  return compiledEngine;
}
