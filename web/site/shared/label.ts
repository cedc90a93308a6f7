import type { Artwork } from './retail-symbol.js';

/** The modules of a 2D symbol by rows, a bit each with 1 for ink, in base 64. */
export interface Grid {
  width: number;
  rows: number;
  /** In modules. */
  rowHeight: number;
  bits: string;
}

type Box = [x: number, y: number, width: number, height: number];

/** A sticker with a symbol on it, measured in modules from the symbol's top left. */
export interface Label {
  paper: Box;
  ink: Box[];
  captions: Artwork['captions'];
}

const QUIET_ZONE_OF_BARS = 14;
const QUIET_ZONE_OF_GRID = 4;

export function barLabel({ width, bars, captions }: Artwork): Label {
  return {
    paper: [-QUIET_ZONE_OF_BARS, -7, width + 2 * QUIET_ZONE_OF_BARS, 68],
    ink: bars.map((bar) => [bar.x, 0, bar.width, bar.height]),
    captions,
  };
}

export function gridLabel({ width, rows, rowHeight, bits }: Grid): Label {
  const bytes = atob(bits);
  const ink: Box[] = [];
  for (let index = 0; index < width * rows; index++) {
    const isInk = (bytes.charCodeAt(index >> 3) << (index % 8)) & 0x80;
    if (isInk) ink.push([index % width, Math.floor(index / width) * rowHeight, 1, rowHeight]);
  }
  const margin = QUIET_ZONE_OF_GRID;
  return { paper: [-margin, -margin, width + 2 * margin, rows * rowHeight + 2 * margin], ink, captions: [] };
}
