import { type Column, distinct, type Finding, only, roughAmount, shareOf } from './column.js';
import { hintsAt, says, saysOnly } from './headings.js';

const MAJORITY = 0.5;
const NEARLY_ALL = 0.8;
/** A cost, or a price without tax, is seldom further than this factor from the selling price. */
const WIDEST_MARKUP = 3;
/** A case price is a steady multiple of the unit's: the ratios differ by no more than this factor. */
const STEADY_RATIO = 1.3;

/** A price this many times its cost is rather that of a case. */
const SMALLEST_CASE = 6;

function isCalledPrice({ meaning }: Column): boolean {
  if (hintsAt(meaning, 'price') || says(meaning, 'selling', 'suggested')) return true;
  // "Incl. VAT" and "Rate" are prices. "Net weight" and "Tax rate" are not.
  return says(meaning, 'net', 'gross') ? !says(meaning, 'other') : saysOnly(meaning, 'rate');
}

const isPlainlyThePrice = (column: Column): boolean =>
  isCalledPrice(column) &&
  saysOnly(column.meaning, 'price', 'selling', 'suggested', 'net', 'gross', 'tax', 'rate', 'product');

const isAnotherPrice = ({ meaning }: Column): boolean =>
  says(meaning, 'cost', 'bulk', 'former') && !says(meaning, 'selling');

const isWhole = ({ values }: Column): boolean => values.every((value) => /^-?\d+$/.test(value));

/** A stock count, a weight, a tax rate, a supplier's number. */
const isNoMoney = (column: Column): boolean =>
  !isCalledPrice(column) &&
  says(column.meaning, 'other', 'tax', 'code', 'number', 'barcode') &&
  (column.meaning.isUnderstood || isWhole(column));

/** With two decimals or a currency's sign. A workbook drops the last zero of 2.40, so a part of the values is enough. */
const isWrittenAsMoney = ({ values }: Column): boolean =>
  shareOf(values, (value) => /[.,]\d\d$|[^\d\s.,'+-]/.test(value)) >= MAJORITY / 2;

/** Weights and volumes have two decimals too, but in round steps. */
const isSurelyMoney = (column: Column): boolean =>
  isWrittenAsMoney(column) && column.values.some((value) => /[.,]\d[1-46-9]$|[^\d\s.,'+-]/.test(value));

/** Of `a` to `b`, row by row, rising. */
const ratiosOf = (a: Column, b: Column): number[] =>
  a.cells
    .map((cell, row) => (roughAmount(cell) ?? 0) / (roughAmount(b.cells[row] ?? '') ?? 0))
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio))
    .sort((x, y) => x - y);

/** Whether one column rises and falls with the other, as two prices of the same goods do and a stock count does not. */
function goesWith(a: Column, b: Column): boolean {
  const ratios = ratiosOf(a, b);
  const middle = ratios[Math.floor(ratios.length / 2)];
  const near = (centre: number, factor: number): boolean =>
    shareOf(ratios, (ratio) => ratio >= centre / factor && ratio <= centre * factor) >= NEARLY_ALL;
  return (
    middle !== undefined &&
    (near(1, WIDEST_MARKUP) || (new Set(a.values).size > 1 && near(middle, STEADY_RATIO)))
  );
}

function likeliest(columns: readonly Column[]): Column | undefined {
  const called = columns.filter(isCalledPrice);
  return called.length > 0 ? only(called) : (only(columns.filter(isSurelyMoney)) ?? only(columns));
}

/**
 * A column is the price only when every other column of numbers is ruled out, by a heading that is understood or by
 * values that are no prices. `addsTax` is whether the till wants prices without tax.
 */
export function findPrice(free: readonly Column[], all: readonly Column[], addsTax: boolean): Finding {
  const numbers = free.filter(
    (column) => column.values.length > 0 && (column.amounts >= MAJORITY || isPlainlyThePrice(column)),
  );
  const candidates = numbers.filter((column) => !isNoMoney(column));
  const hasWrongTax = ({ meaning }: Column): boolean => says(meaning, addsTax ? 'gross' : 'net');
  const live = distinct(candidates.filter((column) => !isAnotherPrice(column) && !hasWrongTax(column)));

  const lead = likeliest(live);
  if (!lead) return { candidates };
  if (isPlainlyThePrice(lead)) {
    const rivals = live.filter(
      (other) => other !== lead && (isWrittenAsMoney(other) || goesWith(other, lead)),
    );
    // Beside "Retail ex VAT", a mere "RRP" or "Price" may be anybody's.
    const isOutranked =
      !says(lead.meaning, addsTax ? 'net' : 'gross', 'selling') &&
      candidates.some((other) => hasWrongTax(other) && !isAnotherPrice(other));
    const mayBeForCase = candidates.some(
      (other) =>
        says(other.meaning, 'cost') &&
        shareOf(ratiosOf(lead, other), (ratio) => ratio >= SMALLEST_CASE) >= NEARLY_ALL,
    );
    return { candidates, settled: rivals.length === 0 && !isOutranked && !mayBeForCase ? lead : undefined };
  }

  // Its heading is not understood, so only its values speak for it: every other column must be a mere count.
  const others = distinct(candidates).filter((other) => other !== lead);
  const isAlone = others.every(
    (other) => live.includes(other) && isWhole(other) && isSurelyMoney(lead) && !goesWith(other, lead),
  );
  // Numbers under a heading that names no price may be anything: a cost, a weight, a count.
  const isNamed = isCalledPrice(lead) || all.every(({ heading }) => heading === '');
  const isQualified = says(lead.meaning, 'cost', 'bulk', 'former');
  return { candidates, settled: isAlone && isNamed && !isQualified ? lead : undefined };
}
