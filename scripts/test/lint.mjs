import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root, run, runPackage } from '../run.mjs';
import { includeProblems } from './includes.mjs';

function cppFiles() {
  return ['src', 'bindings', 'tests', 'scripts'].flatMap((folder) =>
    readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.[ch]pp$/.test(file))
      .map((file) => path.join(folder, file)),
  );
}

/** An address in the lock file would tie everyone to the registry of whoever wrote it. */
function checkLockFile() {
  if (readFileSync(path.join(root, 'package-lock.json'), 'utf8').includes('"resolved":')) {
    throw new Error('package-lock.json holds download addresses. Run `npm install`, which leaves them out.');
  }
}

function checkIncludes() {
  const problems = cppFiles()
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter((file) => file.startsWith('src/'))
    .flatMap((file) =>
      includeProblems(file.slice('src/'.length), readFileSync(path.join(root, file), 'utf8')),
    );
  if (problems.length > 0)
    throw new Error(['See the layers in docs/architecture.md.', ...problems].join('\n'));
}

const CHECKS = {
  Biome: () => runPackage('@biomejs/biome/bin/biome', ['check', '--error-on-warnings']),
  'tsc, web': () => runPackage('typescript/bin/tsc', ['-p', 'web']),
  'tsc, scripts': () => runPackage('typescript/bin/tsc', ['-p', 'scripts']),
  'clang-format': () => run('clang-format', ['--dry-run', '--Werror', ...cppFiles()]),
  includes: checkIncludes,
  'lock file': checkLockFile,
};

/** Runs every check, so that one run shows all that there is to mend. */
export function lint() {
  const failed = Object.entries(CHECKS).filter(([name, check]) => {
    try {
      check();
      console.log(`${name}: ok`);
      return false;
    } catch (error) {
      console.error(`${name}: ${/** @type {Error} */ (error).message}`);
      return true;
    }
  });
  if (failed.length > 0) throw new Error(`Failed: ${failed.map(([name]) => name).join('; ')}.`);
}
