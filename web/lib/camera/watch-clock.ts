/** More than this between two frames means that nobody was watching. */
const LONGEST_STEP_MS = 200;

/** A camera that has just opened shows dark frames while it finds its exposure. */
const WARM_UP_MS = 600;

/**
 * The time that the stream is told. It stands still while nobody watches (a pause, a hidden tab,
 * a page blocked by `alert`), so that a code held through the gap is not reported again. If the
 * view turns out to be empty afterwards, the code did leave, and the gap is counted after all.
 */
export class WatchClock {
  #watchedMs = 0;
  #unwatchedMs = 0;
  #lastFrameMs: number | undefined;
  #warmAtMs = 0;

  cameraOpened(): void {
    this.#warmAtMs = this.#watchedMs + LONGEST_STEP_MS + WARM_UP_MS;
  }

  /** The stream's time for a frame taken at `timeMs`. */
  advance(timeMs: number): number {
    const elapsed = Math.max(0, timeMs - (this.#lastFrameMs ?? timeMs));
    const step = Math.min(elapsed, LONGEST_STEP_MS);
    this.#lastFrameMs = timeMs;
    this.#watchedMs += step;
    this.#unwatchedMs += elapsed - step;
    return this.#watchedMs;
  }

  /** What the frame last given to `advance` showed. */
  record(barsInView: boolean): void {
    if (!barsInView) {
      if (this.#watchedMs < this.#warmAtMs) return;
      this.#watchedMs += this.#unwatchedMs;
    }
    this.#unwatchedMs = 0;
  }
}
