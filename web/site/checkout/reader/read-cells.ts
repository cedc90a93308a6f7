import type { WeightUnit } from '../bill/bill.js';
import { cleanCode, explainWrongCheckDigit, hasWrongCheckDigit } from '../catalogue/codes.js';
import type { SoldBy } from '../catalogue/product.js';
import { fold } from '../catalogue/text.js';
import { type Currency, MAX_AMOUNT, type MinorUnits, scaleHalfUp } from '../money/currency.js';
import {
  type DecimalMark,
  explainAmountFault,
  parseSignedAmount,
  provenDecimalMark,
} from '../money/parse-amount.js';
import { parsePercent, type Rate } from '../money/percent.js';
import { type Cell, cellText, UNCALCULATED } from './sheet.js';
import { WEIGHTS } from './units.js';
import { NO, type Wording, YES } from './wording.js';

export interface Fault {
  cause: string;
  isAmbiguousPrice?: boolean;
}

const CURE_FOR_ROUNDING =
  'Format the column as Text and enter the barcode again, from the label or the original list.';
export const NO_STORED_RESULT =
  'This workbook has formulas whose results are not stored in it. Open it in Excel or LibreOffice, save it, and import it again.';
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|#+)$/;

/** "8.901234500019E+12" still has every digit; "8.90123E+12" has not. */
function expandExponent(text: string): string | Fault {
  const match = /^(\d)(?:[.,](\d+)E\+?|E\+)(\d{1,2})$/i.exec(text);
  if (!match) return text;
  const [, first = '', rest = '', exponent] = match;
  if (rest.length === Number(exponent)) return first + rest;
  return {
    cause: `A spreadsheet rounded this barcode to ${text}, and its last digits are lost. ${CURE_FOR_ROUNDING}`,
  };
}

/** A rounded code that was saved once more has six digits and then zeros. Only scale items (2…) really look so. */
const isRoundedAndWrittenOut = (code: string): boolean => /^[13-9]\d{5}0{6,8}$/.test(code);

/** `isIntact` is for a text cell that the till wrote itself, which no spreadsheet can have rounded. */
export function readCode(cell: Cell | undefined, isIntact: boolean): string | Fault {
  const text = cellText(cell);
  if (isIntact && text !== '' && !hasWrongCheckDigit(text)) return cleanCode(text);
  if (text === '')
    return { cause: 'The barcode is missing. For goods without one, use a short code of your own.' };
  if (cell instanceof Date)
    return { cause: `A spreadsheet turned this barcode into a date. ${CURE_FOR_ROUNDING}` };
  if (text === UNCALCULATED) return { cause: NO_STORED_RESULT };
  if (SPREADSHEET_ERROR.test(text)) return { cause: `The barcode cell holds the error ${text}.` };

  const expanded = expandExponent(text);
  if (typeof expanded !== 'string') return expanded;
  // Some programs write every whole number with ".0", a short code too.
  const code = cleanCode(expanded.replace(/^(\d+)\.0$/, '$1'));
  if (isRoundedAndWrittenOut(code)) {
    return {
      cause: `${code} ends in zeros, as if a spreadsheet had rounded it. ${CURE_FOR_ROUNDING} If the label does read so, use Add product.`,
    };
  }
  if (typeof cell === 'number' && cell >= 1e15) {
    return {
      cause: `A spreadsheet rounded this barcode to ${text}, and its last digits are lost. ${CURE_FOR_ROUNDING}`,
    };
  }
  if (/^\d{8,14}( ?[,;/|] ?\d{8,14}| \d{8,14})+$/.test(code)) {
    return { cause: `“${code}” is more than one barcode. Give each a row of its own.` };
  }
  return hasWrongCheckDigit(code) ? { cause: explainWrongCheckDigit(code) } : code;
}

/** More decimals than a price has, and few enough to be exact in a whole number. */
const FORMULA_DECIMALS = 8;

/** 1.8765 in a cell that shows 1.88 is 1.88. A price that the currency can hold is never rounded, whatever is shown. */
function shownPrice(cell: Cell | undefined, { decimals }: Currency): MinorUnits | undefined {
  if (typeof cell !== 'object' || cell instanceof Date || cell.shownDecimals > decimals) return undefined;
  if (cell.shownDecimals === 0 && decimals > 0) return undefined;
  const exact = Math.round(cell.value * 10 ** FORMULA_DECIMALS);
  const shown = scaleHalfUp(exact, 10 ** cell.shownDecimals, 10 ** FORMULA_DECIMALS);
  return shown * 10 ** (decimals - cell.shownDecimals);
}

