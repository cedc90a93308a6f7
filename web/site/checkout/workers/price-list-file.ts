import { prepareForIndex } from '../catalogue/catalogue.js';
import type { Product } from '../catalogue/product.js';
import type { Choices, Preview, ReaderSettings } from '../reader/preview.js';
import { ask } from './ask.js';
import type { ReadNews, ReadRequest } from './reader-worker.js';

/** A file that is being imported. It is read in a worker, which keeps the page live and the libraries out of it. */
export class PriceListFile {
  readonly #worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' });
  readonly #file: Blob;
  #previous: Promise<unknown> = Promise.resolve();

  constructor(file: Blob) {
    this.#file = file;
  }

  read(choices: Choices, settings: ReaderSettings, onProgress: (fraction: number) => void): Promise<Preview> {
    const preview = this.#previous.then(() =>
      this.#read({ file: this.#file, choices, settings }, onProgress),
    );
    this.#previous = preview.catch(() => undefined);
    return preview;
  }

  /** A reading that is under way never settles. */
  close(): void {
    this.#worker.terminate();
  }

  async #read(request: ReadRequest, onProgress: (fraction: number) => void): Promise<Preview> {
    const products: Product[] = [];
    const preview = await ask<Preview, ReadNews>(this.#worker, request, (news) => {
      if ('products' in news) {
        prepareForIndex(news.products);
        products.push(...news.products);
      }
      onProgress(news.progress);
    });
    return { ...preview, list: preview.list && { ...preview.list, products } };
  }
}
