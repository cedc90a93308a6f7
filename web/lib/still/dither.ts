// A fax or a one-bit scan draws gray as black and white dots. The core smooths such a picture for bars only,
// so a still that gives nothing is smoothed here, for the sake of its 2D codes.
import type { Frame } from '../decoder/types.ts';

/** About this many pixels are tested. */
const TESTS = 2000;
/** A dot differs from all four neighbours by this many levels. Print and sensor noise have almost none. */
const DOT = 128;
/** Paper that is dithered to a light gray has a dot in every ten pixels. */
const PIXELS_PER_DOT = 60;

function isDithered({ data, width }: Frame): boolean {
  let [tested, dots] = [0, 0];
  // An odd step stays out of time with an ordered dither.
  for (let at = width; at < data.length - width; at += (data.length / TESTS) | 1, tested++) {
    const differs = (step: number) => Math.abs((data[at + step] as number) - (data[at] as number)) > DOT;
    if ([-1, 1, -width, width].every(differs)) dots++;
  }
  return dots * PIXELS_PER_DOT > tested;
}

/** A smoothed copy of a gray frame if it is dithered, and else nothing. */
export function smoothedViews(gray: Frame): Frame[] {
  if (!isDithered(gray)) return [];
  const data = gray.data.slice();
  // Twice along the rows and twice down the columns make the kernel 1 2 1, without moving the picture.
  for (const step of [1, gray.width]) {
    const mean = (at: number) => ((data[at] as number) + (data[at + step] as number)) >> 1;
    for (let at = 0; at + step < data.length; at++) data[at] = mean(at);
    for (let at = data.length - 1; at >= step; at--) data[at] = mean(at - step);
  }
  return [{ ...gray, data }];
}
