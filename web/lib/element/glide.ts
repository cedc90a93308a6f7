import type { Point } from '../decoder/types.ts';
import { centreOf } from './geometry.ts';

/** In video pixels. A corner that is this far from where it was expected has moved; a nearer one may be noise. */
const SURE_MOVE = 12;
/** The share of a corner's error that is followed even when it is tiny, and of the centre's that becomes speed. */
const LEAST_GAIN = 0.3;
const SPEED_GAIN = 0.5;
/** Beyond this, a guess from the speed is worse than none. */
const LONGEST_GUESS_MS = 120;

/**
 * Steadies one code's outline, and carries it over the frames that were not read. An alpha-beta filter:
 * with error = measured - expected, place = expected + gain * error, and speed += SPEED_GAIN * error / time.
 */
export class Glide {
  #corners: Point[];
  #timeMs: number;
  #speed: Point = { x: 0, y: 0 };

  constructor(corners: Point[], timeMs: number) {
    this.#corners = corners;
    this.#timeMs = timeMs;
  }

  at(timeMs: number): Point[] {
    const ms = Math.min(timeMs - this.#timeMs, LONGEST_GUESS_MS);
    return this.#corners.map(({ x, y }) => ({ x: x + this.#speed.x * ms, y: y + this.#speed.y * ms }));
  }

  measure(corners: Point[], timeMs: number): void {
    const expected = this.at(timeMs);
    const [from, to] = [centreOf(expected), centreOf(corners)];
    const perMs = SPEED_GAIN / Math.max(timeMs - this.#timeMs, 1);
    this.#speed = { x: this.#speed.x + (to.x - from.x) * perMs, y: this.#speed.y + (to.y - from.y) * perMs };
    this.#timeMs = timeMs;
    this.#corners = expected.map(({ x, y }, index) => {
      const measured = corners[index] as Point;
      const [dx, dy] = [measured.x - x, measured.y - y];
      const gain = Math.min(Math.max(Math.hypot(dx, dy) / SURE_MOVE, LEAST_GAIN), 1);
      return { x: x + gain * dx, y: y + gain * dy };
    });
  }
}
