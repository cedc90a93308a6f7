import { seededRandom } from '../../tests/support/random.mjs';

/** Seeded choices. */
export class Dice {
  /** @param {number} seed */
  constructor(seed) {
    // Neighbouring seeds would give the same numbers, shifted.
    this.next = seededRandom(seededRandom(seed)() * 2 ** 32);
  }

  /** @type {(low: number, high: number) => number} */
  between = (low, high) => low + this.next() * (high - low);

  /** @type {(low: number, high: number) => number} Both ends included. */
  whole = (low, high) => Math.floor(this.between(low, high + 1));

  /** @type {(low: number, high: number) => number} Each doubling is as likely as the next. */
  scale = (low, high) => low * (high / low) ** this.next();

  /** @type {<T>(items: ArrayLike<T>) => T} */
  pick = (items) => items[this.whole(0, items.length - 1)];

  /** @type {(alphabet: string, length: number) => string} */
  text = (alphabet, length) => Array.from({ length }, () => this.pick(alphabet)).join('');

  /**
   * @template {string} Name
   * @param {Record<Name, number>} weights
   * @returns {Name}
   */
  weighted(weights) {
    const entries = /** @type {[Name, number][]} */ (Object.entries(weights));
    let left = this.next() * entries.reduce((sum, [, weight]) => sum + weight, 0);
    for (const [name, weight] of entries) {
      left -= weight;
      if (left < 0) return name;
    }
    return entries[0][0];
  }
}
