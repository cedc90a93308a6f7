import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a command in the project's folder, and throws when it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {{ quiet?: boolean, env?: Record<string, string> }} [options] `quiet` shows the output only on failure.
 * @returns {string} The output, when `quiet`.
 */
export function run(command, args, { quiet = false, env = {} } = {}) {
  const result = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: quiet ? 'pipe' : 'inherit',
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    // On Windows npm and Emscripten's tools are batch files.
    shell: process.platform === 'win32' && !path.isAbsolute(command),
  });
  if (result.error) throw new Error(`Could not run ${command}: ${result.error.message}`);
  const output = quiet ? result.stdout + result.stderr : '';
  if (result.status !== 0) {
    const line = [path.basename(command), ...args].join(' ').replaceAll(root, '');
    throw new Error(`${output}${line.length > 120 ? `${line.slice(0, 120)}...` : line} failed.`);
  }
  return output;
}

/**
 * Runs a script from node_modules.
 * @param {string} script
 * @param {string[]} args
 * @param {Parameters<typeof run>[2]} [options]
 */
export function runPackage(script, args, options) {
  return run(process.execPath, [path.join(root, 'node_modules', script), ...args], options);
}

/** @param {string} command */
export function isOnPath(command) {
  const endings = process.platform === 'win32' ? ['.exe', '.bat', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.some((folder) => endings.some((ending) => existsSync(path.join(folder, command + ending))));
}

/**
 * Runs a script's work, and reports a failure by its message, with no stack.
 * @param {() => unknown} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
