import { expandUpcE, isValidGtin } from 'guardbar/gs1';
import { tidy } from './text.js';

/** Shorter numbers are a shop's own (4011 is bananas), even where the last digit happens to check. */
const FEWEST_GTIN_DIGITS = 5;

function upcEAsGtin(digits: string): string | undefined {
  if (!/^[01]\d{7}$/.test(digits)) return undefined;
  try {
    return expandUpcE(digits).padStart(14, '0');
  } catch {
    return undefined;
  }
}

/**
 * Every GTIN that a code can stand for, whether or not it lost leading zeros. There are two when eight digits check
 * both as an EAN-8 and as a UPC-E: only the bars tell those apart, so such a product answers to both.
 */
export function gtinsOf(code: string): string[] {
  if (code.length < FEWEST_GTIN_DIGITS || !/^\d{1,14}$/.test(code)) return [];
  const padded = code.padStart(14, '0');
  const gtins = isValidGtin(padded) ? [padded] : [];
  const upcE = code.length <= 8 ? upcEAsGtin(code.padStart(8, '0')) : undefined;
  return upcE && upcE !== gtins[0] ? [upcE, ...gtins] : gtins;
}

/** Code 39 has only capitals, so text matches in either case. */
export const textKey = (code: string): string => `text:${code.toUpperCase()}`;

/** What a product is found by. Two codes that share a key are one product. */
export function keysOf(code: string): string[] {
  const gtins = gtinsOf(code);
  return gtins.length > 0 ? gtins : [textKey(code)];
}

/** Undoes what people and spreadsheets do to a code, where that loses nothing. */
export function cleanCode(written: string): string {
  const code = tidy(written)
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=\d)/, '')
    .replace(/[０-９]/g, (digit) => digit.normalize('NFKC'))
    .replace(/^(\d{5,})[.,]0+$/, '$1');
  const digits = /^\d[\d .,'’-]*$/.test(code) ? code.replace(/([.,]00?$|\D)/g, '') : '';
  // "4 001234 500027" and "8,901,234,500,019" are numbers; "10-200-35" is a shop's own code.
  const isGrouped =
    digits.length >= 12 || (digits.length >= 7 && !code.includes('-') && !/\d{4}[.,]/.test(code));
  if ((digits !== code && !isGrouped) || gtinsOf(digits).length === 0) return code;
  if (digits.length === 7) return digits.padStart(8, '0');
  return digits.length > 8 ? digits.padStart(12, '0') : digits;
}

/** Twelve to fourteen digits are a GTIN, so one that does not check was mistyped. */
export function hasWrongCheckDigit(code: string): boolean {
  return /^\d{12,14}$/.test(code) && !isValidGtin(code);
}

export function explainWrongCheckDigit(code: string): string {
  return `${code} has a wrong check digit, so one of its digits is mistyped. Compare it with the label.`;
}
