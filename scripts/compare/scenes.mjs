import sharp from 'sharp';
import { addNoise, enlarged, frameOf, imageOf, lay, project, shade, turned } from './camera.mjs';
import { Dice } from './dice.mjs';
import { Page } from './page.mjs';
import { plainSymbol, randomKind, styledSymbol } from './symbols.mjs';

/**
 * @typedef {import('./camera.mjs').GrayFrame} GrayFrame
 * @typedef {import('./symbols.mjs').Printed} Printed
 *
 * @typedef {object} Picture Everything about it follows from its seed, and from the backgrounds.
 * @property {GrayFrame} frame
 * @property {number} paper Its gray level.
 * @property {Printed['label']} label The code to read.
 * @property {Printed['label'][]} also Others beside it.
 * @property {Record<string, string>} traits What was chosen, by which misses are grouped.
 *
 * @typedef {{ kinds?: string[] | undefined, backgrounds?: GrayFrame[] }} Choices
 */

/** In pixels. A scene's symbol is no longer, whatever its modules. */
const LONGEST_SYMBOL = 1100;
/** Enough to draw a dot. */
const FINE_CELLS = 10;
const PLAIN_CELLS = 5;

/** @type {(value: number, bounds: number[]) => string} */
function band(value, bounds) {
  const above = bounds.findIndex((bound) => value < bound);
  if (above < 0) return `${bounds.at(-1)} or more`;
  return above === 0 ? `under ${bounds[0]}` : `${bounds[above - 1]} to ${bounds[above]}`;
}

/** @type {(pixels: number) => string} */
const scaleBand = (pixels) => band(pixels, [1.5, 2, 3, 5, 10, 20]);

/** @type {(symbol: Printed) => number[]} In modules. */
const sizeOf = ({ bitmap, cellsPerModule }) => [
  bitmap.width / cellsPerModule,
  bitmap.height / cellsPerModule,
];

/**
 * A symbol as an encoder saves it: black on white, at a whole number of pixels a module, turned by quarters.
 * @param {number} seed
 * @param {Choices} [choices]
 * @returns {Promise<Picture>}
 */
export async function flawlessFile(seed, { kinds } = {}) {
  const dice = new Dice(seed);
  const symbol = await plainSymbol(dice, randomKind(dice, kinds), dice.next());
  const [pixels, quarters] = [Math.floor(dice.scale(1, 41)), dice.whole(0, 3)];
  const margin = dice.weighted({ none: 1, standard: 2, wide: 1 });
  const blank = { none: 0, standard: symbol.kind.quiet, wide: symbol.kind.quiet + dice.whole(1, 12) }[margin];
  const [width, height] = sizeOf(symbol);
  const page = new Page(width + 2 * blank, height + 2 * blank, 1);
  page.print(symbol, blank, blank);
  const small = { data: page.ink.map((ink) => 255 - ink), width: page.columns, height: page.rows };
  const traits = { ...symbol.traits, margin, pixels: scaleBand(pixels), turn: String(90 * quarters) };
  return {
    frame: enlarged(turned(small, quarters), pixels),
    paper: 255,
    label: symbol.label,
    also: [],
    traits,
  };
}

/**
 * The symbol on a label, with what is printed around it.
 * @param {Dice} dice
 * @param {Printed} symbol
 * @param {string} kind
 * @param {number} share
 */
