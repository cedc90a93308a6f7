import { enlarged, padded, turned } from './camera.mjs';

/**
 * Changes that lose nothing of a picture, so that what read before must read after.
 * @type {Record<string, (frame: import('./camera.mjs').GrayFrame, seed: number) => import('./camera.mjs').GrayFrame>}
 */
export const VARIANTS = {
  turned: (frame, seed) => turned(frame, 1 + (seed % 3)),
  padded: (frame, seed) => padded(frame, 1 + (seed % 37), 1 + (seed % 101)),
  doubled: (frame) => enlarged(frame, 2),
  inverted: (frame) => ({ ...frame, data: frame.data.map((gray) => 255 - gray) }),
};
