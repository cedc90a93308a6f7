import { type MinorUnits, scaleHalfUp, sumOf } from '../money/currency.js';
import { percentOf, type Rate } from '../money/percent.js';
import { TillError } from '../till-error.js';

export type WeightUnit = 'kg' | 'lb';

export interface Weight {
  /** Grams, or thousandths of a pound. */
  readonly thousandths: number;
  readonly unit: WeightUnit;
}

/** So many pieces, or one pack of that weight. */
export type Quantity = number | Weight;

export type Discount = { readonly percent: Rate } | { readonly amount: MinorUnits };

/** What is being sold, copied from the catalogue at the moment of the scan. */
export interface Item {
  readonly code: string;
  readonly name: string;
  readonly manufacturer: string;
  /** For one piece or, with a weight, for one unit of it. */
  readonly price: MinorUnits;
  readonly weight: Weight | null;
  /** Absent where the shop's default rate applies. */
  readonly taxRate?: Rate;
  /** The catalogue's price, where the cashier has changed it. */
  readonly listPrice?: MinorUnits;
}

export interface Line extends Item {
  readonly id: number;
  readonly quantity: number;
  /** On the whole line. */
  readonly discount?: Discount;
  /** The last day on the label of a pack that was scanned after it. */
  readonly expiredOn?: string;
  /** The cashier gave a weight to goods that are listed by the piece. A whole quantity makes them pieces again. */
  readonly isListedByPiece?: true;
}

/** Packs that were scanned and are no line yet. The bill cannot be finished until they are one, or are left out. */
export interface PendingScan {
  /** From the same run as the lines' ids. */
  readonly id: number;
  /** The product's name at the time of the scan, or else its code. */
  readonly name: string;
  readonly rawValue: string;
  readonly gtin?: string;
  readonly format?: string;
  readonly count: number;
  /** Of each pack, where one stood before the `*`. */
  readonly weight?: Weight;
}

/** What undoing brings back. */
interface Contents {
  readonly lines: readonly Line[];
  readonly pending: readonly PendingScan[];
  /** On the whole bill, after those on its lines. */
  readonly discount?: Discount;
}

interface UndoStep extends Contents {
  /** What undoing takes back, such as "adding Mints". */
  readonly action: string;
}

export interface Bill extends Contents {
  /** Newest last. */
  readonly undo: readonly UndoStep[];
  /** The line or pending scan that was added to or changed last. */
  readonly latestId: number | null;
  /** Counts every change and never restarts. It numbers new entries, and tells whether a bill is still the one on screen. */
  readonly revision: number;
}

export const EMPTY_BILL: Bill = { lines: [], pending: [], undo: [], latestId: null, revision: 0 };
export const MAX_QUANTITY = 9999;
const UNDO_STEPS = 30;
/** A spreadsheet keeps 15 digits exactly. */
const MAX_TOTAL = 1e15 - 1;

/** A weighed pack is rounded once, before it is counted, so two equal packs cost twice one. */
export function undiscountedAmount({ price, weight, quantity }: Item & { quantity: number }): MinorUnits {
  // Adding zero turns the negative zero of a free line's refund into zero.
  return (weight ? scaleHalfUp(price, weight.thousandths, 1000) : price) * quantity + 0;
}

/** Never more than the amount, which may have shrunk since the discount was given. */
export function discountOn(amount: MinorUnits, discount: Discount | undefined): MinorUnits {
  if (!discount || amount <= 0) return 0;
  return 'percent' in discount ? percentOf(amount, discount.percent) : Math.min(amount, discount.amount);
}

export function lineAmount(line: Line): MinorUnits {
  const amount = undiscountedAmount(line);
  return amount - discountOn(amount, line.discount);
}

export const itemCount = (lines: readonly { quantity: number }[]): number =>
  sumOf(lines, ({ quantity }) => quantity);

export const isEmpty = ({ lines, pending }: Bill): boolean => lines.length + pending.length === 0;

/** A discount goes with the bill's last line, or it would wait unseen for the next customer. */
const contentsOf = ({ lines, pending, discount }: Contents): Contents =>
  discount && lines.length > 0 ? { lines, pending, discount } : { lines, pending };

function withContents(
  { revision }: Bill,
  contents: Contents,
  undo: Bill['undo'],
  latestId: number | null,
): Bill {
  return { ...contentsOf(contents), undo, latestId, revision: revision + 1 };
}

/** Every change to what is on the bill passes here, and so is one step to undo. */
export function changed(
  bill: Bill,
  action: string,
  changes: Partial<Contents>,
  latestId: number | null,
): Bill {
  const contents = { ...bill, ...changes };
  if (sumOf(contents.lines, (line) => Math.abs(undiscountedAmount(line))) > MAX_TOTAL)
    throw new TillError('The total would be too large for one bill.');
  return withContents(
    bill,
    contents,
    [...bill.undo, { action, ...contentsOf(bill) }].slice(-UNDO_STEPS),
    latestId,
  );
}

