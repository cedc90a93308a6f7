/**
 * @typedef {import('./dice.mjs').Dice} Dice
 * @typedef {import('./symbols.mjs').Printed} Printed
 */

/** The strokes of a letter: left, top, width and height, in fifths of its height. */
const STROKES = [
  [0, 0, 0.7, 5],
  [2.5, 0, 0.7, 5],
  [0, 0, 3.2, 0.7],
  [0, 2.1, 3.2, 0.7],
  [0, 4.3, 3.2, 0.7],
  [1.2, 0, 0.7, 5],
];
/** Each digit is a stroke: E, F, H, L, O, T, I, U, C and A. */
const LETTERS = ['0234', '023', '013', '04', '0124', '25', '5', '014', '024', '0123'];

/** A printed label, as ink from 0 to 255 in square cells. Lengths are in modules, from its top left corner. */
export class Page {
  /**
   * @param {number} width
   * @param {number} height
   * @param {number} cellsPerModule
   */
  constructor(width, height, cellsPerModule) {
    this.cellsPerModule = cellsPerModule;
    this.columns = Math.round(width * cellsPerModule);
    this.rows = Math.round(height * cellsPerModule);
    this.ink = new Uint8Array(this.columns * this.rows);
  }

  /** @type {(left: number, top: number, width: number, height: number, ink?: number) => void} */
  fill = (left, top, width, height, ink = 255) => {
    /** @type {(length: number, most: number) => number} */
    const cell = (length, most) => Math.min(Math.max(Math.round(length * this.cellsPerModule), 0), most);
    const [first, end] = [cell(left, this.columns), cell(left + width, this.columns)];
    for (let y = cell(top, this.rows), last = cell(top + height, this.rows); y < last; y++) {
      this.ink.fill(ink, y * this.columns + first, y * this.columns + end);
    }
  };

  /**
   * @param {Printed} symbol
   * @param {number} left
   * @param {number} top
   * @param {(across: number, down: number) => boolean} [isInked] Of a point in a module, from its centre.
   */
  print({ bitmap: { ink, width, height }, cellsPerModule }, left, top, isInked = () => true) {
    const side = this.cellsPerModule / cellsPerModule;
    const stamp = Array.from({ length: side * side }, (_, at) => [at % side, Math.floor(at / side)])
      .filter(([x, y]) => isInked((x + 0.5) / side - 0.5, (y + 0.5) / side - 0.5))
      .map(([x, y]) => y * this.columns + x);
    const origin =
      Math.round(top * this.cellsPerModule) * this.columns + Math.round(left * this.cellsPerModule);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const level = 255 * ink[y * width + x];
        if (level === 0) continue;
        for (const offset of stamp) this.ink[origin + (y * this.columns + x) * side + offset] = level;
      }
    }
  }

  /**
   * Fills the page with lines of letters.
   * @param {Dice} dice
   * @param {number} height Of a letter.
   */
  write(dice, height) {
    const unit = height / 5;
    for (let top = 0; top * this.cellsPerModule < this.rows; top += 7 * unit) {
      for (let left = 0; left * this.cellsPerModule < this.columns; left += 4 * unit) {
        if (dice.next() < 0.15) continue;
        for (const stroke of dice.pick(LETTERS)) {
          const [x, y, across, down] = STROKES[Number(stroke)];
          this.fill(left + x * unit, top + y * unit, across * unit, down * unit);
        }
      }
    }
  }
}
