import sharp from 'sharp';

/**
 * @typedef {import('./dice.mjs').Dice} Dice
 * @typedef {import('../../tests/support/frames.mjs').GrayFrame} GrayFrame
 *
 * @typedef {object} View A page's point p, in modules from its centre, shows at
 *   centre + pixelsPerModule * turn(p) / (1 + depth . p).
 * @property {number} pixelsPerModule
 * @property {number} degrees
 * @property {[number, number]} depth
 */

/** @type {(view: View, u: number, v: number) => [number, number]} From the page's centre, in pixels. */
export function project({ pixelsPerModule, degrees, depth }, u, v) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const scale = pixelsPerModule / (1 + depth[0] * u + depth[1] * v);
  return [(u * cos - v * sin) * scale, (u * sin + v * cos) * scale];
}

/**
 * Lays a page over a frame, with its centre at (x, y).
 * @param {GrayFrame} frame
 * @param {import('./page.mjs').Page} page
 * @param {View & { x: number, y: number, ink: number, paper: number, samples: number }} placement
 *   A pixel is the mean of `samples` by `samples` points.
 */
export function lay({ data, width, height }, page, placement) {
  const { x, y, pixelsPerModule, degrees, ink, paper, samples } = placement;
  const { columns, rows, cellsPerModule, ink: cells } = page;
  const [depthU, depthV] = placement.depth;
  const cos = Math.cos((degrees * Math.PI) / 180) / pixelsPerModule;
  const sin = Math.sin((degrees * Math.PI) / 180) / pixelsPerModule;
  const corners = [-1, 1].flatMap((u) =>
    [-1, 1].map((v) =>
      project(placement, (u * columns) / cellsPerModule / 2, (v * rows) / cellsPerModule / 2),
    ),
  );
  /** @type {(axis: number, centre: number, end: number) => number[]} */
  const span = (axis, centre, end) => [
    Math.max(0, Math.floor(centre + Math.min(...corners.map((corner) => corner[axis])))),
    Math.min(end, centre + Math.max(...corners.map((corner) => corner[axis]))),
  ];
  const [[left, right], [top, bottom]] = [span(0, x, width), span(1, y, height)];
  const [step, perInk] = [1 / samples, (ink - paper) / 255];
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) {
      const behind = data[row * width + column];
      let sum = 0;
      for (let j = 0; j < samples; j++) {
        const down = row + (j + 0.5) * step - y;
        for (let i = 0; i < samples; i++) {
          const across = column + (i + 0.5) * step - x;
          const u = across * cos + down * sin;
          const v = down * cos - across * sin;
          const scale = cellsPerModule / (1 - depthU * u - depthV * v);
          const cellX = u * scale + columns / 2;
          const cellY = v * scale + rows / 2;
          const isOnPage = cellX >= 0 && cellX < columns && cellY >= 0 && cellY < rows;
          sum += isOnPage ? paper + perInk * cells[(cellY | 0) * columns + (cellX | 0)] : behind;
        }
      }
      data[row * width + column] = sum * step * step + 0.5;
    }
  }
}

/**
 * Dims the frame on one side of a line through (x, y), to `share` of its gray, over an edge `softness` pixels wide.
 * @param {GrayFrame} frame
 * @param {{ x: number, y: number, radians: number, share: number, softness: number }} shadow
 */
export function shade({ data, width, height }, { x, y, radians, share, softness }) {
  const [cos, sin] = [Math.cos(radians) / softness, Math.sin(radians) / softness];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const depth = 0.5 + (column - x) * cos + (row - y) * sin;
      if (depth > 0) data[row * width + column] *= 1 - (1 - share) * Math.min(depth, 1);
    }
  }
}

/** @type {(frame: GrayFrame, dice: Dice, deviation: number) => void} */
export function addNoise({ data }, dice, deviation) {
  // Drawing a number for each pixel would take longer than reading the picture.
  const noise = Float32Array.from(
    { length: 8191 },
    () => (dice.next() + dice.next() + dice.next() - 1.5) * 2 * deviation,
  );
  const levels = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let i = 0, at = 0; i < levels.length; i++) {
    if (i % 32 === 0) at = dice.whole(0, noise.length - 32);
    levels[i] += noise[at++];
  }
}

/** @param {GrayFrame} frame */
export const imageOf = ({ data, width, height }) => sharp(data, { raw: { width, height, channels: 1 } });

/** @type {(image: ReturnType<typeof sharp>) => Promise<GrayFrame>} */
export async function frameOf(image) {
  const { data, info } = await image.greyscale().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

/** @type {(frame: GrayFrame, factor: number) => GrayFrame} Each pixel becomes `factor` by `factor`. */
export function enlarged({ data, width, height }, factor) {
  const wide = width * factor;
  const larger = new Uint8Array(wide * height * factor);
  for (let y = 0; y < height; y++) {
    const row = y * factor * wide;
    for (let x = 0; x < wide; x++) larger[row + x] = data[y * width + ((x / factor) | 0)];
    for (let copy = 1; copy < factor; copy++) larger.copyWithin(row + copy * wide, row, row + wide);
  }
  return { data: larger, width: wide, height: height * factor };
}

/** @type {(frame: GrayFrame, quarters: number) => GrayFrame} Clockwise. */
export function turned(frame, quarters) {
  if (quarters === 0) return frame;
  const { data, width, height } = frame;
  const next = new Uint8Array(data.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) next[x * height + height - 1 - y] = data[y * width + x];
  }
  return turned({ data: next, width: height, height: width }, quarters - 1);
}

/** @type {(frame: GrayFrame, before: number, after: number, gray: number) => GrayFrame} */
export function padded({ data, width, height }, before, after, gray) {
  const [wide, high] = [width + before + after, height + before + after];
  const larger = new Uint8Array(wide * high).fill(gray);
  for (let y = 0; y < height; y++) {
    larger.set(data.subarray(y * width, (y + 1) * width), (y + before) * wide + before);
  }
  return { data: larger, width: wide, height: high };
}
