import { sumOf } from '../money/currency.js';
import { type Column, only, roughAmount, shareOf } from './column.js';
import { hintsAt, says } from './headings.js';
import type { Row } from './sheet.js';
import { isPlainTaxHeading, isYesOrNoColumn, judgeTax, namesExemption, saysRate } from './tax-texts.js';
import { MOST_TEXTS_ASKED, rowsByText, textAt } from './wording.js';

const MAJORITY = 0.5;
const NEARLY_ALL = 0.9;
/** Few countries have more rates. A column with more numbers holds something else. */
const MOST_TAX_RATES = 8;
/** The least and the most of a price that its tax can be. */
const TAX_SHARES = [0.01, 0.3] as const;
/** How far an amount of tax may be from its rate's share of the price: a cent, and this share of that price. */
const ROUNDING = { amount: 0.011, share: 0.002 };

/** "Price incl. VAT" and "Ex VAT" are prices. */
export function speaksOfTax({ heading, meaning, amounts }: Column): boolean {
  const isPrice = hintsAt(meaning, 'price', 'suggested') || says(meaning, 'net', 'gross');
  return (hintsAt(meaning, 'tax') || namesExemption(heading)) && !(isPrice && amounts >= MAJORITY);
}

type Kind = 'yes-or-no' | 'rates' | 'classes' | 'amounts-at-one-rate' | 'unclear';

/** Nothing unless the numbers are sums of money that go with the prices. */
function kindOfAmounts({ index, heading }: Column, rows: readonly Row[], price: number): Kind | undefined {
  const amountAt = (row: Row, column: number): number => Math.abs(roughAmount(textAt(column)(row)) ?? 0);
  const pairs = rows
    .map((row) => ({ tax: amountAt(row, index), price: amountAt(row, price) }))
    .filter((pair) => pair.price > 0);
  const taxed = pairs.filter(({ tax }) => tax > 0);
  const isShare = ({ tax, price }: (typeof pairs)[number]): boolean =>
    tax >= price * TAX_SHARES[0] && tax <= price * TAX_SHARES[1];
  if (shareOf(taxed, isShare) < NEARLY_ALL && !/amount/i.test(heading)) return undefined;
  const share = sumOf(pairs, ({ tax }) => tax) / sumOf(pairs, ({ price }) => price);
  const isAtOneRate = pairs.every(
    ({ tax, price }) => Math.abs(tax - share * price) <= ROUNDING.amount + ROUNDING.share * price,
  );
  return isAtOneRate && new Set(taxed.map(({ tax }) => tax)).size > 1 ? 'amounts-at-one-rate' : 'unclear';
}

/** Judged on every row. */
function kindOf(column: Column, rows: readonly Row[], price: number): Kind {
  const { heading, index } = column;
  const texts = [...rowsByText(rows, textAt(index)).keys()];
  if (!isPlainTaxHeading(heading)) return 'unclear';
  if (isYesOrNoColumn(heading, texts)) return 'yes-or-no';
  const numbers = texts.filter((text) => roughAmount(text) !== undefined);
  if (numbers.length > 0 && !saysRate(heading)) {
    const mayBeAmounts =
      /amount/i.test(heading) || numbers.some((text) => !Number.isInteger(roughAmount(text)));
    const amounts = mayBeAmounts ? kindOfAmounts(column, rows, price) : undefined;
    if (amounts || numbers.length > MOST_TAX_RATES) return amounts ?? 'unclear';
  }
  const understand = judgeTax(heading, texts);
  const unknown = texts.filter((text) => understand(text) === undefined);
  if (unknown.length > MOST_TEXTS_ASKED) return 'unclear';
  return unknown.length === 0 && texts.some((text) => /\d/.test(text)) ? 'rates' : 'classes';
}

export interface FoundTax {
  /** Undefined while that is a question, and null where the list has no rates. */
  rates: Column | null | undefined;
  /** A further column, that says whether a product is taxed at all. */
  taxable: Column | undefined;
}

/** `candidates` speak of tax, and are filled. Two columns of rates may have to be added up, so neither is taken unasked. */
export function findTax(candidates: readonly Column[], rows: readonly Row[], price: number): FoundTax {
  const kinds = candidates.map((column) => kindOf(column, rows, price));
  const ofKind = (kind: Kind): Column[] => candidates.filter((_, at) => kinds[at] === kind);
  const flags = ofKind('yes-or-no');
  const taxable = only(flags);
  const [best] = [ofKind('rates'), ofKind('classes'), ofKind('unclear'), flags].filter(
    ({ length }) => length > 0,
  );
  if (!best) return { rates: null, taxable };
  const isDoubted = (column: Column): boolean =>
    ofKind('unclear').includes(column) && (column === best[0] || !/amount/i.test(column.heading));
  return { rates: candidates.some(isDoubted) || flags.length > 1 ? undefined : only(best), taxable };
}
