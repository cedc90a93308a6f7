import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { randomEan13, renderBarcode, renderFrame, seededRandom } from '../../tests/support/index.mjs';

/**
 * @typedef {import('../../tests/support/frames.mjs').GrayFrame} GrayFrame
 * @typedef {{ format: string, text: string, addOn?: string | undefined }} Code
 *
 * @typedef {object} Sample One image, or one clip.
 * @property {string} name
 * @property {Code[]} expect
 * @property {Code[]} [also] Other codes that are really in the picture.
 * @property {boolean} [isClip]
 * @property {() => Promise<GrayFrame[]>} load
 *
 * @typedef {{ name: string, samples: Sample[] }} SampleSet
 */

export const FRAME_INTERVAL_MS = 33;
export const HD = { width: 1280, height: 720 };

/** @param {string} file */
async function loadGray(file) {
  const image = sharp(file, { failOn: 'none' }).autoOrient().flatten({ background: '#fff' }).greyscale();
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

/**
 * Codes that are in a picture, with their text printed beside them, and missing from its published labels.
 * Model-labelled. They count neither as reads nor as wrong reads, for any reader.
 * @param {string} folder
 * @param {string} file
 */
function unlabelledIn(folder, file) {
  const showsPartNumber = path.basename(folder) === 'photos-other' && /^code128-2-1[36]\./.test(file);
  return showsPartNumber ? [{ format: 'code_128', text: 'EF224-60001' }] : [];
}

/**
 * @param {string} folder
 * @returns {SampleSet}
 */
function readSet(folder) {
  const lines = readFileSync(path.join(folder, 'truth.jsonl'), 'utf8').trim().split('\n');
  const samples = lines.map((line) => {
    const { file, frames, expect, also } = JSON.parse(line);
    /** @type {string[]} */
    const files = frames ?? [file];
    const load = () => Promise.all(files.map((each) => loadGray(path.join(folder, each))));
    return {
      name: files[0],
      expect,
      also: [...(also ?? []), ...unlabelledIn(folder, files[0])],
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

/**
 * An EAN-13 anywhere near the middle of a noisy 720p frame, within 30 degrees of level.
 * @param {number} seed
 * @param {number} blur In modules.
 * @param {number} [frameCount]
 * @returns {Sample}
 */
export function generatedSample(seed, blur, frameCount = 1) {
  const random = seededRandom(seed);
  /** @type {(low: number, high: number) => number} */
  const between = (low, high) => low + random() * (high - low);
  const text = randomEan13(random);
  const pose = { x: between(440, 840), y: between(280, 440), angle: between(-30, 30) };
  const look = { pixelsPerModule: between(2, 4.5), ink: between(30, 70), paper: between(170, 230) };
  const scene = { ...HD, ...pose, ...look, text, blur, background: 140, noise: 3 };
  return {
    name: `seed ${seed}`,
    expect: [{ format: 'ean_13', text }],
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
  return [
    set('sharp', 40, (index, share) => generatedSample(1000 + index, 0.2 + 0.3 * share)),
    set('soft', 40, (index, share) => generatedSample(2000 + index, 0.5 + 0.3 * share)),
    set('blurred', 40, (index, share) => generatedSample(3000 + index, 0.8 + 0.3 * share)),
    set('clip', 8, (index, share) => generatedSample(4000 + index, 0.7 + 0.5 * share, 10)),
    set('empty', 20, (seed) => ({
      name: `seed ${seed}`,
      expect: [],
      load: async () => [renderFrame({ ...HD, noise: 3, seed })],
    })),
  ];
}
