import { type MinorUnits, scaleHalfUp } from '../money/currency.js';
import { TillError } from '../till-error.js';

export type WeightUnit = 'kg' | 'lb';

export interface Weight {
  /** Grams, or thousandths of a pound. */
  readonly thousandths: number;
  readonly unit: WeightUnit;
}

/** What is being sold, copied from the catalogue at the moment of the scan. */
export interface Item {
  readonly code: string;
  readonly name: string;
  readonly manufacturer: string;
  /** For one piece or, with a weight, for one unit of it. */
  readonly price: MinorUnits;
  readonly weight: Weight | null;
}

export interface Line extends Item {
  readonly id: number;
  readonly quantity: number;
}

interface UndoStep {
  /** What undoing takes back, such as "adding Mints". */
  readonly action: string;
  readonly lines: readonly Line[];
}

export interface Bill {
  readonly lines: readonly Line[];
  /** Newest last. */
  readonly undo: readonly UndoStep[];
  /** The line added to or changed last. */
  readonly latestId: number | null;
  /** Counts every change and never restarts. It numbers new lines, and tells whether a bill is still the one on screen. */
  readonly revision: number;
}

export const EMPTY_BILL: Bill = { lines: [], undo: [], latestId: null, revision: 0 };
export const MAX_QUANTITY = 9999;
const UNDO_STEPS = 30;
/** A spreadsheet keeps 15 digits exactly. */
const MAX_TOTAL = 1e15 - 1;

/** A weighed pack is rounded once, before it is counted, so two equal packs cost twice one. */
export function lineAmount({ price, weight, quantity }: Omit<Line, 'id'>): MinorUnits {
  return (weight ? scaleHalfUp(price, weight.thousandths, 1000) : price) * quantity;
}

export const totalOf = (lines: readonly Line[]): MinorUnits =>
  lines.reduce((sum, line) => sum + lineAmount(line), 0);

export const itemCount = (lines: readonly { quantity: number }[]): number =>
  lines.reduce((sum, { quantity }) => sum + quantity, 0);

function changed(bill: Bill, action: string, lines: readonly Line[], latestId: number | null): Bill {
  if (totalOf(lines) > MAX_TOTAL) throw new TillError('The total would be too large for one bill.');
  const undo = [...bill.undo, { action, lines: bill.lines }].slice(-UNDO_STEPS);
  return { lines, undo, latestId, revision: bill.revision + 1 };
}

function lineWithId(bill: Bill, id: number): Line {
  const line = bill.lines.find((candidate) => candidate.id === id);
  if (!line) throw new TillError('That line is no longer on the bill.');
  return line;
}

function withLine(bill: Bill, action: string, line: Line): Bill {
  if (!Number.isInteger(line.quantity) || line.quantity < 1 || line.quantity > MAX_QUANTITY) {
    throw new TillError(`A quantity is a whole number from 1 to ${MAX_QUANTITY}.`);
  }
  const lines = bill.lines.map((other) => (other.id === line.id ? line : other));
  return changed(bill, action, lines.includes(line) ? lines : [...lines, line], line.id);
}

function isSameItem(a: Item, b: Item): boolean {
  const sameWeight = a.weight?.thousandths === b.weight?.thousandths && a.weight?.unit === b.weight?.unit;
  return a.code === b.code && a.name === b.name && a.price === b.price && sameWeight;
}

export function addItem(bill: Bill, item: Item): Bill {
  const line = bill.lines.find((other) => isSameItem(other, item)) ?? {
    ...item,
    id: bill.revision + 1,
    quantity: 0,
  };
  return withLine(bill, `adding ${item.name}`, { ...line, quantity: line.quantity + 1 });
}

export function removeLine(bill: Bill, id: number): Bill {
  const lines = bill.lines.filter((line) => line.id !== id);
  return changed(bill, `removing ${lineWithId(bill, id).name}`, lines, lines.at(-1)?.id ?? null);
}

/** Zero removes the line. */
export function setQuantity(bill: Bill, id: number, quantity: number): Bill {
  const line = lineWithId(bill, id);
  if (quantity === 0) return removeLine(bill, id);
  return withLine(bill, `the quantity of ${line.name}`, { ...line, quantity });
}

export const stepQuantity = (bill: Bill, id: number, step: number): Bill =>
  setQuantity(bill, id, lineWithId(bill, id).quantity + step);

/** What was typed as a line's quantity: "3" pieces or, with a decimal mark, "0.75" by weight. */
export function setTypedQuantity(bill: Bill, id: number, typed: string, unit: WeightUnit): Bill {
  const text = typed.trim();
  if (/^\d+$/.test(text)) return setQuantity(bill, id, Number(text));
  const [, whole = '', fraction = ''] = /^(\d{0,3})[.,](\d{1,3})$/.exec(text) ?? [];
  const thousandths = Number(whole + fraction.padEnd(3, '0'));
  if (thousandths === 0)
    throw new TillError(`“${text}” is not a quantity. Type 3 for pieces, or 0.75 for a weight.`);
  const line = lineWithId(bill, id);
  return withLine(bill, `the weight of ${line.name}`, {
    ...line,
    quantity: 1,
    weight: { thousandths, unit },
  });
}

export const clearBill = (bill: Bill): Bill => changed(bill, 'clearing the bill', [], null);

export function undo(bill: Bill): Bill {
  const step = bill.undo.at(-1);
  if (!step) throw new TillError('There is nothing to undo.');
  const latestId = step.lines.at(-1)?.id ?? null;
  return { lines: step.lines, undo: bill.undo.slice(0, -1), latestId, revision: bill.revision + 1 };
}

export const nextBill = (bill: Bill): Bill => ({ ...EMPTY_BILL, revision: bill.revision + 1 });
