import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { emscriptenEnv } from '../build/engine.mjs';
import { configureNative } from '../build/native.mjs';
import { root, run } from '../run.mjs';

/** clang-tidy's arguments for each file of the native build. */
function nativeJobs() {
  const folder = configureNative('checked');
  /** @type {{ file: string }[]} */
  const commands = JSON.parse(readFileSync(path.join(folder, 'compile_commands.json'), 'utf8'));
  return [...new Set(commands.map(({ file }) => file))].map((file) => [file, '-p', folder]);
}

/**
 * For the files that the native build leaves out.
 * @param {string} folder
 * @param {string[]} [flags]
 */
function jobsIn(folder, flags = []) {
  return readdirSync(path.join(root, folder))
    .filter((file) => file.endsWith('.cpp'))
    .map((file) => [path.join(root, folder, file), '--', ...flags, '-std=c++20', '-Isrc/include']);
}

/** The bindings compile only against Emscripten's headers. */
function bindingJobs() {
  const flags = run('em++', ['--cflags'], { quiet: true, env: emscriptenEnv }).trim().split(/\s+/);
  return jobsIn('bindings', [...flags, '-msimd128']);
}

export async function tidy() {
  const jobs = [...nativeJobs(), ...bindingJobs(), ...jobsIn('tests/consumer')];
  const total = jobs.length;
  let failed = 0;
  async function work() {
    for (let job = jobs.pop(); job; job = jobs.pop()) {
      await promisify(execFile)('clang-tidy', ['--quiet', ...job], { cwd: root }).catch((error) => {
        console.error(error.stdout || error.message);
        failed++;
      });
    }
  }
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  if (failed > 0) throw new Error(`clang-tidy objects to ${failed} of ${total} files.`);
  console.log(`clang-tidy: ${total} files, no findings.`);
}
