import path from 'node:path';
import { build } from 'esbuild';
import { root } from '../run.mjs';
import { warmUp } from './measure.mjs';
import { ZXING_TRIES_OFF, zbarReader, zxingReader } from './peers.mjs';
import { asClips, guardbarReader } from './readers.mjs';
import { formatsOf } from './sets.mjs';

/** @typedef {import('./sets.mjs').Formats} Formats */

/**
 * The formats that names and groups stand for, by the package's own table, which it does not export.
 * @param {Formats} names
 * @returns {Promise<import('guardbar').BarcodeFormat[]>}
 */
async function expand(names) {
  const entryPoints = [path.join(root, 'web/lib/decoder/formats.ts')];
  const [{ text }] = (await build({ entryPoints, format: 'esm', write: false })).outputFiles;
  const { formatsNamed } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  return names.flatMap((name) => formatsNamed(name));
}

/** The readers that a run compares, all with the same formats. */
export class LineUp {
  /** @type {Map<string, import('./readers.mjs').Reader[]>} */
  #made = new Map();

  /**
   * @param {typeof import('guardbar')} library
   * @param {{ formats?: Formats | undefined, withPeers?: boolean, withClips?: boolean }} options
   */
  constructor(library, options) {
    this.library = library;
    this.options = options;
  }

  /** @param {import('./sets.mjs').SampleSet} set */
  formatsFor(set) {
    return this.options.formats ?? formatsOf(set);
  }

  /**
   * guardbar first, and all warmed up.
   * @param {Formats} formats
   */
  async readers(formats) {
    const readers = this.#made.get(String(formats)) ?? (await this.#make(formats));
    this.#made.set(String(formats), readers);
    return readers;
  }

  /** @param {Formats} formats */
  async #make(formats) {
    const readers = [await guardbarReader(this.library, formats)];
    if (this.options.withClips) readers.push(asClips(readers[0]));
    if (this.options.withPeers) {
      const each = await expand(formats);
      readers.push(
        await zxingReader('zxing-wasm', each),
        await zxingReader('zxing-wasm, no try*', each, ZXING_TRIES_OFF),
        await zbarReader(each),
      );
    }
    await warmUp(readers);
    return readers;
  }
}
