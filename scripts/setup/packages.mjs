import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root, run } from '../run.mjs';

/** @param {string} file */
function readJson(file) {
  const full = path.join(root, file);
  return existsSync(full) ? JSON.parse(readFileSync(full, 'utf8')) : undefined;
}

function checkNode() {
  const [least] = readJson('package.json').engines.node.match(/[\d.]+/);
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    throw new Error(`guardbar needs Node ${least} or later, and this is ${process.versions.node}.`);
  }
}

/** Optional packages are the binaries for each platform, of which most are rightly absent. */
function matchesLockFile() {
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional, devOptional }]) =>
      !folder || optional || devOptional || readJson(`${folder}/package.json`)?.version === version,
  );
}

/** Installs the npm packages, unless node_modules already holds what the lock file lists. */
export function installPackages() {
  checkNode();
  if (matchesLockFile()) return;
  console.log('Installing the npm packages.');
  // No dependency needs its install script, and the caller does the build that `prepare` would.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
