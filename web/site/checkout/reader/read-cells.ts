import { cleanCode, explainWrongCheckDigit, hasWrongCheckDigit } from '../catalogue/codes.js';
import type { Currency, MinorUnits } from '../money/currency.js';
import {
  type DecimalMark,
  explainAmountFault,
  parseAmount,
  provenDecimalMark,
} from '../money/parse-amount.js';
import { type Cell, cellText } from './sheet.js';

export interface Fault {
  cause: string;
  isAmbiguousPrice?: boolean;
}

const CURE_FOR_ROUNDING =
  'Format the column as Text and enter the barcode again, from the label or the original list.';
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
  if (/^\d[.,]\d+E[+-]\d+$/i.test(text)) {
    return {
      cause: `A spreadsheet may have rounded this price to ${text}. Format the column as a number and save it again.`,
    };
  }
  const parsed = parseAmount(text, currency.decimals, typeof cell === 'number' ? '.' : markIfAmbiguous);
  if ('amount' in parsed) return parsed;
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