async function printLabel(dice, symbol, kind, share) {
  const isPlainGrid = symbol.kind.layout === 'grid' && symbol.cellsPerModule === 1;
  const modules = isPlainGrid ? dice.weighted({ square: 7, dots: 1, tiles: 1 }) : 'square';
  const nearby = dice.weighted({ nothing: 5, frame: 1, rule: 1, table: 1, text: 2, code: 1 });
  const margin = dice.weighted({ tight: 1, standard: 2, wide: 2 });
  const quiet = Math.max(symbol.kind.quiet, 1);
  const blank = quiet * { tight: dice.between(0.5, 1), standard: 1, wide: dice.between(1, 3) }[margin];
  const other = nearby === 'code' ? await plainSymbol(dice, kind, share) : undefined;
  const [width, height] = sizeOf(symbol);
  const [otherWidth, otherHeight] = other ? sizeOf(other) : [0, 0];
  const around = blank + (nearby === 'nothing' || other ? 0 : dice.between(3, 12));
  const page = new Page(
    width + 2 * around + (other ? otherWidth + blank : 0),
    Math.max(height, otherHeight) + 2 * around,
    modules !== 'square' || symbol.cellsPerModule > 1 ? FINE_CELLS : PLAIN_CELLS,
  );

  const line = dice.scale(0.3, 2.5);
  const [near, wide, high] = [around - blank, width + 2 * blank, height + 2 * blank];
  const rules = [
    () => page.fill(near - line, 0, line, Infinity),
    () => page.fill(near + wide, 0, line, Infinity),
    () => page.fill(0, near - line, Infinity, line),
    () => page.fill(0, near + high, Infinity, line),
  ];
  if (nearby === 'text') page.write(dice, dice.scale(2.5, 9));
  if (nearby === 'frame') page.fill(near - line, near - line, wide + 2 * line, high + 2 * line);
  for (const rule of nearby === 'table' ? rules : nearby === 'rule' ? [dice.pick(rules)] : []) rule();
  page.fill(near, near, wide, high, 0);

  const radius = dice.between(0.33, 0.5);
  /** @type {Record<typeof modules, (across: number, down: number) => boolean>} */
  const shapes = {
    square: () => true,
    dots: (across, down) => Math.hypot(across, down) < radius,
    tiles: (across, down) => Math.max(across, down) < radius - 0.06,
  };
  page.print(symbol, around, around, shapes[modules]);
  if (other) page.print(other, around + width + blank, around, shapes[modules]);
  return { page, also: other ? [other.label] : [], traits: { modules, nearby, margin } };
}

/** @type {(dice: Dice, width: number, height: number, paper: number, photos: GrayFrame[]) => [GrayFrame, string]} */
function backdrop(dice, width, height, paper, photos) {
  const kind = dice.weighted({ paper: 2, plain: 1, busy: 2 });
  const data = new Uint8Array(width * height).fill(kind === 'paper' ? paper : dice.whole(0, 255));
  // These draw from dice of their own, so that the rest of a scene is the same with and without photos.
  const own = new Dice(dice.whole(0, 1e9));
  if (kind === 'busy' && photos.length > 0) {
    const photo = own.pick(photos);
    const [left, top] = [own.whole(0, photo.width), own.whole(0, photo.height)];
    for (let y = 0; y < height; y++) {
      const row = ((top + y) % photo.height) * photo.width;
      for (let x = 0; x < width; x++) data[y * width + x] = photo.data[row + ((left + x) % photo.width)];
    }
  } else if (kind === 'busy') {
    for (let patch = 0; patch < 60; patch++) {
      const [left, top, gray] = [own.whole(0, width), own.whole(0, height), own.whole(0, 255)];
      const [right, bottom] = [left + own.scale(2, width), top + own.scale(2, height)];
      for (let y = top; y < Math.min(bottom, height); y++) {
        data.fill(gray, y * width + left, y * width + Math.min(right, width));
      }
    }
  }
  return [{ data, width, height }, kind];
}

/** @type {(dice: Dice, frame: GrayFrame, pixels: number) => Promise<[GrayFrame, Record<string, string>]>} */
async function develop(dice, sharpFrame, pixels) {
  let frame = sharpFrame;
  const focus = dice.weighted({ sharp: 2, soft: 1 });
  const sigma = Math.min(dice.between(0.1, 0.35) * pixels, 4);
  if (focus === 'soft' && sigma > 0.3) frame = await frameOf(imageOf(frame).blur(sigma));
  const noise = dice.weighted({ none: 2, some: 1 });
  if (noise === 'some') addNoise(frame, dice, dice.between(1, 8));
  const saved = dice.weighted({ whole: 3, jpeg: 2, resized: 1 });
  if (saved === 'jpeg') {
    const file = await imageOf(frame)
      .jpeg({ quality: dice.whole(25, 90), optimiseCoding: false })
      .toBuffer();
    frame = await frameOf(sharp(file));
  } else if (saved === 'resized') {
    const width = Math.round(frame.width * dice.between(Math.max(0.6, 1 / pixels), 1.4));
    const kernel = dice.pick(/** @type {const} */ (['nearest', 'linear', 'lanczos3']));
    frame = await frameOf(imageOf(frame).resize({ width, kernel }));
  }
  return [frame, { focus, noise, saved }];
}

