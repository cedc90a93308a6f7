import { type Currency, formatMoney, type MinorUnits, sumOf } from '../money/currency.js';
import { formatPercent } from '../money/percent.js';
import { type Item, undiscountedAmount } from './bill.js';
import { billDiscountOf, type SoldLine, taxSummary } from './pricing.js';
import { RECEIPT_WORDS, type Words } from './receipt-words.js';
import { cardPart, type Sale } from './sale.js';

export interface ReceiptRow {
  label: string;
  amount: MinorUnits;
  /** The line that this row sells; none for a discount or a sum. */
  line?: SoldLine;
}

/** What a receipt and a bill's workbook both show. `goods` and `adjustments` add up to the total. */
export interface ReceiptRows {
  goods: ReceiptRow[];
  subtotal: MinorUnits;
  adjustments: ReceiptRow[];
  payments: ReceiptRow[];
}

const weightFormat = new Intl.NumberFormat(undefined, { minimumFractionDigits: 3 });

/** "$3.49", or "0.750 kg at $2.00/kg". */
export function unitPrice({ price, weight }: Item, currency: Currency, words = RECEIPT_WORDS): string {
  const money = formatMoney(price, currency);
  if (!weight) return money;
  const unit = words[weight.unit];
  return `${weightFormat.format(weight.thousandths / 1000)} ${unit} ${words.at} ${money}/${unit}`;
}

const unlessZero = (label: string, amount: MinorUnits): ReceiptRow[] =>
  amount === 0 ? [] : [{ label, amount }];

export function receiptRows(sale: Sale, words: Words): ReceiptRows {
  const addedTaxes = sale.taxMode === 'added' ? taxSummary([sale]) : [];
  const cash = [
    { label: words.cash, amount: sale.given },
    ...(sale.reverses || sale.total < 0 ? [] : [{ label: words.change, amount: sale.change }]),
  ];
  return {
    goods: sale.lines.flatMap((line) => [
      { label: line.name, amount: undiscountedAmount(line), line },
      ...unlessZero(words.discount, -(line.discount ?? 0)),
    ]),
    subtotal: sumOf(sale.lines, ({ amount }) => amount),
    adjustments: [
      ...unlessZero(words.discount, -billDiscountOf(sale)),
      ...addedTaxes.flatMap(({ rate, tax }) => unlessZero(`${words.tax} ${formatPercent(rate ?? 0)}`, tax)),
      ...unlessZero(words.rounding, sale.rounding),
    ],
    payments: [
      ...(sale.method === 'cash' ? [] : [{ label: words.card, amount: cardPart(sale) }]),
      ...(sale.method === 'card' ? [] : cash),
    ],
  };
}
