import { type Currency, formatMoney, type MinorUnits, scaleHalfUp, sumOf } from '../money/currency.js';
import { HUNDRED_PERCENT, percentOf, type Rate } from '../money/percent.js';
import { Doubt } from '../till-error.js';
import { type Bill, type Discount, discountOn, type Item, lineAmount, undiscountedAmount } from './bill.js';

export type TaxMode = 'off' | 'included' | 'added';

export interface TaxSettings {
  readonly mode: TaxMode;
  /** For products without a rate of their own. */
  readonly defaultRate: Rate;
}

/** A line with all its sums. One that is absent is zero. On a refund or a void, the quantity and the sums are negated. */
export interface SoldLine extends Item {
  readonly quantity: number;
  /** The price times the quantity, less `discount`. */
  readonly amount: MinorUnits;
  readonly discount?: MinorUnits;
  /** This line's share of the discount on the whole bill. */
  readonly billDiscount?: MinorUnits;
  /** This line's share of the tax at `taxRate`. Both are absent where tax was off. */
  readonly tax?: MinorUnits;
  /** On a refund: the index of the line that it takes back. */
  readonly refundOf?: number;
}

export interface PricedLines {
  readonly lines: readonly SoldLine[];
  /** Absent where tax was off. */
  readonly taxMode?: Exclude<TaxMode, 'off'>;
}

export interface TaxRow {
  /** Null for what was sold while tax was off. */
  rate: Rate | null;
  net: MinorUnits;
  tax: MinorUnits;
  gross: MinorUnits;
}

/**
 * Shares a rounded whole out over parts that come one at a time: share k = f(x1 + … + xk) − f(x1 + … + xk−1).
 * The shares add up to f of the sum exactly, and each is within one minor unit of its true value.
 */
function sharing(f: (sum: MinorUnits) => MinorUnits): (part: MinorUnits) => MinorUnits {
  let sum = 0;
  return (part) => {
    const before = f(sum);
    sum += part;
    return f(sum) - before;
  };
}

const taxOn = (amount: MinorUnits, rate: Rate, mode: TaxMode): MinorUnits =>
  mode === 'added' ? percentOf(amount, rate) : scaleHalfUp(amount, rate, HUNDRED_PERCENT + rate);

/** What a discount on the bill applies to: money that is paid out, such as a deposit, is not discounted. */
export const discountable = ({ lines }: Pick<Bill, 'lines'>): MinorUnits =>
  sumOf(lines, (line) => Math.max(0, lineAmount(line)));

/** A discount of a fixed amount stays as it is when the goods shrink under it, and may then take all they cost. */
export function doubtFreeGoods(before: Bill, after: Bill, currency: Currency): void {
  function check(what: string, discount: Discount | undefined, was: MinorUnits, is: MinorUnits): void {
    if (!discount || !('amount' in discount) || is <= 0 || discount.amount < is || discount.amount >= was)
      return;
    throw new Doubt(
      `The discount of ${formatMoney(discount.amount, currency)} would make ${what} free. Is that right?`,
    );
  }
  for (const line of after.lines) {
    const earlier = line.discount && before.lines.find(({ id }) => id === line.id);
    if (earlier)
      check(`“${line.name}”`, line.discount, undiscountedAmount(earlier), undiscountedAmount(line));
  }
  check('the whole bill', after.discount, discountable(before), discountable(after));
}

/** The bill's discount is rounded once, and so is the tax at each rate, on the discounted sum of its lines. */
export function priceBill(
  bill: Pick<Bill, 'lines' | 'discount'>,
  { mode, defaultRate }: TaxSettings,
): PricedLines {
  const base = discountable(bill);
  const off = discountOn(base, bill.discount);
  const shareOfDiscount = sharing((sum) => (off === 0 ? 0 : scaleHalfUp(sum, off, base)));
  const taxSharings = new Map<Rate, (part: MinorUnits) => MinorUnits>();

  const lines = bill.lines.map((line): SoldLine => {
    const { code, name, manufacturer, price, listPrice, weight, quantity, taxRate = defaultRate } = line;
    const amount = lineAmount(line);
    const discount = undiscountedAmount(line) - amount;
    const billDiscount = shareOfDiscount(Math.max(0, amount));
    const shareOfTax = taxSharings.get(taxRate) ?? sharing((sum) => taxOn(sum, taxRate, mode));
    taxSharings.set(taxRate, shareOfTax);
    return {
      code,
      name,
      manufacturer,
      price,
      weight,
      quantity,
      amount,
      ...(listPrice !== undefined && { listPrice }),
      ...(discount !== 0 && { discount }),
      ...(billDiscount !== 0 && { billDiscount }),
      ...(mode !== 'off' && { taxRate, tax: shareOfTax(amount - billDiscount) }),
    };
  });
  return mode === 'off' ? { lines } : { lines, taxMode: mode };
}

/** What the customer pays for a line: after both discounts, and with its tax. */
export const paidFor = (
  { amount, billDiscount = 0, tax = 0 }: SoldLine,
  { taxMode }: PricedLines,
): MinorUnits => amount - billDiscount + (taxMode === 'added' ? tax : 0);

/** Before cash rounding. */
export const amountDue = (priced: PricedLines): MinorUnits =>
  sumOf(priced.lines, (line) => paidFor(line, priced));

export const billDiscountOf = ({ lines }: PricedLines): MinorUnits =>
  sumOf(lines, (line) => line.billDiscount ?? 0);
export const taxOf = ({ lines }: PricedLines): MinorUnits => sumOf(lines, (line) => line.tax ?? 0);

/** By rising rate. It only adds up what the bills hold, and is empty if tax was off on all of them. */
export function taxSummary(bills: readonly PricedLines[]): TaxRow[] {
  if (!bills.some(({ taxMode }) => taxMode)) return [];
  const rows = new Map<Rate | null, TaxRow>();
  for (const bill of bills) {
    for (const line of bill.lines) {
      const rate = line.taxRate ?? null;
      const row = rows.get(rate) ?? { rate, net: 0, tax: 0, gross: 0 };
      row.gross += paidFor(line, bill);
      row.tax += line.tax ?? 0;
      row.net = row.gross - row.tax;
      rows.set(rate, row);
    }
  }
  return [...rows.values()].sort((a, b) => (a.rate ?? -1) - (b.rate ?? -1));
}