/**
 * A symbol in a picture, of which each trait is chosen without regard to the others.
 * @param {number} seed
 * @param {Choices} [choices]
 * @returns {Promise<Picture>}
 */
export async function scene(seed, { kinds, backgrounds = [] } = {}) {
  const dice = new Dice(seed);
  // Small symbols are the common ones.
  const [kind, share] = [randomKind(dice, kinds), dice.next() ** 3];
  const isStyled = kind === 'QR Code' && dice.next() < 0.25;
  const symbol = isStyled ? await styledSymbol(dice, FINE_CELLS) : await plainSymbol(dice, kind, share);
  const { page, also, traits: printed } = await printLabel(dice, symbol, kind, share);
  const [halfWidth, halfHeight] = [page.columns, page.rows].map((cells) => cells / page.cellsPerModule / 2);

  const longest = 2 * Math.max(halfWidth, halfHeight);
  const pixelsPerModule = dice.scale(1, Math.max(Math.min(40, LONGEST_SYMBOL / longest), 2));
  const angle = dice.weighted({ square: 2, slight: 1, any: 2 });
  const degrees =
    90 * dice.whole(0, 3) + { square: 0, slight: dice.between(-6, 6), any: 90 * dice.next() }[angle];
  const perspective = dice.weighted({ none: 3, mild: 2, strong: 1 });
  const tilt = { none: 0, mild: 0.12, strong: 0.3 }[perspective] / longest;
  /** @type {import('./camera.mjs').View} */
  const view = { pixelsPerModule, degrees, depth: [dice.between(-tilt, tilt), dice.between(-tilt, tilt)] };

  const corners = [-1, 1].flatMap((u) => [-1, 1].map((v) => project(view, u * halfWidth, v * halfHeight)));
  const canvas = dice.weighted({ tight: 3, roomy: 3, vga: 1, hd: 1 });
  const least = { tight: [0, 0], roomy: [0, 0], vga: [640, 480], hd: [1280, 720] }[canvas];
  const [[width, x], [height, y]] = [0, 1].map((axis) => {
    const places = corners.map((corner) => corner[axis]);
    const length = Math.max(...places) - Math.min(...places);
    const side = Math.ceil(Math.max(length + (canvas === 'roomy' ? dice.scale(8, 300) : 0), least[axis]));
    return [side, dice.between(0, side - length) - Math.min(...places)];
  });

  const contrast = dice.weighted({ full: 2, usual: 3, low: 1 });
  const dark = { full: 0, usual: dice.between(15, 70), low: dice.between(40, 150) }[contrast];
  const bright = { full: 255, usual: dice.between(160, 245), low: dark + dice.between(40, 90) }[contrast];
  const polarity = dice.weighted({ 'dark on light': 4, 'light on dark': 1 });
  const [ink, paper] = polarity === 'dark on light' ? [dark, bright] : [bright, dark];
  const [frame, background] = backdrop(dice, width, height, Math.round(paper), backgrounds);
  lay(frame, page, {
    ...view,
    x,
    y,
    ink,
    paper,
    samples: pixelsPerModule < 3 ? 4 : pixelsPerModule < 8 ? 2 : 1,
  });

  const light = dice.weighted({ even: 3, slope: 1, shadow: 1 });
  if (light !== 'even') {
    const [across, down] = project(view, dice.between(-1, 1) * halfWidth, dice.between(-1, 1) * halfHeight);
    const softness = pixelsPerModule * (light === 'slope' ? longest : dice.scale(0.5, 6));
    const radians = dice.between(0, 2 * Math.PI);
    shade(frame, { x: x + across, y: y + down, radians, share: dice.between(0.35, 0.8), softness });
  }
  const [developed, processed] = await develop(dice, frame, pixelsPerModule);
  const seen = { pixels: scaleBand(pixelsPerModule), angle, perspective, canvas, contrast, polarity };
  const traits = { ...symbol.traits, ...printed, ...seen, background, light, ...processed };
  return { frame: developed, paper, label: symbol.label, also, traits };
}
