interface Waiter {
  limit: number;
  begin(): void;
}

/** Lets a few pieces of work run at once, and keeps the rest waiting in the order they came. */
export class Turns {
  #running = 0;
  readonly #waiting = new Set<Waiter>();

  /** Runs `work` once fewer than `limit` others run. `signal` ends the wait, but not the work. */
  async run<Result>(limit: number, work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    await new Promise<void>((begin, reject) => {
      const waiter = { limit, begin };
      signal?.addEventListener('abort', () => this.#waiting.delete(waiter) && reject(signal.reason));
      this.#waiting.add(waiter);
      this.#admit();
    });
    try {
      return await work();
    } finally {
      this.#running--;
      this.#admit();
    }
  }

  #admit(): void {
    for (const waiter of this.#waiting) {
      if (this.#running >= waiter.limit) continue;
      this.#waiting.delete(waiter);
      this.#running++;
      waiter.begin();
    }
  }
}
