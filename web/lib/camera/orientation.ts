import { boundsOf } from '../decoder/results.ts';
import type { Barcode, Box, Point, Quad } from '../decoder/types.ts';

/** The fields of a `VideoFrame` that say how its stored pixels are shown. */
export interface Orientation {
  visibleRect: { width: number; height: number } | null;
  displayWidth: number;
  displayHeight: number;
  /** Degrees clockwise, applied before the flip. */
  rotation?: number;
  flip?: boolean;
}

/**
 * Moves a code from a frame's stored pixels to where the video shows it. The decoder reads at
 * any angle, so four corners are turned in place of a million pixels.
 */
export function toDisplay<Code extends Pick<Barcode, 'cornerPoints' | 'bytes'>>(
  barcode: Code,
  frame: Orientation,
): Code {
  const { width, height } = frame.visibleRect as DOMRectReadOnly;
  const { displayWidth, displayHeight, rotation = 0, flip = false } = frame;
  if (!rotation && !flip && width === displayWidth && height === displayHeight) return barcode;

  const move = ({ x, y }: Point): Point => {
    let [u, v] = [x / width, y / height];
    for (let turned = 0; turned < rotation; turned += 90) [u, v] = [1 - v, u];
    return { x: (flip ? 1 - u : u) * displayWidth, y: v * displayHeight };
  };
  const [a, b, c, d] = barcode.cornerPoints.map(move) as Quad;
  // A mirror reverses the corners' order, which must stay clockwise and start along the reading direction.
  // Those of a 2D code, which has `bytes`, must still start at its own top left.
  const mirrored: Quad = barcode.bytes ? [a, d, c, b] : [d, c, b, a];
  const cornerPoints: Quad = flip ? mirrored : [a, b, c, d];
  return {
    ...barcode,
    cornerPoints,
    ...('boundingBox' in barcode && { boundingBox: boundsOf(cornerPoints) }),
  };
}

/** The other way, for a region: from shares of what the video shows to shares of the stored pixels. */
export function toStored(region: Box, { rotation = 0, flip = false }: Orientation): Box {
  const fromFarSide = (start: number, size: number): number => Math.max(0, 1 - start - size);
  let { x, y, width, height } = region;
  if (flip) x = fromFarSide(x, width);
  for (let turned = 0; turned < rotation; turned += 90) {
    [x, y, width, height] = [y, fromFarSide(x, width), height, width];
  }
  return { x, y, width, height };
}
