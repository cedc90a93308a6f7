import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { isGrid, randomEan13, renderBarcode, renderFrame, seededRandom } from '../../tests/support/index.mjs';
import { CORRECTED, UNLABELLED } from './mended-labels.mjs';

/**
 * @typedef {import('../../tests/support/frames.mjs').GrayFrame & { colourFile?: string }} GrayFrame
 * @typedef {NonNullable<import('guardbar').DecoderOptions['formats']>} Formats
 * @typedef {{ format: string, text: string, bytes?: Uint8Array | undefined, addOn?: string | undefined }} Code
 *
 * @typedef {object} Label
 * @property {string} format
 * @property {string | null} text Null when nobody has published it.
 * @property {boolean} [binary] The text is the payload's bytes, as Latin-1.
 * @property {string | undefined} [addOn]
 *
 * @typedef {object} Sample One image, or one clip.
 * @property {string} name
 * @property {Label[]} expect
 * @property {Label[]} [also] Other codes that are really in the picture.
 * @property {string[]} [formats] The labels cover only these, and other codes count neither way.
 * @property {string} [category] The part of its set that it belongs to.
 * @property {boolean} [isClip]
 * @property {() => Promise<GrayFrame[]>} load
 *
 * @typedef {{ name: string, samples: Sample[] }} SampleSet
 */

export const FRAME_INTERVAL_MS = 33;
export const HD = { width: 1280, height: 720 };

/**
 * @param {string} file
 * @returns {Promise<GrayFrame>}
 */
async function loadGray(file) {
  const image = sharp(file, { failOn: 'none' });
  const { channels } = await image.metadata();
  const gray = image.autoOrient().flatten({ background: '#fff' }).greyscale();
  const { data, info } = await gray.raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, ...(channels > 1 && { colourFile: file }) };
}

/**
 * What a set is read with, unless told otherwise: the default formats, or all where it has a 2D code.
 * @param {SampleSet} set
 * @returns {Formats}
 */
export function formatsOf({ samples }) {
  return samples.some(({ expect }) => expect.some(isGrid)) ? ['all'] : ['linear'];
}

/**
 * @param {string} folder
 * @returns {SampleSet}
 */
function readSet(folder) {
  const lines = readFileSync(path.join(folder, 'truth.jsonl'), 'utf8').trim().split('\n');
  const samples = lines.map((line) => {
    const { file, frames, expect, also = [], printed, formats, category, kind } = JSON.parse(line);
    /** @type {string[]} */
    const files = frames ?? [file];
    const load = () => Promise.all(files.map((each) => loadGray(path.join(folder, each))));
    const picture = `${path.basename(folder)}/${files[0]}`;
    return {
      name: files[0],
      expect: CORRECTED[picture] ?? expect,
      // A symbol that need not be read may still be read as what is printed.
      also: [...also, ...(printed ? [{ format: '', text: printed }] : []), ...(UNLABELLED[picture] ?? [])],
      formats,
      category: category ?? kind,
      isClip: Boolean(frames),
      load,
    };
  });
  return { name: path.basename(folder), samples };
}

/**
 * The sets in a corpus: the folder itself, or its subfolders, with a truth.jsonl.
 * @param {string} corpus
 */
export function corpusSets(corpus) {
  if (!existsSync(corpus)) throw new Error(`There is no folder ${corpus}.`);
  const folders = [corpus, ...readdirSync(corpus).map((name) => path.join(corpus, name))];
  const sets = folders.filter((folder) => existsSync(path.join(folder, 'truth.jsonl'))).map(readSet);
  if (sets.length === 0) throw new Error(`Neither ${corpus} nor a folder in it has a truth.jsonl.`);
  return sets;
}

/** @type {(random: () => number, length: number) => string} */
export const randomWord = (random, length) =>
  Array.from({ length }, () => Math.floor(random() * 36).toString(36)).join('');

/**
 * For each format that is generated: a text such as people scan, and the range of pixels a module.
 * @satisfies {Record<string, { text: (random: () => number) => string, scale: [number, number] }>}
 */
const GENERATED = {
  ean_13: { text: randomEan13, scale: [2, 4.5] },
  // Versions 2 to 4.
  qr_code: {
    text: (random) => `https://example.com/${randomWord(random, 4 + 36 * random())}`,
    scale: [3, 8],
  },
  data_matrix: { text: (random) => randomWord(random, 10 + 30 * random()).toUpperCase(), scale: [3, 8] },
};

/**
 * A code anywhere near the middle of a noisy 720p frame, within 30 degrees of level.
 * @param {number} seed
 * @param {number} blur In modules.
 * @param {{ format?: keyof typeof GENERATED, frameCount?: number }} [options]
 * @returns {Sample}
 */
export function generatedSample(seed, blur, { format = 'ean_13', frameCount = 1 } = {}) {
  const random = seededRandom(seed);
  /** @type {(low: number, high: number) => number} */
  const between = (low, high) => low + random() * (high - low);
  const text = GENERATED[format].text(random);
  const pose = { x: between(440, 840), y: between(280, 440), angle: between(-30, 30) };
  const pixelsPerModule = between(...GENERATED[format].scale);
  const look = { pixelsPerModule, ink: between(30, 70), paper: between(170, 230) };
  const scene = { ...HD, ...pose, ...look, format, text, blur, background: 140, noise: 3 };
  return {
    name: `seed ${seed}`,
    expect: [{ format, text }],
    isClip: frameCount > 1,
    load: async () =>
      Array.from({ length: frameCount }, (_, index) =>
        renderBarcode({ ...scene, x: pose.x + 3 * Math.sin(index), seed: seed + index }),
      ),
  };
}

/** @returns {SampleSet[]} */
export function generatedSets() {
  /** @type {(name: string, count: number, make: (index: number, share: number) => Sample) => SampleSet} */
  const set = (name, count, make) => ({
    name: `generated-${name}`,
    samples: Array.from({ length: count }, (_, index) => make(index, index / count)),
  });
  const qr = /** @type {const} */ ({ format: 'qr_code' });
  return [
    set('sharp', 40, (index, share) => generatedSample(1000 + index, 0.2 + 0.3 * share)),
    set('soft', 40, (index, share) => generatedSample(2000 + index, 0.5 + 0.3 * share)),
    set('blurred', 40, (index, share) => generatedSample(3000 + index, 0.8 + 0.3 * share)),
    set('clip', 8, (index, share) => generatedSample(4000 + index, 0.7 + 0.5 * share, { frameCount: 10 })),
    set('qr-sharp', 40, (index, share) => generatedSample(6000 + index, 0.2 + 0.25 * share, qr)),
    set('qr-soft', 40, (index, share) => generatedSample(7000 + index, 0.45 + 0.25 * share, qr)),
    set('qr-clip', 8, (index, share) =>
      generatedSample(8000 + index, 0.6 + 0.3 * share, { ...qr, frameCount: 10 }),
    ),
    set('data-matrix', 40, (index, share) =>
      generatedSample(9000 + index, 0.25 + 0.55 * share, { format: 'data_matrix' }),
    ),
    set('empty', 20, (seed) => ({
      name: `seed ${seed}`,
      expect: [],
      load: async () => [renderFrame({ ...HD, noise: 3, seed })],
    })),
  ];
}
