import type { Bill } from './bill.js';

/** A scan that did not become a line. It stays with the bill, which cannot be finished before it is dealt with. */
export interface HeldScan {
  /** What the cashier is shown, and what a new product is filed under. */
  readonly code: string;
  readonly rawValue: string;
  readonly gtin?: string;
  /** What stood before the `*`, or ''. */
  readonly multiplier: string;
  /** A pack that does not sell is usually tried again, so this is shown, but is not taken for a quantity. */
  readonly times: number;
}

function withHeld({ held: _, ...bill }: Bill, held: readonly HeldScan[]): Bill {
  return { ...bill, ...(held.length > 0 && { held }), revision: bill.revision + 1 };
}

export function hold(bill: Bill, scan: Omit<HeldScan, 'times'>): Bill {
  const { held = [] } = bill;
  const earlier = held.find(({ rawValue }) => rawValue === scan.rawValue);
  if (!earlier) return withHeld(bill, [...held, { ...scan, times: 1 }]);
  const again = { ...earlier, multiplier: scan.multiplier || earlier.multiplier, times: earlier.times + 1 };
  return withHeld(bill, held.with(held.indexOf(earlier), again));
}

export function release(bill: Bill, rawValue: string | undefined): Bill {
  const { held = [] } = bill;
  const others = held.filter((scan) => scan.rawValue !== rawValue);
  return others.length === held.length ? bill : withHeld(bill, others);
}

/** Why the bill cannot be finished yet, if it cannot. */
export const explainHeld = ({ held = [] }: Bill): string | undefined =>
  held[0] && `${held[0].code} is not on the bill yet. Add it, or leave it out.`;
