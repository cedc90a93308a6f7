import { TillError } from '../till-error.js';

/**
 * How a scale fills the 13 digits: two of prefix, the item number, digits that are skipped (a check digit of the
 * price, if any), the value, and the check digit. A UPC-A that starts with 2 has the prefix 02.
 */
export interface ScaleRule {
  /** One of SCALE_PREFIXES, or "2x" for all of 20 to 29. */
  readonly prefix: string;
  readonly itemDigits: number;
  readonly carries: 'price' | 'weight';
  readonly valueDigits: number;
  readonly decimals: number;
}

export interface ScaleLabel {
  rule: ScaleRule;
  item: string;
  /** The printed digits as a number, before `rule.decimals` places the point. */
  value: number;
}

export const SCALE_PREFIXES = ['02', '20', '21', '22', '23', '24', '25', '26', '27', '28', '29'];
const FREE_DIGITS = 10;

export const hasScalePrefix = (gtin: string): boolean =>
  gtin[0] === '0' && SCALE_PREFIXES.includes(gtin.slice(1, 3));

/** A rule for the very prefix goes before one for all of 20 to 29. */
export function readScaleLabel(gtin: string, rules: readonly ScaleRule[]): ScaleLabel | undefined {
  if (!hasScalePrefix(gtin)) return undefined;
  const ruleFor = (prefix: string) => rules.find((rule) => rule.prefix === prefix);
  const rule = ruleFor(gtin.slice(1, 3)) ?? ruleFor(`${gtin[1]}x`);
  if (!rule) return undefined;
  return {
    rule,
    item: gtin.slice(3, 3 + rule.itemDigits),
    value: Number(gtin.slice(13 - rule.valueDigits, 13)),
  };
}

/** The ways a price list may write the item: its number, with the prefix, or the whole label with a value of zero. */
export function catalogueCodesFor(gtin: string, { item }: ScaleLabel): string[][] {
  const prefixed = gtin.slice(1, 3) + item;
  const withAnyCheckDigit = [...'0123456789'].map((digit) => prefixed.padEnd(12, '0') + digit);
  return [[...withAnyCheckDigit, prefixed, prefixed.replace(/^0/, '')], [item], [String(Number(item))]];
}

export function checkScaleRules(rules: readonly ScaleRule[]): void {
  rules.forEach((rule, index) => {
    if (rule.itemDigits + rule.valueDigits > FREE_DIGITS) {
      throw new TillError(
        `Rule ${index + 1}: a label has only ${FREE_DIGITS} digits for the item and the value.`,
      );
    }
    if (rules.findIndex(({ prefix }) => prefix === rule.prefix) < index) {
      throw new TillError(`Rule ${index + 1} has the same prefix as an earlier one.`);
    }
  });
}
