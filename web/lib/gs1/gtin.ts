import { GuardbarError } from '../errors.js';
import { checkDigitProblem } from './check-digit.js';

const GTIN_LENGTHS = [8, 12, 13, 14];

function digitsProblem(code: string): string | undefined {
  // A number has already lost its leading zeros, and perhaps its last digits.
  if (typeof code !== 'string') return 'it must be given as a string';
  return /^\d*$/.test(code) ? undefined : 'it must hold only the digits 0 to 9';
}

function gtinProblem(code: string): string | undefined {
  const problem = digitsProblem(code);
  if (problem) return problem;
  if (!GTIN_LENGTHS.includes(code.length)) return `it must have 8, 12, 13 or 14 digits, not ${code.length}`;
  return checkDigitProblem(code);
}

/** Whether `code` has 8, 12, 13 or 14 digits and the right check digit. Eight digits are taken as EAN-8. */
export function isValidGtin(code: string): boolean {
  return gtinProblem(code) === undefined;
}

/**
 * The 14-digit form of an EAN-8, UPC-A, EAN-13 or GTIN-14, as `Barcode.gtin` has it.
 * A UPC-E has eight digits too: pass it through `expandUpcE` first.
 * @throws GuardbarError `invalid-gtin`
 */
export function normalizeGtin(code: string): string {
  const problem = gtinProblem(code);
  if (problem) throw new GuardbarError('invalid-gtin', `"${code}" is not a GTIN: ${problem}.`);
  return code.padStart(14, '0');
}

/** The last of a UPC-E's six data digits says where its zeros were taken out. */
function restoreZeros(data: string): string {
  const last = Number(data[5]);
  if (last <= 2) return `${data.slice(0, 2)}${last}0000${data.slice(2, 5)}`;
  if (last <= 4) return data.slice(0, last) + data.slice(last, 5).padStart(10 - last, '0');
  return `${data.slice(0, 5)}0000${last}`;
}

/**
 * The 12-digit UPC-A that an 8-digit UPC-E stands for.
 * @throws GuardbarError `invalid-gtin`
 */
export function expandUpcE(code: string): string {
  const refuse = (problem: string) =>
    new GuardbarError('invalid-gtin', `"${code}" is not a UPC-E: ${problem}.`);
  const notDigits = digitsProblem(code);
  if (notDigits) throw refuse(notDigits);
  if (code.length !== 8) throw refuse(`it must have 8 digits, not ${code.length}`);
  if (!/^[01]/.test(code)) throw refuse('it must start with 0 or 1');

  const upcA = code.slice(0, 1) + restoreZeros(code.slice(1, 7)) + code.slice(7);
  const problem = checkDigitProblem(upcA);
  if (problem) throw refuse(problem);
  return upcA;
}
