import { seededRandom } from './random.mjs';
import { barWidths, gridOf, isGrid } from './symbols.mjs';

/**
 * @typedef {{ data: Uint8Array, width: number, height: number }} GrayFrame
 *
 * @typedef {object} Placement
 * @property {number} [x] The symbol's centre in pixels. Default: the frame's.
 * @property {number} [y]
 * @property {number} [angle] Degrees clockwise.
 * @property {number} [pixelsPerModule] Default: 3.
 * @property {number} [blur] Standard deviation of a Gaussian point spread, in modules.
 * @property {number} [barHeight] In modules. Default: 50.
 * @property {number} [ink] Gray level. Default: 30.
 * @property {number} [paper] Gray level. Default: 225.
 *
 * @typedef {import('./symbols.mjs').SymbolSpec & Placement} PlacedSymbol
 *
 * @typedef {object} Scene
 * @property {number} [width] Default: 640.
 * @property {number} [height] Default: 480.
 * @property {number} [background] Gray level round the labels. Default: 200.
 * @property {number} [noise] Standard deviation, in gray levels.
 * @property {number} [seed] For the noise.
 * @property {PlacedSymbol[]} [symbols]
 */

const QUIET_MODULES = 14;
const QUIET_MODULES_OF_GRID = 5;
const STEPS_PER_MODULE = 32;
/** A pixel's own area blurs by this much, in pixels. */
const PIXEL_SIGMA = 0.29;
/** Light adds up linearly; a camera stores roughly its square root. */
const GAMMA = 2.2;

/**
 * A unit step under a Gaussian blur, to within 0.0003.
 * @param {number} sigmas Distance past the step.
 */
const blurredStep = (sigmas) => 0.5 + 0.5 * Math.tanh(0.797885 * sigmas + 0.035677 * sigmas ** 3);

/**
 * How much of a blurred interval round 0 covers a point.
 * @param {number} position
 * @param {number} half
 * @param {number} sigma
 */
function coverage(position, half, sigma) {
  const inside = (half - Math.abs(position)) / sigma;
  return inside > 4 ? 1 : inside < -4 ? 0 : blurredStep(inside) - blurredStep(inside - (2 * half) / sigma);
}

/**
 * Ink coverage from `margin` modules before the first bar to as many after the last.
 * @param {number[]} widths
 * @param {number} length
 * @param {number} margin
 * @param {number} sigma
 */
function inkProfile(widths, length, margin, sigma) {
  const ink = new Float32Array(Math.ceil((length + 2 * margin) * STEPS_PER_MODULE) + 2);
  let start = margin;
  widths.forEach((width, index) => {
    const last = index % 2 ? -1 : (start + width + 4 * sigma) * STEPS_PER_MODULE;
    for (let step = Math.floor((start - 4 * sigma) * STEPS_PER_MODULE); step <= last; step++) {
      ink[step] += coverage(step / STEPS_PER_MODULE - start - width / 2, width / 2, sigma);
    }
    start += width;
  });
  return ink;
}

/**
 * @typedef {object} Label Lengths are in modules, and positions from the symbol's centre.
 * @property {number} halfWidth
 * @property {number} halfHeight
 * @property {(across: number, along: number) => number} inkAt From 0 to 1, blurred.
 */

/** @type {(symbol: PlacedSymbol, sigma: number) => Label} */
function barLabel(symbol, sigma) {
  const { barHeight = 50 } = symbol;
  const widths = barWidths(symbol);
  const length = widths.reduce((sum, each) => sum + each);
  const margin = QUIET_MODULES + 4 * sigma;
  const profile = inkProfile(widths, length, margin, sigma);
  return {
    halfWidth: length / 2 + QUIET_MODULES,
    halfHeight: barHeight / 2 + 6,
    inkAt: (across, along) =>
      profile[Math.round((across + length / 2 + margin) * STEPS_PER_MODULE)] *
      coverage(along, barHeight / 2, sigma),
  };
}

