import type { Catalogue } from '../catalogue/catalogue.js';

/** A USB scanner types a key every 5 to 30 ms. No hand keeps up such a pace. */
const FAST_MS = 50;
/** A wireless scanner may stall within a code, whose end alone could be another product's code. */
const PAUSE_MS = 500;
const LEAST_FAST_SHARE = 2 / 3;
const SHORTEST_CODE = 3;

/** The keys since the last pause. Their pace tells a USB scanner's typing from a person's. */
export class Burst {
  #text = '';
  #fastGaps = 0;
  #lastMs = Number.NEGATIVE_INFINITY;

  /** Returns whether the character begins a new burst. */
  type(character: string, timeMs: number): boolean {
    const gapMs = timeMs - this.#lastMs;
    if (gapMs > PAUSE_MS) this.reset();
    else if (gapMs <= FAST_MS) this.#fastGaps++;
    this.#text += character;
    this.#lastMs = timeMs;
    return this.#text === character;
  }

  /** At Enter: what was typed just before at a scanner's pace, or ''. */
  end(timeMs: number): string {
    const text = this.#text;
    // Enter counts as one more key.
    const isAfterPause = this.type('\n', timeMs);
    const isFast = !isAfterPause && this.#fastGaps >= LEAST_FAST_SHARE * text.length;
    this.reset();
    return isFast && text.length >= SHORTEST_CODE ? text : '';
  }

  reset(): void {
    this.#text = '';
    this.#fastGaps = 0;
    this.#lastMs = Number.NEGATIVE_INFINITY;
  }
}

/** A remote desktop or a macro key also types fast, so words and amounts are left to the field they were typed in. */
export function isScannedCode(text: string, catalogue: Catalogue): boolean {
  if (catalogue.withCode(text).length > 0) return true;
  if (/^[\d.,-]+%?$/.test(text)) return /^\d{6,}$/.test(text) && !/^\d{1,5}0{3,}$/.test(text);
  return (
    text.length > SHORTEST_CODE && !/[ *]/.test(text) && (/\d|:\/\//.test(text) || /^[A-Z-]+$/.test(text))
  );
}
