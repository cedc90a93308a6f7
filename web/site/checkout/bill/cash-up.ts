import { type Currency, isSameCurrency, type MinorUnits, sumOf } from '../money/currency.js';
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
}

export function takingsIn(currency: Currency, all: readonly Sale[]): Takings {
  const records = all.filter((sale) => isSameCurrency(sale.currency, currency));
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

/** One entry for each currency, as a shop may have changed it, or its decimals. */
export function takingsOf(sales: readonly Sale[]): Takings[] {
  const currencies = new Map(
    sales.map(({ currency }) => [`${currency.code} ${currency.decimals}`, currency]),
  );
  return [...currencies.values()].map((currency) => takingsIn(currency, sales));
}

/** Above zero, the drawer holds more than it should. */
export const cashDifference = ({ float, counted }: CashCount, { cash }: Takings): MinorUnits | null =>
  counted === null ? null : counted - float - cash;
