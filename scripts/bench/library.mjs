import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildLibrary } from '../build/library.mjs';
import { root } from '../run.mjs';

/**
 * The package as users get it, with the given engine.
 * @param {string} engine
 * @returns {Promise<typeof import('guardbar')>}
 */
export async function loadLibrary(engine) {
  mkdirSync(path.join(root, 'build'), { recursive: true });
  const folder = mkdtempSync(path.join(root, 'build/bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  await buildLibrary(folder, engine);
  return import(pathToFileURL(path.join(folder, 'node.js')).href);
}
