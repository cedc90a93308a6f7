import { enlarged, padded, turned } from './camera.mjs';

/**
 * Changes that lose nothing of a picture, so that what read before must read after.
 * @type {Record<string, (picture: import('./scenes.mjs').Picture, seed: number) => import('./camera.mjs').GrayFrame>}
 */
export const VARIANTS = {
  turned: ({ frame }, seed) => turned(frame, 1 + (seed % 3)),
  padded: ({ frame, paper }, seed) => padded(frame, 1 + (seed % 37), 1 + (seed % 101), paper),
  doubled: ({ frame }) => enlarged(frame, 2),
  inverted: ({ frame }) => ({ ...frame, data: frame.data.map((gray) => 255 - gray) }),
  // A stream takes no bars that end at the frame's border, since more may lie beyond it.
  streamed({ frame, paper }) {
    const blank = Math.ceil(Math.max(frame.width, frame.height) / 8);
    return padded(frame, blank, blank, paper);
  },
};
