import type { BarcodeFormat, GuardbarError } from 'guardbar';
import { type FileResult, type FilesProgress, type ScanFilesOptions, scanFiles } from 'guardbar/files';
import { byId } from '../shared/dom.js';
import { type Entry, entriesOf, openOptions, type Source } from './entries.js';

export interface Listener {
  onStart(): void;
  /** In the order of the files. The next one waits for it. */
  onFile(entries: Entry[]): Promise<void>;
  /** With an error if the decoder could not run. */
  onEnd(error?: GuardbarError): void;
}

interface Tally {
  files: number;
  pages: number;
  codes: number;
  empty: number;
  failed: number;
}

const SHOW_AFTER_MS = 400;

const counted = (count: number, thing: string) =>
  `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;

function summaryOf({ files, pages, codes, empty, failed }: Tally, fileCount: number): string {
  const extent = counted(files, 'file') + (pages > files - failed ? ` (${counted(pages, 'page')})` : '');
  const parts = [
    `${counted(codes, 'code')} in ${extent}`,
    empty > 0 && `${empty} with no code`,
    failed > 0 && `${failed} unreadable`,
  ];
  const stop = files < fileCount ? `Stopped with ${counted(fileCount - files, 'file')} to go. ` : '';
  return `${stop}${parts.filter(Boolean).join(', ')}.`;
}

/** A batch takes one password, so the few files that someone has unlocked are read again with their own. */
async function* resultsOf(
  sources: Source[],
  options: ScanFilesOptions,
  onProgress: ScanFilesOptions['onProgress'],
): AsyncIterable<FileResult> {
  const files = await Promise.all(sources.map(({ file }) => file));
  const { password } = sources.length === 1 ? (sources[0] as Source) : {};
  let index = 0;
  for await (const result of scanFiles(files, { ...options, ...openOptions({ password }), onProgress })) {
    const source = sources[index++] as Source;
    if (source.password === password) yield result;
    else yield* scanFiles([result.file], { ...options, ...openOptions(source) });
  }
}

/** Reads the files that are opened, one batch after another, and shows how far it has come. */
export class Batches {
  readonly #panel = byId('batch', HTMLElement);
  readonly #text = byId('batch-text', HTMLElement);
  readonly #bar = byId('batch-bar', HTMLProgressElement);
  readonly #cancel = byId('batch-cancel', HTMLButtonElement);
  readonly #formats: () => BarcodeFormat[];
  #queue = Promise.resolve();
  /** Shared by the batch that runs and those that wait, since Cancel means all of them. */
  #control = new AbortController();

  constructor(formats: () => BarcodeFormat[]) {
    this.#formats = formats;
    this.#cancel.addEventListener('click', () => {
      this.cancel();
      this.#panel.focus(); // The button is about to go.
    });
  }

  add(sources: Source[], listener: Listener): void {
    const { signal } = this.#control;
    this.#queue = this.#queue.then(() =>
      signal.aborted ? undefined : this.#read(sources, listener, signal),
    );
  }

  cancel(): void {
    this.#control.abort();
    this.#control = new AbortController();
  }

  /** Takes the last summary away. */
  dismiss(): void {
    if (this.#panel.classList.contains('done')) this.#panel.hidden = true;
  }

  async #read(sources: Source[], listener: Listener, signal: AbortSignal): Promise<void> {
    const tally: Tally = { files: 0, pages: 0, codes: 0, empty: 0, failed: 0 };
    let failure: GuardbarError | undefined;
    listener.onStart();
    this.#setDone(false);
    this.#bar.removeAttribute('value');
    this.#text.textContent = `Reading ${counted(sources.length, 'file')}…`;
    // Most single pictures are read in a moment, and a bar would only flash.
    this.#panel.hidden = sources.length === 1;
    const timer = setTimeout(() => this.#panel.removeAttribute('hidden'), SHOW_AFTER_MS);
    try {
      for await (const result of resultsOf(sources, { formats: this.#formats(), signal }, this.#progress())) {
        const source = sources[tally.files++] as Source;
        tally.pages += result.pages;
        tally.codes += result.barcodes.length;
        if (result.error) tally.failed++;
        else if (result.barcodes.length === 0) tally.empty++;
        await listener.onFile(entriesOf(source, result));
      }
    } catch (error) {
      if (!signal.aborted) failure = error as GuardbarError;
    }
    clearTimeout(timer);
    this.#setDone(true);
    this.#panel.hidden = sources.length === 1 && tally.pages <= 1;
    this.#text.textContent = summaryOf(tally, sources.length);
    listener.onEnd(failure);
  }

  /** The bar counts files, and the pages of those that are under way as parts of one. */
  #progress(): (progress: FilesProgress) => void {
    const underWay = new Map<unknown, number>();
    return ({ filesDone, fileCount = 1, pagesDone, file, filePagesDone, filePages }) => {
      if (filePagesDone < filePages) underWay.set(file, filePagesDone / filePages);
      else underWay.delete(file);
      const done = [...underWay.values()].reduce((sum, share) => sum + share, filesDone);
      this.#bar.value = Math.max(this.#bar.value, done / fileCount);
      this.#text.textContent =
        fileCount > 1
          ? `Read ${filesDone} of ${counted(fileCount, 'file')}, ${counted(pagesDone, 'page')}`
          : `Read ${filePagesDone} of ${counted(filePages, 'page')}`;
    };
  }

  #setDone(isDone: boolean): void {
    this.#panel.classList.toggle('done', isDone);
    this.#bar.hidden = this.#cancel.hidden = isDone;
    // A screen reader would speak every page.
    this.#text.setAttribute('aria-live', isDone ? 'polite' : 'off');
  }
}
