import { type Currency, type MinorUnits, sumOf } from '../money/currency.js';
import { type TaxRow, taxSummary } from './pricing.js';
import { cardPart, cashPart, kindOf, type Sale } from './sale.js';

/** total = sales + refunds + voids = cash + card = the tax rows' gross + rounding. */
export interface Takings {
  currency: Currency;
  /** Without refunds and voids. */
  bills: number;
  sales: MinorUnits;
  refunds: MinorUnits;
  voids: MinorUnits;
  total: MinorUnits;
  cash: MinorUnits;
  card: MinorUnits;
  /** These two are already in the total. */
  discounts: MinorUnits;
  rounding: MinorUnits;
  taxes: TaxRow[];
}

/** What the shopkeeper found in the drawer on a day. */
export interface CashCount {
  readonly day: string;
  readonly currency: Currency;
  /** The cash that was there before the first sale. */
  readonly float: MinorUnits;
  /** Null until it has been counted. */
  readonly counted: MinorUnits | null;
  /** The number of the last record that it was counted against. Absent until it has been counted. */
  readonly upTo?: number;
}

/** Those of the day's records that there were when the drawer was counted. */
export const countedAgainst = ({ upTo = Infinity }: CashCount, sales: readonly Sale[]): Sale[] =>
  sales.filter(({ number }) => number <= upTo);

/** The sums that a report reads, with the decimals of `to`, which has no fewer. It is a copy, and as exact as the record. */
function widened(sale: Sale, to: Currency): Sale {
  const factor = 10 ** (to.decimals - sale.currency.decimals);
  if (factor === 1) return sale;
  const wide = (amount = 0): MinorUnits => amount * factor;
  const lines = sale.lines.map((line) => ({
    ...line,
    amount: wide(line.amount),
    discount: wide(line.discount),
    billDiscount: wide(line.billDiscount),
    tax: wide(line.tax),
  }));
  return { ...sale, lines, total: wide(sale.total), card: wide(sale.card), rounding: wide(sale.rounding) };
}

/** A shop may have changed its decimals, so the takings have the most that `wanted` or any of the records has. */
export function takingsIn(wanted: Currency, all: readonly Sale[]): Takings {
  const alike = all.filter((sale) => sale.currency.code === wanted.code);
  const decimals = alike.reduce((most, sale) => Math.max(most, sale.currency.decimals), wanted.decimals);
  const currency = { ...wanted, decimals };
  const records = alike.map((sale) => widened(sale, currency));
  const ofKind = (kind: ReturnType<typeof kindOf>): Sale[] => records.filter((sale) => kindOf(sale) === kind);
  const totalOf = (sales: readonly Sale[]): MinorUnits => sumOf(sales, ({ total }) => total);
  return {
    currency,
    bills: ofKind('bill').length,
    sales: totalOf(ofKind('bill')),
    refunds: totalOf(ofKind('refund')),
    voids: totalOf(ofKind('void')),
    total: totalOf(records),
    cash: sumOf(records, cashPart),
    card: sumOf(records, cardPart),
    discounts: sumOf(records, ({ lines }) =>
      sumOf(lines, (line) => (line.discount ?? 0) + (line.billDiscount ?? 0)),
    ),
    rounding: sumOf(records, ({ rounding }) => rounding),
    taxes: taxSummary(records),
  };
}

/** One entry for each currency, as a shop may have changed it. */
export function takingsOf(sales: readonly Sale[]): Takings[] {
  const currencies = new Map(sales.map(({ currency }) => [currency.code, currency]));
  return [...currencies.values()].map((currency) => takingsIn(currency, sales));
}

export interface Drawer extends Omit<CashCount, 'day' | 'upTo'> {
  /** Where more was sold after the count: the last record that it covers, or 0. */
  olderUpTo: number | undefined;
  expected: MinorUnits;
  /** Above zero, the drawer holds more than it should. */
  difference: MinorUnits | null;
}

/** `sales` are those of the count's day. */
export function drawerOf(count: CashCount, sales: readonly Sale[]): Drawer {
  const covered = countedAgainst(count, sales);
  const { currency, cash } = takingsIn(count.currency, covered);
  const factor = 10 ** (currency.decimals - count.currency.decimals);
  const float = count.float * factor;
  const counted = count.counted === null ? null : count.counted * factor;
  const expected = float + cash;
  const difference = counted === null ? null : counted - expected;
  const olderUpTo = covered.length < sales.length ? (covered.at(-1)?.number ?? 0) : undefined;
  return { currency, float, expected, counted, difference, olderUpTo };
}
