/** Long enough that a code lost for a moment is still followed at full rate. */
const EASE_OFF_AFTER_MS = 1000;

/** Every third frame at 30 a second. Bars go unseen for less than this, whatever the rate. */
const EASED_INTERVAL_MS = 80;

/** Spares the battery: decides which frames are worth reading. */
export class Pace {
  #lastBarsMs: number | undefined;
  #lastReadMs = 0;

  wants(timeMs: number): boolean {
    this.#lastBarsMs ??= timeMs;
    const eased = timeMs - this.#lastBarsMs > EASE_OFF_AFTER_MS;
    return !eased || timeMs - this.#lastReadMs >= EASED_INTERVAL_MS;
  }

  record(timeMs: number, barsInView: boolean): void {
    this.#lastReadMs = timeMs;
    if (barsInView) this.#lastBarsMs = timeMs;
  }
}
