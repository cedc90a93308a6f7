// What changed between versions of the stored format. The database and the backup file take the same steps.
import { type Bill, MAX_QUANTITY, type PendingScan, type WeightUnit } from '../bill/bill.js';
import type { CashCount } from '../bill/cash-up.js';
import { parseWeight } from '../bill/typed.js';

/** How version 2 kept a scan that was no line: beside the bill's contents, where undoing did not reach it. */
export interface HeldScan {
  code: string;
  rawValue: string;
  gtin?: string;
  /** What stood before the `*` at one of the scans, or ''. */
  multiplier: string;
  times: number;
}

export type BillOfVersion2 = Omit<Bill, 'pending' | 'undo'> & {
  held?: HeldScan[];
  undo: Omit<Bill['undo'][number], 'pending'>[];
};

function pendingOf(
  { code, multiplier, times, ...scanned }: HeldScan,
  id: number,
  unit: WeightUnit,
): PendingScan {
  const isWhole = /^\d*$/.test(multiplier);
  const weight = isWhole ? undefined : parseWeight(multiplier, unit);
  const pieces = (isWhole && Number(multiplier)) || 1;
  const count = Math.min(pieces + times - 1, MAX_QUANTITY);
  return { id, name: code, ...scanned, count, ...(weight && { weight }) };
}

/** Every earlier step gets the pending scans too, so that undoing it does not drop them. */
export function billInVersion3({ held = [], ...bill }: BillOfVersion2, unit: WeightUnit): Bill {
  const pending = held.map((scan, index) => pendingOf(scan, bill.revision + 1 + index, unit));
  const undo = bill.undo.map((step) => ({ ...step, pending }));
  return { ...bill, pending, undo, revision: bill.revision + pending.length };
}

/** Version 2 did not note when a drawer was counted, and set it against all there was. It stays at that. */
export const countInVersion3 = (count: CashCount, lastBillNumber: number): CashCount =>
  count.counted === null ? count : { ...count, upTo: lastBillNumber };
