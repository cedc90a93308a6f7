import { zxingReader } from '../bench/peers.mjs';
import { guardbarReader } from '../bench/readers.mjs';
import { score } from '../bench/score.mjs';
import { KINDS } from './symbols.mjs';
import { VARIANTS } from './variants.mjs';

/**
 * @typedef {import('./scenes.mjs').Picture} Picture
 * @typedef {import('../bench/readers.mjs').Reader} Reader
 * @typedef {{ isRead: boolean, wrong: import('../bench/sets.mjs').Code[] }} Verdict
 */

/** A steady stream has a second to read what a still of it reads. */
const STREAM_FRAMES = 30;

/** The ways in which a picture that reads is tried again. */
export const RETRIALS = Object.keys(VARIANTS);

/**
 * Shows a reader the picture, until it reads the code or has seen `frames` of it.
 * @param {Reader} reader
 * @param {Picture} picture
 * @returns {Promise<Verdict>}
 */
async function judge(reader, { frame, label, also }, frames = 1) {
  const sample = { expect: [label], also, isClip: frames > 1 };
  const session = reader.open(sample);
  /** @type {Verdict} */
  const verdict = { isRead: false, wrong: [] };
  for (let index = 0; index < frames && !verdict.isRead; index++) {
    const { reads, wrong } = score(sample, await session.read(frame, index));
    verdict.isRead = reads > 0;
    verdict.wrong.push(...wrong);
  }
  session.close?.();
  return verdict;
}

/**
 * guardbar with every format on, and zxing-wasm with those that are drawn.
 * @param {Parameters<typeof guardbarReader>[0]} library
 */
export async function openJudges(library) {
  const formats = new Set(Object.values(KINDS).map(({ format }) => format));
  const ours = await guardbarReader(library, ['all']);
  const peer = await zxingReader(
    'zxing-wasm',
    /** @type {import('guardbar').BarcodeFormat[]} */ ([...formats]),
  );
  return {
    /** @param {Picture} picture */
    ours: (picture) => judge(ours, picture),
    /** @param {Picture} picture */
    peer: (picture) => judge(peer, picture),
    /** @type {(picture: Picture, way: string, seed: number) => Promise<Verdict>} One of `RETRIALS`. */
    again: (picture, way, seed) =>
      judge(
        ours,
        { ...picture, frame: VARIANTS[way](picture, seed) },
        way === 'streamed' ? STREAM_FRAMES : 1,
      ),
  };
}
