import { checkDigitProblem } from './check-digit.js';
import { leadingDate } from './dates.js';
import { findIdentifier, type Identifier } from './identifiers.js';
import { refuse } from './refuse.js';
import { strictProblem } from './strict.js';

/** One application identifier and its data. */
export interface Gs1Element {
  /** The application identifier, such as "01" or "3103". */
  ai: string;
  /** What it is, in English, for people. Programs should go by `ai`. */
  title: string;
  /** The data, exactly as encoded. */
  value: string;
  /** For a date: YYYY-MM-DD. */
  date?: string;
  /** For a count, a measure or a price: its value, with the decimal point in place. */
  amount?: number;
  /** For a measure: its unit, such as "kg". */
  unit?: string;
  /** For a price that names its currency: the ISO 4217 numeric code, such as "978". */
  currency?: string;
}

/** An application identifier and its data, split off but not yet checked. */
export type Field = readonly [ai: string, value: string];

/** The standard's 82 characters, and the # that component numbers may hold. */
const FORBIDDEN_CHARACTER = /[^!"#%-?A-Z_a-z]/u;

function valueProblem(
  value: string,
  { length: [min, max], digits, checkAt }: Identifier,
): string | undefined {
  if (value.length < min || value.length > max) {
    return `its length must be ${min === max ? min : `${min} to ${max}`}, not ${value.length}`;
  }
  if (/\D/.test(value.slice(0, digits))) {
    return digits === max ? 'it must hold only digits' : `its first ${digits} characters must be digits`;
  }
  const forbidden = FORBIDDEN_CHARACTER.exec(value);
  if (forbidden) return `it may not hold the character ${JSON.stringify(forbidden[0])}`;
  return checkAt ? checkDigitProblem(value.slice(0, checkAt)) : undefined;
}

/** Checks a field, and works out what it means. */
export function toElement([ai, value]: Field, strict: boolean): Gs1Element {
  const identifier = findIdentifier(ai);
  if (!identifier) throw refuse(`(${ai}) is not a known application identifier`);
  const { title, yearDigits, amount, unit, hasCurrency } = identifier;
  const refuseValue = (problem: string) =>
    refuse(`(${ai}) ${title} is ${JSON.stringify(value)}, but ${problem}`);
  const problem = valueProblem(value, identifier) ?? (strict ? strictProblem(ai, value) : undefined);
  if (problem) throw refuseValue(problem);

  const element: Gs1Element = { ai, title, value };
  if (yearDigits) {
    const date = leadingDate(value, yearDigits);
    if (!date) throw refuseValue('there is no such day');
    element.date = date;
  }
  if (amount)
    element.amount =
      Number(value.slice(hasCurrency ? 3 : 0)) / 10 ** (amount === 'whole' ? 0 : Number(ai[3]));
  if (unit) element.unit = unit;
  if (hasCurrency) element.currency = value.slice(0, 3);
  return element;
}
