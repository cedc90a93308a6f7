import { deepStrictEqual, ok } from 'node:assert';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { generatedSample } from '../bench/sets.mjs';
import { buildLibrary } from '../build/library.mjs';
import { root } from '../run.mjs';

/**
 * Every stage's output, for a sharp and a blurred code of each of three formats.
 * @param {string} engine
 * @param {string} name
 */
async function inspectionsBy(engine, name) {
  const folder = path.join(root, 'build/shrunk', name);
  await buildLibrary(folder, engine);
  /** @type {typeof import('guardbar')} */
  const { createDecoder } = await import(pathToFileURL(path.join(folder, 'node.js')).href);
  const decoder = await createDecoder({ formats: ['all'] });
  const inspections = [];
  for (const format of /** @type {const} */ (['ean_13', 'qr_code', 'data_matrix'])) {
    for (const blur of [0.2, 0.6]) {
      const [frame] = await generatedSample(1, blur, { format }).load();
      inspections.push(decoder.inspect(frame));
    }
  }
  ok(
    inspections.every(({ barcodes }) => barcodes.length === 1),
    `The ${name} wasm misses a code.`,
  );
  return inspections;
}

/**
 * Checks that the steps of shrink.mjs changed no result.
 * @param {string} linked The folder of the engine as the linker left it.
 * @param {string} shrunk
 */
export async function checkShrunk(linked, shrunk) {
  deepStrictEqual(await inspectionsBy(shrunk, 'shrunk'), await inspectionsBy(linked, 'linked'));
}
