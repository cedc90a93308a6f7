import type { Listing } from './files.ts';
import type { FileReport } from './report.ts';

/** A log, where a line cannot be rewritten, gets one line for this many files. */
const LOG_EVERY = 25;
const ERASE_LINE = '\r\x1b[K';

const counted = (count: number, thing: string) => `${count} ${thing}${count === 1 ? '' : 's'}`;

/** What to say of the things in a folder that were not read, if there were any. */
export function passedOverNote(
  { files, folders }: Listing['passedOver'],
  recursive: boolean,
): string | undefined {
  const parts = [];
  if (files > 0) parts.push(`${counted(files, 'file')} (hidden, or not named as a picture or a PDF)`);
  if (folders > 0) {
    parts.push(
      `${counted(folders, 'folder')} (${recursive ? 'hidden or linked' : '--recursive enters folders'})`,
    );
  }
  return parts.length > 0 ? `Passed over ${parts.join(' and ')}` : undefined;
}

/** Counts the files, and shows on standard error how far a long run has come. */
export class Progress {
  failed = 0;
  empty = 0;
  #done = 0;
  #codes = 0;
  #isShown = false;
  readonly #total: number;
  readonly #isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';

  constructor(total: number) {
    this.#total = total;
  }

  /** Call after each page. */
  show(pagesDone: number): void {
    if (!this.#isLive || (this.#total === 1 && pagesDone <= 1)) return;
    this.#isShown = true;
    process.stderr.write(
      `${ERASE_LINE}${this.#done} of ${counted(this.#total, 'file')}, ${counted(pagesDone, 'page')}`,
    );
  }

  /** Call after each file, before its results are printed. */
  count({ barcodes, error }: FileReport): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
    if (!this.#isLive && this.#done > 0 && this.#done % LOG_EVERY === 0) {
      console.error(`${this.#done} of ${this.#total} files`);
    }
    this.#done++;
    this.#codes += barcodes.length;
    if (error) this.failed++;
    else if (barcodes.length === 0) this.empty++;
  }

  end(): void {
    if (this.#total === 1) return;
    const parts = [`${counted(this.#codes, 'code')} in ${this.#total} files`];
    if (this.empty > 0) parts.push(`${this.empty} with no code`);
    if (this.failed > 0) parts.push(`${this.failed} unreadable`);
    console.error(parts.join(', '));
  }
}
