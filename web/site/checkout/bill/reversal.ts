import { isSameCurrency, type MinorUnits, scaleHalfUp, sumOf } from '../money/currency.js';
import type { Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import { undiscountedAmount } from './bill.js';
import { amountDue, type SoldLine } from './pricing.js';
import {
  cardPart,
  cashDue,
  cashPart,
  kindOf,
  type Sale,
  type Settlement,
  type Stamp,
  titleOf,
} from './sale.js';

export interface Refund {
  /** How many to take back of each line, by its index. */
  quantities: readonly number[];
  /** Without one, the money goes back as it came. */
  method?: 'cash' | 'card' | undefined;
}

/** A record, and what has since been done to it. */
export interface History {
  sale: Sale;
  voidedBy: Sale | undefined;
  /** Those that were not themselves voided. */
  refunds: Sale[];
}

const SUMS = ['quantity', 'amount', 'discount', 'billDiscount', 'tax'] as const;
type Sum = (typeof SUMS)[number];

/** A sum that the line lacks stays absent. */
function withSums(line: SoldLine, value: (sum: Sum) => number): SoldLine {
  return {
    ...line,
    ...Object.fromEntries(SUMS.filter((sum) => sum in line).map((sum) => [sum, value(sum)])),
  };
}

/** Unlike the minus sign, it never gives a negative zero. */
const opposite = (value: number): number => 0 - value;
const negated = (line: SoldLine): SoldLine => withSums(line, (sum) => opposite(line[sum] ?? 0));

/** `later` must hold the records that point to `sale`, and those that point to them. */
export function historyOf(sale: Sale, later: readonly Sale[]): History {
  const pointingTo = ({ number }: Sale, kind: 'refund' | 'void'): Sale[] =>
    later.filter(({ reverses }) => reverses?.number === number && reverses.kind === kind);
  return {
    sale,
    voidedBy: pointingTo(sale, 'void')[0],
    refunds: pointingTo(sale, 'refund').filter((refund) => pointingTo(refund, 'void').length === 0),
  };
}

/** Each line of the bill, less what has been refunded of it. */
export function remainingLines({ sale, refunds }: History): SoldLine[] {
  const lines = [...sale.lines];
  for (const refunded of refunds.flatMap((refund) => refund.lines)) {
    const { refundOf = -1 } = refunded;
    const line = lines[refundOf];
    if (line) lines[refundOf] = withSums(line, (sum) => (line[sum] ?? 0) + (refunded[sum] ?? 0));
  }
  return lines;
}

export const canRefund = (history: History): boolean =>
  kindOf(history.sale) === 'bill' &&
  !history.voidedBy &&
  remainingLines(history).some(({ quantity }) => quantity > 0);

export const canVoid = ({ sale, voidedBy, refunds }: History): boolean =>
  kindOf(sale) !== 'void' && !voidedBy && refunds.length === 0;

/** Some of a line's pieces, with their share of its discounts and tax. The last piece takes all that is left. */
function partOf(line: SoldLine, quantity: number): SoldLine {
  if (quantity === line.quantity) return line;
  const share = (value: MinorUnits, part: number, whole: number): MinorUnits =>
    whole === 0 ? 0 : scaleHalfUp(value * Math.sign(whole), part, Math.abs(whole));
  const discount = share(line.discount ?? 0, quantity, line.quantity);
  const amount = undiscountedAmount({ ...line, quantity }) - discount;
  const billDiscount = share(line.billDiscount ?? 0, amount, line.amount);
  const tax = share(line.tax ?? 0, amount - billDiscount, line.amount - (line.billDiscount ?? 0));
  const sums = { quantity, amount, discount, billDiscount, tax };
  return withSums(line, (sum) => sums[sum]);
}

function checkNotVoided({ sale, voidedBy }: History): void {
  if (voidedBy) throw new TillError(`${titleOf(sale)} has already been voided, by no. ${voidedBy.number}.`);
}

/**
 * The cash for a refund whose cash part is `exact`. What is rounded is the sum of all the bill's refunds so far, so
 * that together they give back what was paid. Money that the shop gives is below zero.
 */
function cashBack({ sale, refunds }: History, exact: MinorUnits, smallestCoin: MinorUnits): MinorUnits {
  const unrounded = (record: Sale): MinorUnits => cashPart(record) - record.rounding;
  const exactInAll = sumOf(refunds, unrounded) + exact;
  const isAllOfIt = exactInAll + unrounded(sale) === 0;
  const inAll = isAllOfIt ? opposite(cashPart(sale)) : cashDue(exactInAll, smallestCoin);
  const cash = inAll - sumOf(refunds, cashPart);
  // Rounding never turns giving into taking.
  return cash * exact > 0 ? cash : 0;
}

/** Of a split bill, the card gets its part back first, and never more than that. */
function settleRefund(
  history: History,
  sum: MinorUnits,
  way: Sale['method'],
  smallestCoin: MinorUnits,
): Settlement {
  const leftOnCard = Math.max(0, sumOf([history.sale, ...history.refunds], cardPart));
  const card = way === 'split' ? Math.min(0, Math.max(sum, opposite(leftOnCard))) : 0;
  if (way === 'card' || (card < 0 && card === sum))
    return { rounding: 0, total: sum, method: 'card', given: sum, change: 0 };
  const cash = cashBack(history, sum - card, smallestCoin);
  const paid = card < 0 ? { method: 'split' as const, card } : { method: 'cash' as const };
  return { rounding: cash + card - sum, total: cash + card, ...paid, given: cash, change: 0 };
}

/** Gives back what was paid at the time, whatever has happened to prices and tax since. */
export function refundSale(
  history: History,
  { quantities, method }: Refund,
  stamp: Stamp,
  settings: Settings,
): Sale {
  checkNotVoided(history);
  const { sale } = history;
  if (kindOf(sale) !== 'bill') throw new TillError(`${titleOf(sale)} is no sale, so it cannot be refunded.`);
  const lines = remainingLines(history).flatMap((line, refundOf) => {
    const quantity = quantities[refundOf] ?? 0;
    if (!Number.isInteger(quantity) || quantity < 0 || quantity > line.quantity)
      throw new TillError(`Of “${line.name}”, from 0 to ${line.quantity} can be refunded.`);
    return quantity === 0 ? [] : { ...negated(partOf(line, quantity)), refundOf };
  });
  if (lines.length === 0) throw new TillError('Choose what to refund.');

  const { currency, taxMode } = sale;
  const priced = { lines, ...(taxMode && { taxMode }) };
  const smallestCoin = isSameCurrency(currency, settings.currency) ? settings.smallestCoin : 1;
  return {
    ...stamp,
    currency,
    ...priced,
    ...settleRefund(history, amountDue(priced), method ?? sale.method, smallestCoin),
    reverses: { kind: 'refund', number: sale.number },
  };
}

/** The exact opposite of a bill or a refund, down to its rounding and the way it was paid. */
export function voidSale(history: History, stamp: Stamp): Sale {
  checkNotVoided(history);
  const { sale, refunds } = history;
  if (refunds[0])
    throw new TillError(
      `Part of this bill is refunded. Refund the rest, or void refund ${refunds[0].number} first.`,
    );
  if (kindOf(sale) === 'void') throw new TillError('A void cannot be voided. Ring the goods up again.');
  return {
    ...stamp,
    currency: sale.currency,
    lines: sale.lines.map(negated),
    ...(sale.taxMode && { taxMode: sale.taxMode }),
    rounding: opposite(sale.rounding),
    total: opposite(sale.total),
    method: sale.method,
    ...(sale.card !== undefined && { card: opposite(sale.card) }),
    given: opposite(sale.given - sale.change),
    change: 0,
    reverses: { kind: 'void', number: sale.number },
  };
}
