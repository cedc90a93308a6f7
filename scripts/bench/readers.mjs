import { FRAME_INTERVAL_MS } from './sets.mjs';

/**
 * @typedef {import('./sets.mjs').Code} Code
 * @typedef {import('./sets.mjs').GrayFrame} GrayFrame
 *
 * @typedef {object} Session The reading of one image or clip.
 * @property {(frame: GrayFrame, index: number) => Code[] | Promise<Code[]>} read
 * @property {boolean} [isStream] It reports a code once, and not in every frame that shows it.
 * @property {(file: string) => Promise<Code[]>} [readFile] For a colour picture whose gray gave nothing.
 * @property {() => void} [close]
 *
 * @typedef {object} Reader
 * @property {string} name
 * @property {number} [framesPerStill] It takes a still as a clip of this many frames.
 * @property {(sample: { isClip?: boolean, expect: import('./sets.mjs').Label[] }) => Session} open
 */

/** @param {import('guardbar').Barcode[]} barcodes */
const toCodes = (barcodes) =>
  barcodes.map(({ format, rawValue, bytes, addOn }) => ({ format, text: rawValue, bytes, addOn }));

/**
 * @param {Pick<typeof import('guardbar'), 'createDecoder' | 'scan'>} library
 * @param {import('./sets.mjs').Formats} formats
 * @returns {Promise<Reader>}
 */
export async function guardbarReader({ createDecoder, scan }, formats) {
  const decoder = await createDecoder({ formats });
  return {
    name: 'guardbar',
    open({ isClip }) {
      if (!isClip) {
        return {
          read: (frame) => toCodes(decoder.decode(frame)),
          readFile: async (file) => toCodes(await scan(file, { formats })),
        };
      }
      const stream = decoder.stream();
      return {
        isStream: true,
        read: (frame, index) => toCodes(stream.push(frame, index * FRAME_INTERVAL_MS)),
        close: () => stream.dispose(),
      };
    },
  };
}

/**
 * The same reader, with each still held before it as video.
 * @param {Reader} reader
 * @param {number} [framesPerStill] Default: a second's.
 * @returns {Reader}
 */
export function asClips({ name, open }, framesPerStill = 30) {
  return { name: `${name}, as clips`, framesPerStill, open: (sample) => open({ ...sample, isClip: true }) };
}
