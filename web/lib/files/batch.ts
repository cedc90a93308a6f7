import type { FileJob } from './file-job.ts';
import type { Loan, Pool } from './pool.ts';
import type { FilesProgress } from './types.ts';

/** Files that are done wait for a slow one ahead of them, or for the caller. This many for each job may. */
const FILES_AHEAD = 16;

export interface BatchSettings<File> extends Omit<Loan, 'signal'> {
  pool: Pool;
  jobs: number;
  signal: AbortSignal | undefined;
  fileCount: number | undefined;
  onProgress: ((progress: FilesProgress<File>) => void) | undefined;
  toJob(file: File): FileJob<File>;
}

/**
 * Keeps `jobs` readers at work, and hands the files back in order. A free reader joins the earliest file that
 * has pages left, so one long document uses all of them. Only then is another file taken from the caller.
 */
export class Batch<File> {
  readonly #files: Iterator<File> | AsyncIterator<File>;
  readonly #settings: BatchSettings<File>;
  /** Taken, and not yet handed back. */
  readonly #jobs: FileJob<File>[] = [];
  /** Those that have been reported as done. */
  readonly #done = new WeakSet<FileJob<File>>();
  /** One for each reader at work. */
  readonly #loans = new Set<AbortController>();
  #input: 'ready' | 'awaited' | 'ended' | { error: unknown } = 'ready';
  #stopped: { reason: unknown } | undefined;
  #filesDone = 0;
  #pagesDone = 0;
  #wake = () => {};

  constructor(files: Iterator<File> | AsyncIterator<File>, settings: BatchSettings<File>) {
    this.#files = files;
    this.#settings = settings;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<FileJob<File>, void> {
    const { signal } = this.#settings;
    const abort = () => this.#stop(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    try {
      this.#assign();
      for (let job = await this.#nextDone(); job; job = await this.#nextDone()) {
        this.#jobs.shift();
        this.#assign();
        yield job;
      }
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#stop(undefined);
      // Not awaited: the caller's source may be waiting for a file that never comes.
      if (this.#input !== 'ended') Promise.resolve(this.#files.return?.()).catch(() => {});
    }
  }

  async #nextDone(): Promise<FileJob<File> | undefined> {
    for (;;) {
      if (this.#stopped) throw this.#stopped.reason;
      const [job] = this.#jobs;
      if (job && this.#done.has(job)) return job;
      if (!job && this.#input === 'ended') return undefined;
      if (!job && typeof this.#input === 'object') throw this.#input.error;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  #stop(reason: unknown): void {
    this.#stopped ??= { reason };
    for (const loan of this.#loans) loan.abort();
    this.#wake();
  }

  #assign(): void {
    const { jobs } = this.#settings;
    while (!this.#stopped && this.#loans.size < jobs) {
      const job = this.#jobs.find(({ wantsReader }) => wantsReader);
      if (job) this.#work(job);
      else if (this.#input === 'ready' && this.#jobs.length < FILES_AHEAD * jobs) this.#takeFile();
      else break;
    }
    this.#wake();
  }

  async #takeFile(): Promise<void> {
    this.#input = 'awaited';
    try {
      const next = await this.#files.next();
      if (!next.done) this.#jobs.push(this.#settings.toJob(next.value));
      this.#input = next.done ? 'ended' : 'ready';
    } catch (error) {
      this.#input = { error };
    }
    this.#assign();
  }

  async #work(job: FileJob<File>): Promise<void> {
    const { pool, limit, wasmUrl } = this.#settings;
    const loan = new AbortController();
    this.#loans.add(loan);
    try {
      await job.addReader(
        (work) => pool.lend({ limit, wasmUrl, signal: loan.signal }, work),
        (what) => (what === 'opened' ? this.#assign() : this.#report(job, 0, 1)),
      );
      if (job.isDone && !this.#done.has(job)) {
        this.#done.add(job);
        this.#report(job, 1, 0);
      }
    } catch (error) {
      this.#stop(error);
    }
    this.#loans.delete(loan);
    this.#assign();
  }

  #report({ file, pagesDone, pageCount }: FileJob<File>, files: number, pages: number): void {
    if (this.#stopped) return;
    this.#filesDone += files;
    this.#pagesDone += pages;
    const { onProgress, fileCount } = this.#settings;
    const totals = { filesDone: this.#filesDone, fileCount, pagesDone: this.#pagesDone };
    try {
      onProgress?.({ ...totals, file, filePagesDone: pagesDone, filePages: pageCount });
    } catch (error) {
      this.#stop(error);
    }
  }
}
