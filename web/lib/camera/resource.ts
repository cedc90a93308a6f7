/** Something that is acquired when it becomes needed, and released through its signal when not. */
export class Resource {
  readonly #acquire: (signal: AbortSignal) => void;
  #held: AbortController | undefined;

  constructor(acquire: (signal: AbortSignal) => void) {
    this.#acquire = acquire;
  }

  hold(needed: boolean): void {
    if (!needed) {
      this.#held?.abort();
      this.#held = undefined;
    } else if (!this.#held) {
      this.#held = new AbortController();
      this.#acquire(this.#held.signal);
    }
  }
}
