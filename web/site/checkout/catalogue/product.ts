import type { MinorUnits } from '../money/currency.js';
import type { Rate } from '../money/percent.js';

/** What the cashier is asked for at each sale. */
export type SoldBy = 'weight' | 'open-price';

export interface Product {
  /** As printed under the bars, or the shop's own code. */
  readonly code: string;
  readonly name: string;
  readonly manufacturer: string;
  /** For one piece, or for one kilogram or pound of weighed goods. Below zero, the shop pays it out. */
  readonly price: MinorUnits;
  /** The price list's further columns, as heading and value. Empty cells are left out. */
  readonly extra: readonly (readonly [heading: string, value: string])[];
  /** Absent where the shop's default rate applies. */
  readonly taxRate?: Rate;
  /** Absent for goods that sell by the piece, at their price. */
  readonly soldBy?: SoldBy;
  /** It has a button on the Sell screen. */
  readonly hasButton?: true;
}

export function isSameProduct(a: Product, b: Product): boolean {
  return (
    a.code === b.code &&
    a.name === b.name &&
    a.manufacturer === b.manufacturer &&
    a.price === b.price &&
    a.taxRate === b.taxRate &&
    a.soldBy === b.soldBy &&
    a.hasButton === b.hasButton &&
    a.extra.length === b.extra.length &&
    a.extra.every(([heading, value]) => b.extra.some((other) => other[0] === heading && other[1] === value))
  );
}
