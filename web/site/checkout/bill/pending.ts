import { TillError } from '../till-error.js';
import { type Bill, changed, checkCount, type PendingScan, removeLine, stepQuantity } from './bill.js';

export const pendingWithId = (bill: Bill, id: number): PendingScan | undefined =>
  bill.pending.find((scan) => scan.id === id);

/** A count of zero takes the scan off the list. */
function withCount(bill: Bill, { id }: PendingScan, count: number): PendingScan[] {
  if (count !== 0) checkCount(count);
  return bill.pending.flatMap((scan) => (scan.id !== id ? scan : count === 0 ? [] : { ...scan, count }));
}

/** The scan's id is the result's `latestId`. Packs with a weight of their own are kept apart. */
export function addPending(bill: Bill, scan: Omit<PendingScan, 'id'>): Bill {
  const action = `scanning ${scan.name}`;
  const earlier = bill.pending.find(
    ({ rawValue, gtin, weight }) =>
      rawValue === scan.rawValue && gtin === scan.gtin && !weight && !scan.weight,
  );
  if (earlier)
    return changed(
      bill,
      action,
      { pending: withCount(bill, earlier, earlier.count + scan.count) },
      earlier.id,
    );
  checkCount(scan.count);
  const id = bill.revision + 1;
  return changed(bill, action, { pending: [...bill.pending, { ...scan, id }] }, id);
}

const alreadySettled = (): TillError =>
  new TillError('That scan has been dealt with meanwhile. Check the bill.');

/** Zero leaves the scan out. */
export function setPendingCount(bill: Bill, id: number, count: number): Bill {
  const scan = pendingWithId(bill, id);
  if (!scan) throw alreadySettled();
  const changes = { pending: withCount(bill, scan, count) };
  return count === 0
    ? changed(bill, `leaving out ${scan.name}`, changes, bill.lines.at(-1)?.id ?? null)
    : changed(bill, `the count of ${scan.name}`, changes, id);
}

/**
 * Exchanges `packs` of a pending scan for what `sell` adds, in one step to undo. Packs that were scanned after the
 * cashier was asked stay pending.
 */
export function settlePending(bill: Bill, id: number, packs: number, sell: (bill: Bill) => Bill): Bill {
  const scan = pendingWithId(bill, id);
  if (!scan || scan.count < packs) throw alreadySettled();
  const { lines, pending, latestId } = sell({ ...bill, pending: withCount(bill, scan, scan.count - packs) });
  const name = lines.find((line) => line.id === latestId)?.name ?? scan.name;
  return changed(bill, `adding ${name}`, { lines, pending }, latestId);
}

/** One more or one fewer, of a line or of a pending scan. */
export function stepEntry(bill: Bill, id: number, step: number): Bill {
  const scan = pendingWithId(bill, id);
  return scan ? setPendingCount(bill, id, scan.count + step) : stepQuantity(bill, id, step);
}

/** Removes a line, or leaves out a pending scan. One that has gone already is no fault. */
export function removeEntry(bill: Bill, id: number): Bill {
  if (pendingWithId(bill, id)) return setPendingCount(bill, id, 0);
  return bill.lines.some((line) => line.id === id) ? removeLine(bill, id) : bill;
}

/** Why the bill cannot be finished yet, if it cannot. */
export const explainPending = ({ pending: [first] }: Bill): string | undefined =>
  first && `${first.name} is not on the bill yet. Add it, or leave it out.`;