export function lineWithId(bill: Bill, id: number): Line {
  const line = bill.lines.find((candidate) => candidate.id === id);
  if (!line) throw new TillError('That line is no longer on the bill.');
  return line;
}

export function checkCount(count: number): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_QUANTITY)
    throw new TillError(`A quantity is a whole number from 1 to ${MAX_QUANTITY}.`);
}

function withLine(bill: Bill, action: string, line: Line): Bill {
  checkCount(line.quantity);
  const lines = bill.lines.map((other) => (other.id === line.id ? line : other));
  return changed(bill, action, { lines: lines.includes(line) ? lines : [...lines, line] }, line.id);
}

/** A discount or a changed price was for the packs already on the line, so a further pack does not join them. */
function canJoin(line: Line, item: Item): boolean {
  const sameWeight =
    line.weight?.thousandths === item.weight?.thousandths && line.weight?.unit === item.weight?.unit;
  const samePrice = line.price === item.price && line.taxRate === item.taxRate && !line.discount;
  return line.code === item.code && line.name === item.name && samePrice && sameWeight;
}

const withWeight = <Goods extends Item>(goods: Goods, weight: Weight): Goods => ({
  ...goods,
  weight,
  ...(!goods.weight && { isListedByPiece: true }),
});

export function addQuantity(bill: Bill, goods: Item, quantity: Quantity): Bill {
  const [item, pieces] = typeof quantity === 'number' ? [goods, quantity] : [withWeight(goods, quantity), 1];
  if (pieces === 0) throw new TillError('A quantity of 0 adds nothing.');
  const line = bill.lines.find((other) => canJoin(other, item)) ?? {
    ...item,
    id: bill.revision + 1,
    quantity: 0,
  };
  return withLine(bill, `adding ${item.name}`, { ...line, quantity: line.quantity + pieces });
}

export const addItem = (bill: Bill, item: Item): Bill => addQuantity(bill, item, 1);

export function removeLine(bill: Bill, id: number): Bill {
  const lines = bill.lines.filter((line) => line.id !== id);
  return changed(bill, `removing ${lineWithId(bill, id).name}`, { lines }, lines.at(-1)?.id ?? null);
}

/** Zero removes the line. */
export function setQuantity(bill: Bill, id: number, quantity: Quantity): Bill {
  const line = lineWithId(bill, id);
  if (quantity === 0) return removeLine(bill, id);
  if (typeof quantity !== 'number')
    return withLine(bill, `the weight of ${line.name}`, { ...withWeight(line, quantity), quantity: 1 });
  const { isListedByPiece, ...rest } = line;
  const weight = isListedByPiece ? null : line.weight;
  return withLine(bill, `the quantity of ${line.name}`, { ...rest, weight, quantity });
}

/** Of a weighed line, it counts packs of that weight. */
export function stepQuantity(bill: Bill, id: number, step: number): Bill {
  const line = lineWithId(bill, id);
  const quantity = line.quantity + step;
  return quantity === 0
    ? removeLine(bill, id)
    : withLine(bill, `the quantity of ${line.name}`, { ...line, quantity });
}

export function changeLine(
  bill: Bill,
  id: number,
  changes: Pick<Line, 'price' | 'weight' | 'discount'>,
): Bill {
  const { discount: _, listPrice: earlier, ...line } = lineWithId(bill, id);
  const { price, weight, discount } = changes;
  const listPrice = earlier ?? line.price;
  return withLine(bill, `the change to ${line.name}`, {
    ...line,
    price,
    weight,
    ...(discount && { discount }),
    ...(price !== listPrice && { listPrice }),
  });
}

export const setDiscount = (bill: Bill, discount: Discount | undefined): Bill =>
  changed(bill, 'the discount', { discount }, bill.latestId);

/** Marks the line that a pack of this product went to last. It is part of adding that pack, so no step to undo. */
export function markExpired(bill: Bill, code: string, expiredOn: string): Bill {
  const alike = bill.lines.filter((line) => line.code === code);
  const marked = alike.find(({ id }) => id === bill.latestId) ?? alike.at(-1);
  const lines = bill.lines.map((line) => (line === marked ? { ...line, expiredOn } : line));
  return { ...bill, lines, revision: bill.revision + 1 };
}

export const clearBill = (bill: Bill): Bill =>
  changed(bill, 'clearing the bill', { lines: [], pending: [] }, null);

export function undo(bill: Bill): Bill {
  const step = bill.undo.at(-1);
  if (!step) throw new TillError('There is nothing to undo.');
  const latest = step.lines.at(-1) ?? step.pending.at(-1);
  return withContents(bill, step, bill.undo.slice(0, -1), latest?.id ?? null);
}

export const nextBill = (bill: Bill): Bill => ({ ...EMPTY_BILL, revision: bill.revision + 1 });
