import { Catalogue, prepareForIndex } from '../catalogue/catalogue.js';
import type { Product } from '../catalogue/product.js';
import { getState, putState, type Reading, type Writing } from './database.js';

const PAGE_SIZE = 1000;

export interface StoredCatalogue {
  readonly revision: number;
  readonly pages: readonly (readonly Product[])[];
  readonly catalogue: Catalogue;
}

export const NOT_LOADED: StoredCatalogue = { revision: -1, pages: [], catalogue: new Catalogue([]) };

/** Gives `known` back while it is current. Each page arrives in a task of its own, which keeps the page responsive. */
export async function loadCatalogue(tx: Reading, known: StoredCatalogue): Promise<StoredCatalogue> {
  const revision = await getState(tx, 'catalogueRevision');
  if (revision === known.revision) return known;
  const pages: (readonly Product[])[] = [];
  for (;;) {
    const page = await tx.objectStore('productPages').get(pages.length);
    if (!page) return { revision, pages, catalogue: new Catalogue(pages.flat()) };
    prepareForIndex(page);
    pages.push(page);
  }
}

/** Writes the pages that differ from `current`, which must have been loaded in the same transaction. */
export async function storeCatalogue(
  tx: Writing,
  current: StoredCatalogue,
  products: readonly Product[],
  onProgress?: (fraction: number) => void,
): Promise<StoredCatalogue> {
  const store = tx.objectStore('productPages');
  const pages: Product[][] = [];
  for (let start = 0; start < products.length; start += PAGE_SIZE) {
    const page = products.slice(start, start + PAGE_SIZE);
    const stored = current.pages[pages.length];
    const isStored =
      stored?.length === page.length && page.every((product, index) => product === stored[index]);
    if (!isStored) await store.put(page, pages.length);
    prepareForIndex(page);
    pages.push(page);
    onProgress?.(start / products.length);
  }
  await store.delete(IDBKeyRange.lowerBound(pages.length));
  const revision = current.revision + 1;
  await putState(tx, 'catalogueRevision', revision);
  return { revision, pages, catalogue: new Catalogue(products) };
}
