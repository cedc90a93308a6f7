import type { FileReport } from './report.ts';

/** A log, where a line cannot be rewritten, gets one line for this many files. */
const LOG_EVERY = 25;
const ERASE_LINE = '\r\x1b[K';

/** Counts the files, and shows on standard error how far a run of several has come. */
export class Progress {
  failed = 0;
  empty = 0;
  #done = 0;
  #codes = 0;
  readonly #total: number;
  readonly #isLive: boolean;

  constructor(total: number) {
    this.#total = total;
    this.#isLive = total > 1 && process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  /** Call before each file. */
  show(): void {
    const line = `${this.#done} of ${this.#total} files`;
    if (this.#isLive) process.stderr.write(line);
    else if (this.#done > 0 && this.#done % LOG_EVERY === 0) console.error(line);
  }

  /** Call after each file, before its results are printed. */
  count({ barcodes, error }: FileReport): void {
    if (this.#isLive) process.stderr.write(ERASE_LINE);
    this.#done++;
    this.#codes += barcodes.length;
    if (error) this.failed++;
    else if (barcodes.length === 0) this.empty++;
  }

  end(): void {
    if (this.#total === 1) return;
    const parts = [`${this.#codes} ${this.#codes === 1 ? 'code' : 'codes'} in ${this.#total} files`];
    if (this.empty > 0) parts.push(`${this.empty} with no code`);
    if (this.failed > 0) parts.push(`${this.failed} unreadable`);
    console.error(parts.join(', '));
  }
}
