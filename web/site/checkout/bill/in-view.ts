import { cleanCode, keysOf } from '../catalogue/codes.js';

export interface Seen {
  format: string;
  rawValue: string;
  gtin?: string | undefined;
}

/**
 * What a scan is: another pack, the second code on a pack that has been counted, or a pack that was already there
 * when the camera last stopped.
 */
export type Sighting = 'new' | 'second-code' | 'left-in-view';

interface Entry extends Seen {
  /** Counts only while the camera is reading. */
  unseenMs: number;
  /** It dates from before the camera started, and has not been seen since. */
  isCarriedOver: boolean;
}

/** A little under the scanner's 800, so that a pack which it reports again is known here to have gone. */
const GONE_AFTER_MS = 700;
/** A camera that has just started needs time to set its exposure, and to read a blurred code. */
const CARRIED_OVER_MS = 4000;

const idOf = ({ format, rawValue }: Seen): string => `${format} ${rawValue}`;
const productOf = ({ gtin, rawValue }: Seen): string | undefined => gtin ?? keysOf(cleanCode(rawValue))[0];

/** The codes before the camera. The scanner reports each code once; this makes that once for each pack. */
export class InView {
  readonly #entries = new Map<string, Entry>();

  /** `carriedOver` is what `codes` was when the camera stopped. */
  constructor(carriedOver: readonly Seen[] = []) {
    for (const code of carriedOver) this.#put(code, true);
  }

  get codes(): Seen[] {
    return [...this.#entries.values()].map(({ format, rawValue, gtin }) => ({ format, rawValue, gtin }));
  }

  /** Takes what the camera shows, `elapsedMs` after it was last asked. */
  watch(visible: readonly Seen[], elapsedMs: number): void {
    for (const [id, entry] of this.#entries) {
      entry.unseenMs += elapsedMs;
      if (entry.unseenMs >= (entry.isCarriedOver ? CARRIED_OVER_MS : GONE_AFTER_MS)) this.#entries.delete(id);
    }
    for (const code of visible) this.#put(code, false);
  }

  scan(code: Seen): Sighting {
    const wasCarriedOver = this.#entries.get(idOf(code))?.isCarriedOver;
    this.#put(code, false);
    if (wasCarriedOver) return 'left-in-view';

    // A pack has at most one code of a format, so there are as many packs as the commonest format has codes.
    const product = productOf(code);
    const alike = [...this.#entries.values()].filter((entry) => productOf(entry) === product);
    const countOf = ({ format }: Seen): number => alike.filter((entry) => entry.format === format).length;
    const matching = alike.filter((entry) => entry.format !== code.format && countOf(entry) >= countOf(code));
    if (matching.length === 0) return 'new';
    return matching.every(({ isCarriedOver }) => isCarriedOver) ? 'left-in-view' : 'second-code';
  }

  #put({ format, rawValue, gtin }: Seen, isCarriedOver: boolean): void {
    const entry = { format, rawValue, gtin, unseenMs: 0, isCarriedOver };
    this.#entries.set(idOf(entry), entry);
  }
}
