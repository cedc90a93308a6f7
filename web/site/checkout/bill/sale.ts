import { gtinsOf } from '../catalogue/codes.js';
import { type Currency, formatMoney, type MinorUnits, scaleHalfUp } from '../money/currency.js';
import { parseTypedAmount } from '../money/parse-amount.js';
import type { Settings, Shop } from '../settings.js';
import { TillError } from '../till-error.js';
import { type Item, type Line, lineAmount, totalOf } from './bill.js';

export type Payment = { method: 'cash'; given: MinorUnits } | { method: 'card' };

export interface SoldLine extends Item {
  readonly quantity: number;
  readonly amount: MinorUnits;
}

/** A finished bill. It holds its own copy of everything on the receipt, and is never written again. */
export interface Sale {
  readonly number: number;
  /** The shop's own date and clock, "2025-03-09" and "14:05:00", so a sale stays in its day wherever it is read. */
  readonly day: string;
  readonly time: string;
  readonly shop: Shop;
  readonly currency: Currency;
  readonly lines: readonly SoldLine[];
  /** Added to the lines' sum to reach a whole coin; may be negative. */
  readonly rounding: MinorUnits;
  /** The lines and the rounding. */
  readonly total: MinorUnits;
  readonly method: Payment['method'];
  readonly given: MinorUnits;
  readonly change: MinorUnits;
}

const pad = (part: number): string => String(part).padStart(2, '0');

export const localDay = (date: Date): string =>
  `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;

export const cashDue = (total: MinorUnits, smallestCoin: MinorUnits): MinorUnits =>
  scaleHalfUp(total, 1, smallestCoin) * smallestCoin;

/** What was typed as the cash given. Nothing means the exact amount. */
export function parseCashGiven(typed: string, due: MinorUnits, currency: Currency): MinorUnits {
  const text = typed.trim();
  if (text === '') return due;
  // A USB scanner types into whichever field has the focus, and presses Enter. Cash of eight digits is a round sum.
  if (text.length >= 8 && gtinsOf(text).length > 0 && !text.endsWith('000')) {
    throw new TillError(`${text} is a barcode, not an amount. Cancel to add the product to the bill.`);
  }
  return parseTypedAmount(text, currency);
}

export function closeSale(
  lines: readonly Line[],
  payment: Payment,
  number: number,
  settings: Settings,
  now: Date,
): Sale {
  if (lines.length === 0) throw new TillError('The bill is empty.');
  const { shop, currency, smallestCoin } = settings;
  const sum = totalOf(lines);
  const total = payment.method === 'cash' ? cashDue(sum, smallestCoin) : sum;
  const given = payment.method === 'cash' ? payment.given : total;
  if (given < total) throw new TillError(`That is ${formatMoney(total - given, currency)} short.`);
  return {
    number,
    day: localDay(now),
    time: [now.getHours(), now.getMinutes(), now.getSeconds()].map(pad).join(':'),
    shop,
    currency,
    lines: lines.map(({ id: _, ...line }) => ({ ...line, amount: lineAmount(line) })),
    rounding: total - sum,
    total,
    method: payment.method,
    given,
    change: given - total,
  };
}

export interface Takings {
  currency: Currency;
  total: MinorUnits;
  cash: MinorUnits;
  card: MinorUnits;
}

/** One entry for each currency, as a shop may have changed it during the day. */
export function takingsOf(sales: readonly Sale[]): Takings[] {
  const byCurrency = new Map<string, Takings>();
  for (const { currency, method, total } of sales) {
    const takings = byCurrency.get(currency.code) ?? { currency, total: 0, cash: 0, card: 0 };
    takings.total += total;
    takings[method] += total;
    byCurrency.set(currency.code, takings);
  }
  return [...byCurrency.values()];
}

/** The round sums that a customer is likely to hand over for `due`. */
export function likelyCash(due: MinorUnits, currency: Currency): MinorUnits[] {
  const unit = Math.max(10 ** currency.decimals, 10 ** (String(due).length - 2));
  const sums = [1, 5, 10, 20, 50, 100].map((note) => Math.ceil(due / (note * unit)) * note * unit);
  return [...new Set(sums)].filter((sum) => sum > due).slice(0, 4);
}