function readAmount(
  cell: Cell | undefined,
  currency: Currency,
  markIfAmbiguous: DecimalMark | undefined,
): { amount: MinorUnits; sign: string } | Fault {
  if (cell instanceof Date) {
    return {
      cause: 'A spreadsheet turned this price into a date. Format the cell as a number and enter it again.',
    };
  }
  const text = cellText(cell);
  if (SPREADSHEET_ERROR.test(text)) return { cause: `The price cell holds the error ${text}.` };
  // 1299.90 is saved as 1.30E+03.
  if (/^-?\d[.,]\d+E[+-]\d+$/i.test(text)) {
    return {
      cause: `A spreadsheet may have rounded this price to ${text}. Format the column as a number and save it again.`,
    };
  }
  if (text === UNCALCULATED) return { cause: NO_STORED_RESULT };
  const parsed = parseSignedAmount(text, currency.decimals, typeof cell === 'string' ? markIfAmbiguous : '.');
  if ('amount' in parsed) return parsed;
  const shown = parsed.fault === 'too-precise' ? shownPrice(cell, currency) : undefined;
  if (shown !== undefined) return { amount: shown, sign: '' };
  if (parsed.fault === 'empty') return { cause: 'The price is missing.' };
  const cause = `The price ${explainAmountFault(parsed.fault, text, currency)}`;
  return parsed.fault === 'ambiguous'
    ? { cause: `${cause} Choose the decimal mark.`, isAmbiguousPrice: true }
    : { cause };
}

/** "Price (p)", "Price in pence" or "price_cents". */
export const isInHundredths = (heading: string): boolean =>
  /\b(pence|pennies|cents?|centimes|centavos|centesimi|in ct|rappen|paise|groszy)\b|¢|\((p|c|ct)[)/]| p$/.test(
    fold(heading.replace(/([a-z])([A-Z])|_/g, '$1 $2')),
  );

export interface PriceColumn {
  currency: Currency;
  markIfAmbiguous: DecimalMark | undefined;
  /** Its heading says that bare numbers are pence or cents. */
  isInHundredths: boolean;
}

/** `times` takes the price to the unit that the till weighs in. */
export function readPrice(
  cell: Cell | undefined,
  { currency, markIfAmbiguous, isInHundredths }: PriceColumn,
  times: number,
): { amount: MinorUnits; sign: string } | Fault {
  const [, number, coin] = /^(\d[\d.,]*) ?(p|c|ct|¢)$/.exec(cellText(cell)) ?? [];
  const price = readAmount(number ?? cell, currency, markIfAmbiguous);
  if ('cause' in price) return price;
  const amount = (price.amount * times) / (coin || (isInHundredths && !price.sign) ? 100 : 1);
  if (!Number.isInteger(amount))
    return { cause: `The price “${cellText(cell)}” is in pence or cents, and is no whole number of them.` };
  if (Math.abs(amount) > MAX_AMOUNT)
    return { cause: `The price ${explainAmountFault('too-large', cellText(cell), currency)}` };
  return { amount, sign: coin === 'p' ? '£' : price.sign };
}

/**
 * The mark that settles "1.250" for a whole column, if any price proves it and none contradicts it. In a currency with
 * two decimals nothing does: there such a price is odd under either reading, so the shopkeeper is asked.
 */
export function columnDecimalMark(
  cells: readonly (Cell | undefined)[],
  currency: Currency,
): DecimalMark | undefined {
  if (currency.decimals === 2) return undefined;
  const marks = new Set(cells.flatMap((cell) => (typeof cell === 'string' && provenDecimalMark(cell)) || []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

type Meaning = ReturnType<Wording['read']>;

/** Nothing means the shop's default. */
export function readTaxRate(meaning: Meaning): { taxRate?: Rate } | Fault {
  if (meaning === '') return {};
  const taxRate = typeof meaning === 'string' ? parsePercent(meaning) : undefined;
  const text = typeof meaning === 'string' ? meaning : meaning.unknown;
  return taxRate === undefined
    ? { cause: `The tax “${text}” is not understood. Write a rate, such as 7%.` }
    : { taxRate };
}

/** `times` is how many of the weight that the price is for make the till's unit. */
export function readSoldBy(
  meaning: Meaning,
  weightUnit: WeightUnit,
): { soldBy?: SoldBy; times: number } | Fault {
  if (typeof meaning !== 'string')
    return { cause: `“${meaning.unknown}” is no way of selling. Write piece, ${weightUnit} or open price.` };
  if (meaning === 'open price') return { soldBy: 'open-price', times: 1 };
  const weight = WEIGHTS[meaning === 'weight' ? weightUnit : meaning];
  if (!weight) return { times: 1 };
  return weight.unit === weightUnit
    ? { soldBy: 'weight', times: weight.times }
    : {
        cause: `It is priced by the ${meaning}, but the till weighs in ${weightUnit}. Change the unit in Settings.`,
      };
}

export function readButton(text: string): boolean | Fault {
  if (text === '' || NO.test(fold(text))) return false;
  return (
    YES.test(fold(text)) || {
      cause: `“${text}” does not say whether it has a quick button. Write yes or no.`,
    }
  );
}
