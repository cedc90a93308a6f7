import type { MinorUnits } from '../money/currency.js';

export interface Product {
  /** As printed under the bars, or the shop's own code. */
  readonly code: string;
  readonly name: string;
  readonly manufacturer: string;
  /** For one piece, or for one kilogram or pound of weighed goods. */
  readonly price: MinorUnits;
  /** The price list's further columns, as heading and value. Empty cells are left out. */
  readonly extra: readonly (readonly [heading: string, value: string])[];
}

export function isSameProduct(a: Product, b: Product): boolean {
  return (
    a.code === b.code &&
    a.name === b.name &&
    a.manufacturer === b.manufacturer &&
    a.price === b.price &&
    a.extra.length === b.extra.length &&
    a.extra.every(([heading, value]) => b.extra.some((other) => other[0] === heading && other[1] === value))
  );
}
