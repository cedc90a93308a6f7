import type { WeightUnit } from '../bill/bill.js';
import { cleanCode, explainWrongCheckDigit, hasWrongCheckDigit } from '../catalogue/codes.js';
import type { SoldBy } from '../catalogue/product.js';
import { type Currency, type MinorUnits, scaleHalfUp } from '../money/currency.js';
import {
  type DecimalMark,
  explainAmountFault,
  parseSignedAmount,
  provenDecimalMark,
} from '../money/parse-amount.js';
import { parsePercent, type Rate } from '../money/percent.js';
import { type Cell, cellText, UNCALCULATED } from './sheet.js';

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

export function readCode(cell: Cell | undefined): string | Fault {
  const text = cellText(cell);
  if (text === '')
    return { cause: 'The barcode is missing. For goods without one, use a short code of your own.' };
  if (cell instanceof Date)
    return { cause: `A spreadsheet turned this barcode into a date. ${CURE_FOR_ROUNDING}` };
  if (text === UNCALCULATED) return { cause: NO_STORED_RESULT };
  if (SPREADSHEET_ERROR.test(text)) return { cause: `The barcode cell holds the error ${text}.` };

  const expanded = expandExponent(text);
  if (typeof expanded !== 'string') return expanded;
  const code = cleanCode(expanded);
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

export function readPrice(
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

/** An empty cell means the shop's default. */
export function readTaxRate(text: string): { taxRate?: Rate } | Fault {
  if (text === '') return {};
  if (/^0[.,]\d*[1-9]\d*$/.test(text))
    return { cause: `The tax rate ${text} could be a fraction or a percentage. Write it with a % sign.` };
  const taxRate = parsePercent(text);
  return taxRate === undefined
    ? { cause: `The tax rate “${text}” is not a percentage from 0 to 100.` }
    : { taxRate };
}

export function readSoldBy(text: string, weightUnit: WeightUnit): { soldBy?: SoldBy } | Fault {
  const word = text.toLowerCase();
  if (/^(|n|no|false|0|piece|pieces|pcs|each)$/.test(word)) return {};
  if (/^(y|yes|true|1|x|weight)$/.test(word) || word === weightUnit) return { soldBy: 'weight' };
  if (word === 'open price') return { soldBy: 'open-price' };
  if (word === 'kg' || word === 'lb')
    return {
      cause: `It is priced by the ${word}, but the till weighs in ${weightUnit}. Change the unit in Settings.`,
    };
  return { cause: `“${text}” is no way of selling. Write piece, weight or open price.` };
}
