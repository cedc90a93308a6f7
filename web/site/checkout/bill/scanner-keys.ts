import type { Catalogue } from '../catalogue/catalogue.js';
import { gtinsOf } from '../catalogue/codes.js';
import { readGs1Label } from './gs1-label.js';

/** A USB scanner types a key every 5 to 30 ms. No hand keeps up such a pace. */
export const FAST_MS = 50;
/** A wireless scanner may stall within a code, whose end alone could be another product's code. */
const PAUSE_MS = 500;
const LEAST_FAST_SHARE = 2 / 3;
/** One key and Enter may be a hand's. */
const SHORTEST_LISTED_CODE = 2;
const SHORTEST_UNLISTED_CODE = 4;

export interface Typed {
  /** In the computer's keyboard layout. */
  text: string;
  /** What the same keys type on a US keyboard. */
  usText: string;
}

/** The keys since the last pause. Their pace tells a USB scanner's typing from a person's. */
export class Burst {
  #typed: Typed = { text: '', usText: '' };
  #fastGaps = 0;
  #lastMs = Number.NEGATIVE_INFINITY;

  /** Whether a key at this time follows the last one at a scanner's pace. */
  isRunning(timeMs: number): boolean {
    return timeMs - this.#lastMs <= FAST_MS;
  }

  /** Returns whether the character, which took so many `keys` to type, begins a new burst. */
  type(character: string, timeMs: number, usCharacter = character, keys = 1): boolean {
    const gapMs = timeMs - this.#lastMs;
    const isNew = gapMs > PAUSE_MS;
    if (isNew) this.reset();
    else if (gapMs <= FAST_MS * keys) this.#fastGaps++;
    this.#typed = { text: this.#typed.text + character, usText: this.#typed.usText + usCharacter };
    this.#lastMs = timeMs;
    return isNew;
  }

  /** At Enter: what was typed just before at a scanner's pace, if anything. */
  end(timeMs: number, keys = 1): Typed | undefined {
    const typed = this.#typed;
    // Enter counts as one more key.
    const isAfterPause = this.type('', timeMs, '', keys);
    const isFast = !isAfterPause && this.#fastGaps >= LEAST_FAST_SHARE * typed.usText.length;
    this.reset();
    return isFast ? typed : undefined;
  }

  reset(): void {
    this.#typed = { text: '', usText: '' };
    this.#fastGaps = 0;
    this.#lastMs = Number.NEGATIVE_INFINITY;
  }
}

const isListed = (text: string, catalogue: Catalogue): boolean => catalogue.withCode(text).length > 0;

/** A remote desktop or a macro key also types fast, so words and amounts are left to the field they were typed in. */
export function isScannedCode(text: string, catalogue: Catalogue): boolean {
  if (isListed(text, catalogue)) return text.length >= SHORTEST_LISTED_CODE;
  if (/^[\d.,-]+%?$/.test(text)) return /^\d{6,}$/.test(text) && !/^\d{1,5}0{3,}$/.test(text);
  return (
    text.length >= SHORTEST_UNLISTED_CODE &&
    !/[ *]/.test(text) &&
    (/\d|:\/\//.test(text) || /^[A-Z-]+$/.test(text))
  );
}

function holdsGtin(typed: string): boolean {
  const text = typed.replace(/^\][A-Za-z]\d/, '');
  return gtinsOf(text).length > 0 || readGs1Label(text).gtin !== undefined;
}

/** The code that a burst stands for, if any: of its two readings, the one that is more surely a code. */
export function scannedCode({ text, usText }: Typed, catalogue: Catalogue): string | undefined {
  const codes = [text, usText].filter((reading) => isScannedCode(reading, catalogue));
  // Digits that came out as signs, as on a French keyboard, are no amount however few they are.
  const isGarbled = /^\d{2,}$/.test(usText) && !/\d/.test(text);
  return (
    codes.find((code) => isListed(code, catalogue)) ??
    codes.find(holdsGtin) ??
    (isGarbled ? usText : codes[0])
  );
}

/** A burst that is no sure code may still be a short one. "20" and "500" are likelier a banknote. */
export const mayBeShortCode = (text: string, catalogue: Catalogue): boolean =>
  isListed(text, catalogue) || (/^(?=.*\d)[\dA-Z]{2,}$/.test(text) && !/^\d+0$/.test(text));
