import { GuardbarError } from '../errors.ts';
import type { Ask, PageReading, Parcel, ReadRequest } from './protocol.ts';

/** An error's message names this many bad pages, and counts the rest. */
const MAX_PAGES_NAMED = 3;
/** The rest of the file is given up after one of these, since each further page could cost as much. */
const GRAVE = /^(worker-crashed|out-of-memory)$/;

export interface JobSettings {
  password: string | undefined;
  /** What to ask of a page, which may depend on what the file's other pages gave. */
  request(readings: readonly (PageReading | undefined)[]): Omit<ReadRequest, 'kind' | 'index'>;
}

/** A file, as the platform knows it. */
export interface Item {
  name: string;
  pack(): Promise<Parcel>;
}

type Lend = (work: (ask: Ask) => Promise<void>) => Promise<void>;
type OnChange = (what: 'opened' | 'page') => void;

/** The messages of the pool and of the decoder do not know the file's name. */
export function withName(error: GuardbarError, name: string): GuardbarError {
  if (!GRAVE.test(error.code)) return error;
  const message = `${name}${error.code === 'worker-crashed' ? '' : ':'} ${error.message}`;
  return new GuardbarError(error.code, message, { cause: error.cause });
}

/** The reading of one file. Several readers may share it: each opens the file, and takes the next page. */
export class FileJob<File> {
  readonly file: File;
  /** By page. A page that failed has none. */
  readonly readings: (PageReading | undefined)[] = [];
  pageCount = 0;
  pagesDone = 0;
  readonly #item: Item;
  readonly #settings: JobSettings;
  #parcel: Promise<Parcel> | undefined;
  #nextPage = 0;
  #readers = 0;
  #hasStarted = false;
  #fileError: GuardbarError | undefined;
  readonly #pageErrors: [page: number, error: GuardbarError][] = [];

  constructor(file: File, item: Item, settings: JobSettings) {
    this.file = file;
    this.#item = item;
    this.#settings = settings;
  }

  /** A further reader must open the file first, which only pays if a page is left for it by then. */
  get wantsReader(): boolean {
    return !this.#hasStarted || this.pageCount - this.#nextPage > this.#readers;
  }

  get isDone(): boolean {
    return this.#readers === 0 && !this.wantsReader;
  }

  /** The file's own error, or else one with the first bad page's code that names the bad pages. */
  get error(): GuardbarError | undefined {
    const errors = this.#pageErrors.toSorted(([a], [b]) => a - b);
    const first = errors[0]?.[1];
    if (this.#fileError || !first || this.pageCount === 1) return this.#fileError ?? first;
    const messages = errors
      .slice(0, MAX_PAGES_NAMED)
      .map(([page, { message }]) => `Page ${page}: ${message}`);
    if (errors.length > MAX_PAGES_NAMED) messages.push(`In all, ${errors.length} pages could not be read.`);
    if (this.pagesDone < this.pageCount) messages.push('The pages after that were not read.');
    return new GuardbarError(first.code, messages.join(' '), { cause: first.cause });
  }

  /** Reads pages with one more reader until none is left. Rejects only for what is not this file's fault. */
  async addReader(lend: Lend, onChange: OnChange): Promise<void> {
    this.#hasStarted = true;
    this.#readers++;
    try {
      await lend((ask) => this.#readWith(ask, onChange));
    } finally {
      this.#readers--;
      if (this.isDone) this.#parcel = undefined;
    }
  }

  async #readWith(ask: Ask, onChange: OnChange): Promise<void> {
    const isFirst = !this.#parcel;
    if (!isFirst && this.#nextPage >= this.pageCount) return; // The others finished while this one waited.
    try {
      this.#parcel ??= this.#item.pack();
      const opened = await ask({ kind: 'open', ...(await this.#parcel), password: this.#settings.password });
      if (isFirst) this.pageCount = opened.pageCount;
      if (opened.damage) this.#fileError = new GuardbarError(opened.damage.code, opened.damage.message);
    } catch (error) {
      this.#fileError ??= this.#ours(error);
      this.#nextPage = this.pageCount;
      return;
    }
    onChange('opened');
    while (this.#nextPage < this.pageCount) {
      await this.#readPage(ask, this.#nextPage++);
      this.pagesDone++;
      onChange('page');
    }
    // It fails only if the reader has ended, which closes the file too.
    await ask({ kind: 'close' }).catch(() => {});
  }

  async #readPage(ask: Ask, index: number): Promise<void> {
    try {
      this.readings[index] = await ask({ kind: 'read', index, ...this.#settings.request(this.readings) });
    } catch (thrown) {
      const error = this.#ours(thrown);
      this.#pageErrors.push([index + 1, error]);
      if (GRAVE.test(error.code)) this.#nextPage = this.pageCount;
    }
  }

  #ours(error: unknown): GuardbarError {
    if (!(error instanceof GuardbarError)) throw error;
    return withName(error, this.#item.name);
  }
}
