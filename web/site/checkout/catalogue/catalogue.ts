import { TillError } from '../till-error.js';
import { keysOf } from './codes.js';
import type { Product } from './product.js';
import { fold } from './text.js';

interface Terms {
  keys: string[];
  /** Folded name, manufacturer, code and further columns, each word after a space. */
  words: string;
}

/** Products never change, so an edit to a large catalogue works out the terms of one product only. */
const knownTerms = new WeakMap<Product, Terms>();

function termsOf(product: Product): Terms {
  let terms = knownTerms.get(product);
  if (!terms) {
    const extra = product.extra.map(([, value]) => value).join(' ');
    const words = fold(` ${product.name} ${product.manufacturer} ${product.code} ${extra}`);
    terms = { keys: keysOf(product.code), words };
    knownTerms.set(product, terms);
  }
  return terms;
}

/** Does the costly part of indexing ahead, so that a large catalogue can be taken in by pieces. */
export function prepareForIndex(products: readonly Product[]): void {
  for (const product of products) termsOf(product);
}

export interface SearchResult {
  products: Product[];
  total: number;
}

/** The products, indexed. It never changes: an edit gives the list for the next one. */
export class Catalogue {
  readonly products: readonly Product[];
  readonly #byKey = new Map<string, Product>();
  readonly #words: string[] = [];

  constructor(products: readonly Product[]) {
    this.products = products;
    for (const product of products) {
      const { keys, words } = termsOf(product);
      for (const key of keys) this.#byKey.set(key, product);
      this.#words.push(words);
    }
  }

  /** More than one only where the keys are those of a code that can be read in two ways. */
  withKeys(keys: readonly string[]): Product[] {
    return [...new Set(keys.flatMap((key) => this.#byKey.get(key) ?? []))];
  }

  withCode(code: string): Product[] {
    return this.withKeys(keysOf(code));
  }

  /** Those that `product` would clash with. Quick for a product that was prepared for the index. */
  withCodeOf(product: Product): Product[] {
    return this.#byKey.size === 0 ? [] : this.withKeys(termsOf(product).keys);
  }

  /** Products that hold every word: first the one with that code, then names that start so, then the rest. */
  search(query: string, limit: number): SearchResult {
    const words = fold(query).split(/\s+/).filter(Boolean);
    if (words.length === 0) return { products: this.products.slice(0, limit), total: this.products.length };

    const exact = this.withCode(query.trim());
    const start = ` ${words[0]}`;
    const leading: Product[] = [];
    const others: Product[] = [];
    this.#words.forEach((text, index) => {
      if (!words.every((word) => text.includes(word))) return;
      const product = this.products[index];
      if (product && !exact.includes(product)) (text.startsWith(start) ? leading : others).push(product);
    });
    const found = exact.concat(leading, others);
    return { products: found.slice(0, limit), total: found.length };
  }

  /** The list with `product` added, or put in the place of the one whose code is `replacing`. */
  saving(product: Product, replacing?: string): Product[] {
    const owner = this.withCode(product.code).find(({ code }) => code !== replacing);
    if (owner) throw new TillError(`That barcode already belongs to “${owner.name}” (${owner.code}).`);
    const index = this.products.findIndex(({ code }) => code === replacing);
    const products = [...this.products];
    products[index < 0 ? products.length : index] = product;
    return products;
  }

  without(code: string): Product[] {
    return this.products.filter((product) => product.code !== code);
  }
}