/** @type {(symbol: PlacedSymbol, sigma: number) => Label} */
function gridLabel(symbol, sigma) {
  const { ink, width, height } = gridOf(symbol);
  const reach = 4 * sigma;
  const columnShares = new Float64Array(width);
  return {
    halfWidth: width / 2 + QUIET_MODULES_OF_GRID,
    halfHeight: height / 2 + QUIET_MODULES_OF_GRID,
    // A Gaussian separates: a module's share of a point is its column's share times its row's.
    inkAt(across, along) {
      const [u, v] = [across + width / 2, along + height / 2];
      const [first, end] = [Math.max(0, Math.floor(u - reach)), Math.min(width, u + reach)];
      for (let x = first; x < end; x++) columnShares[x] = coverage(u - x - 0.5, 0.5, sigma);
      let sum = 0;
      for (let y = Math.max(0, Math.floor(v - reach)); y < Math.min(height, v + reach); y++) {
        let inRow = 0;
        for (let x = first; x < end; x++) inRow += ink[y * width + x] * columnShares[x];
        sum += inRow * coverage(v - y - 0.5, 0.5, sigma);
      }
      return sum;
    },
  };
}

/**
 * Draws a label with a symbol on it.
 * @param {GrayFrame} frame
 * @param {PlacedSymbol} symbol
 */
export function drawSymbol({ data, width, height }, symbol) {
  const { x = width / 2, y = height / 2, angle = 0, pixelsPerModule = 3, blur = 0 } = symbol;
  const [ink, paper] = [symbol.ink ?? 30, symbol.paper ?? 225].map((level) => level ** GAMMA);
  const sigma = Math.hypot(blur, PIXEL_SIGMA / pixelsPerModule);
  const { halfWidth, halfHeight, inkAt } = (isGrid(symbol) ? gridLabel : barLabel)(symbol, sigma);
  const cos = Math.cos((angle * Math.PI) / 180) / pixelsPerModule;
  const sin = Math.sin((angle * Math.PI) / 180) / pixelsPerModule;
  const reach = Math.hypot(halfWidth + 4 * sigma, halfHeight + 4 * sigma) * pixelsPerModule + 1;

  for (let row = Math.max(0, Math.floor(y - reach)); row < Math.min(height, y + reach); row++) {
    for (let column = Math.max(0, Math.floor(x - reach)); column < Math.min(width, x + reach); column++) {
      const across = (column + 0.5 - x) * cos + (row + 0.5 - y) * sin;
      const along = (row + 0.5 - y) * cos - (column + 0.5 - x) * sin;
      const label = coverage(across, halfWidth, sigma) * coverage(along, halfHeight, sigma);
      if (label === 0) continue;
      const light = paper + (ink - paper) * inkAt(across, along);
      const behind = label < 1 ? (1 - label) * data[row * width + column] ** GAMMA : 0;
      data[row * width + column] = Math.round(Math.max(0, label * light + behind) ** (1 / GAMMA));
    }
  }
}

/**
 * @param {Scene} [scene]
 * @returns {GrayFrame}
 */
export function renderFrame({
  width = 640,
  height = 480,
  background = 200,
  noise = 0,
  seed = 1,
  symbols = [],
} = {}) {
  const frame = { data: new Uint8Array(width * height).fill(background), width, height };
  for (const symbol of symbols) drawSymbol(frame, symbol);
  if (noise > 0) {
    const random = seededRandom(seed);
    const levels = new Uint8ClampedArray(frame.data.buffer);
    // The sum of three uniform numbers is near enough to normal, with a deviation of a half.
    for (let i = 0; i < levels.length; i++) levels[i] += (random() + random() + random() - 1.5) * 2 * noise;
  }
  return frame;
}

/**
 * A frame with one symbol.
 * @param {Scene & PlacedSymbol} options
 */
export function renderBarcode(options) {
  return renderFrame({ ...options, symbols: [options] });
}

/** @param {GrayFrame} frame */
export function toRgba({ data, width, height }) {
  const rgba = new Uint8ClampedArray(data.length * 4).fill(255);
  for (let i = 0; i < data.length; i++) rgba[4 * i] = rgba[4 * i + 1] = rgba[4 * i + 2] = data[i];
  return { data: rgba, width, height };
}

/**
 * In black and white dots, by error diffusion, as a fax draws gray.
 * @param {GrayFrame} frame
 */
export function dithered({ data, width, height }) {
  const levels = Float32Array.from(data);
  const dots = data.map((_, at) => {
    const dot = levels[at] < 128 ? 0 : 255;
    const error = (levels[at] - dot) / 16;
    levels[at + 1] += 7 * error;
    levels[at + width - 1] += 3 * error;
    levels[at + width] += 5 * error;
    levels[at + width + 1] += error;
    return dot;
  });
  return { data: dots, width, height };
}
