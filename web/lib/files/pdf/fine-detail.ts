// Finds the places where a drawn page has detail too fine for its pixels, however that was drawn: as paths, as
// a font, or as a small image. A code with tiny modules has many edges and is half ink. Small print has the
// edges too, but far less ink.
import type { Box, Frame } from '../../decoder/types.ts';

const CELL = 16;
/** Every so many rows of a cell are measured. */
const ROW_STEP = 4;
/**
 * The mean step between neighbouring pixels, across plus down, in gray levels. Black modules of m pixels give
 * about 255 / m in a 2D code and 140 / m in bars, so this finds them below 6 and 3.5 pixels.
 */
const FINE_STEP = 40;
/** The share of ink in two cells by two. A code has about a half, and lines of text under a quarter. */
const MIN_INK = 0.3;
/** Cells this near to each other belong to one place, which bridges a code's wide bars. */
const REACH = 2;

interface Place extends Box {
  /** The mean step in its fine cells. */
  step: number;
}

/** For each cell, the mean step and the mean gray level. */
function measureCells({ data, width }: Frame, columns: number, rows: number) {
  const [steps, levels] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  const weight = ROW_STEP / CELL ** 2;
  for (let y = 1; y < rows * CELL; y += ROW_STEP) {
    for (let column = 0, cell = Math.floor(y / CELL) * columns; column < columns; column++, cell++) {
      let stepSum = 0;
      let levelSum = 0;
      for (let at = y * width + column * CELL, end = at + CELL; at < end; at++) {
        const level = data[at] as number;
        levelSum += level;
        stepSum +=
          Math.abs(level - (data[at - 1] as number)) + Math.abs(level - (data[at - width] as number));
      }
      steps[cell] = (steps[cell] as number) + stepSum * weight;
      levels[cell] = (levels[cell] as number) + levelSum * weight;
    }
  }
  return { steps, levels };
}

/** For each cell, the mean step of the two by two that start there, or 0 if they have too little ink. */
function inkedSteps(gray: Frame, columns: number, rows: number): Float32Array {
  const { steps, levels } = measureCells(gray, columns, rows);
  const meanAt = (values: Float32Array, cell: number) =>
    ((values[cell] ?? 0) +
      (values[cell + 1] ?? 0) +
      (values[cell + columns] ?? 0) +
      (values[cell + columns + 1] ?? 0)) /
    4;
  const isWhole = (cell: number) => cell % columns < columns - 1 && cell < columns * (rows - 1);
  return steps.map((_, cell) =>
    isWhole(cell) && 1 - meanAt(levels, cell) / 255 >= MIN_INK ? meanAt(steps, cell) : 0,
  );
}

/** Takes the fine cells that hang together with `start` out of `steps`. */
function takePlace(steps: Float32Array, columns: number, start: number): Place {
  let [left, top, right, bottom, sum] = [columns, Infinity, 0, 0, steps[start] as number];
  const cells = [start];
  steps[start] = 0;
  for (const cell of cells) {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    [left, top] = [Math.min(left, column), Math.min(top, row)];
    [right, bottom] = [Math.max(right, column + 2), Math.max(bottom, row + 2)];
    for (let y = row - REACH; y <= row + REACH; y++) {
      for (let x = Math.max(0, column - REACH); x <= Math.min(columns - 1, column + REACH); x++) {
        const step = steps[y * columns + x] ?? 0;
        if (step < FINE_STEP) continue;
        sum += step;
        steps[y * columns + x] = 0;
        cells.push(y * columns + x);
      }
    }
  }
  const box = { x: left * CELL, y: top * CELL, width: (right - left) * CELL, height: (bottom - top) * CELL };
  return { ...box, step: sum / cells.length };
}

/** In pixels, the finest first. `skipped` are places to leave out. */
export function finePlaces(gray: Frame, skipped: Box[]): Box[] {
  const [columns, rows] = [Math.floor(gray.width / CELL), Math.floor(gray.height / CELL)];
  const steps = inkedSteps(gray, columns, rows);
  const cellAt = (pixel: number, count: number) => Math.max(0, Math.min(count - 1, Math.floor(pixel / CELL)));
  for (const { x, y, width, height } of skipped) {
    for (let row = cellAt(y - CELL, rows); row <= cellAt(y + height, rows); row++) {
      steps.fill(
        0,
        row * columns + cellAt(x - CELL, columns),
        row * columns + cellAt(x + width, columns) + 1,
      );
    }
  }
  const places: Place[] = [];
  for (let cell = 0; cell < steps.length; cell++) {
    if ((steps[cell] as number) >= FINE_STEP) places.push(takePlace(steps, columns, cell));
  }
  return places.sort((a, b) => b.step - a.step);
}
