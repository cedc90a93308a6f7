import { type Currency, formatMoney, type MinorUnits, scaleHalfUp } from '../money/currency.js';
import type { Settings, Shop } from '../settings.js';
import { TillError } from '../till-error.js';
import type { Bill } from './bill.js';
import { explainPending } from './pending.js';
import { amountDue, type PricedLines, priceBill } from './pricing.js';
import type { ChangedWords } from './receipt-words.js';

/** `given` is the cash handed over. */
export type Payment =
  | { method: 'cash'; given: MinorUnits }
  | { method: 'card' }
  | { method: 'split'; card: MinorUnits; given: MinorUnits };

/** What every record says about itself. */
export interface Stamp {
  readonly number: number;
  /** The shop's own date and clock, "2025-03-09" and "14:05:00", so a sale stays in its day wherever it is read. */
  readonly day: string;
  readonly time: string;
  readonly shop: Shop;
  readonly words?: ChangedWords;
}

export interface Settlement {
  /** Added to the lines' sum to reach a whole coin; may be negative. */
  readonly rounding: MinorUnits;
  /** The lines and the rounding. Below zero, the shop paid. */
  readonly total: MinorUnits;
  readonly method: Payment['method'];
  /** The card's part of a split payment. */
  readonly card?: MinorUnits;
  /** The cash handed over; where a card paid all, the total. */
  readonly given: MinorUnits;
  readonly change: MinorUnits;
}

/** A finished bill, refund or void. It holds its own copy of everything on the receipt, and is never written again. */
export interface Sale extends Stamp, PricedLines, Settlement {
  readonly currency: Currency;
  /** The earlier record that this one takes back, in part or whole. */
  readonly reverses?: { readonly kind: 'refund' | 'void'; readonly number: number };
}

export const kindOf = (sale: Sale): 'bill' | 'refund' | 'void' => sale.reverses?.kind ?? 'bill';

const KIND_NAMES = { bill: 'Bill', refund: 'Refund', void: 'Void' };
export const kindName = (sale: Sale): string => KIND_NAMES[kindOf(sale)];
export const titleOf = (sale: Sale): string => `${kindName(sale)} ${sale.number}`;

export const cardPart = ({ method, total, card = 0 }: Sale): MinorUnits => (method === 'card' ? total : card);
/** What stayed in the drawer. */
export const cashPart = (sale: Sale): MinorUnits => sale.total - cardPart(sale);

const pad = (part: number): string => String(part).padStart(2, '0');

export const localDay = (date: Date): string =>
  `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;

export function stamp(number: number, { shop, words }: Settings, now: Date): Stamp {
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map(pad).join(':');
  return { number, day: localDay(now), time, shop, ...(Object.keys(words).length > 0 && { words }) };
}

export const cashDue = (total: MinorUnits, smallestCoin: MinorUnits): MinorUnits =>
  scaleHalfUp(total, 1, smallestCoin) * smallestCoin;

/** Only the part that is paid in cash is rounded to a coin. */
export function settle(
  sum: MinorUnits,
  payment: Payment,
  { currency, smallestCoin }: Pick<Settings, 'currency' | 'smallestCoin'>,
): Settlement {
  const { method } = payment;
  if (method === 'card') return { rounding: 0, total: sum, method, given: sum, change: 0 };

  const card = method === 'split' ? payment.card : 0;
  if (method === 'split' && (card <= 0 || card >= sum))
    throw new TillError(
      `The card’s part must be more than nothing and less than ${formatMoney(sum, currency)}.`,
    );
  const cash = cashDue(sum - card, smallestCoin);
  const given = cash < 0 ? cash : payment.given;
  if (given < cash) throw new TillError(`That is ${formatMoney(cash - given, currency)} short.`);
  const total = cash + card;
  return { rounding: total - sum, total, method, ...(card > 0 && { card }), given, change: given - cash };
}

export function closeSale(bill: Bill, payment: Payment, number: number, settings: Settings, now: Date): Sale {
  const unsettled = explainPending(bill);
  if (unsettled) throw new TillError(unsettled);
  if (bill.lines.length === 0) throw new TillError('The bill is empty.');
  const priced = priceBill(bill, settings.tax);
  const settlement = settle(amountDue(priced), payment, settings);
  return { ...stamp(number, settings, now), currency: settings.currency, ...priced, ...settlement };
}

/** The round sums that a customer is likely to hand over for `due`. */
export function likelyCash(due: MinorUnits, currency: Currency): MinorUnits[] {
  if (due <= 0) return [];
  const unit = Math.max(10 ** currency.decimals, 10 ** (String(due).length - 2));
  const sums = [1, 5, 10, 20, 50, 100].map((note) => Math.ceil(due / (note * unit)) * note * unit);
  return [...new Set(sums)].filter((sum) => sum > due).slice(0, 4);
}
