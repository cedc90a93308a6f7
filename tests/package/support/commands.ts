import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../../scripts/run.mjs';

/** What npm and Vitest tell their children about this project, which a user's shell would not have. */
const INHERITED =
  /^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD$|NODE_(ENV|PATH)$|VITEST|GUARDBAR_)/;

export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !INHERITED.test(name)),
);

/** Runs a command as a user would, and returns what it printed. */
export async function sh(cwd: string, [command, ...args]: string[], env = {}): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)(command, args, { cwd, env: { ...userEnv, ...env } });
    return stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Runs the text of an ES module in a folder. */
export function runModule(cwd: string, source: string, env = {}): Promise<string> {
  return sh(cwd, ['node', '--input-type=module', '--eval', source], env);
}

export const binary = (name: string) => path.join(root, 'node_modules/.bin', name);

export const NPM_INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];
