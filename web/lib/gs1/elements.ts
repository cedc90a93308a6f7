import { GuardbarError } from '../errors.js';
import { checkDigitProblem } from './check-digit.js';
import { leadingDate } from './dates.js';
import { findIdentifier, hasPredefinedLength, type Identifier } from './identifiers.js';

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

const SEPARATOR = '\x1d';
/** GS1-128, DataBar, DataMatrix, QR Code and DotCode. */
const GS1_SYMBOLOGIES = [']C1', ']e0', ']d2', ']Q3', ']J1'];
/** The standard's 82 characters, and the # that component numbers may hold. */
const FORBIDDEN_CHARACTER = /[^!"#%-?A-Z_a-z]/u;

const refuse = (problem: string) => new GuardbarError('invalid-gs1', `Not a valid GS1 string: ${problem}.`);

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

function toElement(ai: string, value: string): Gs1Element {
  const identifier = findIdentifier(ai);
  if (!identifier) throw refuse(`(${ai}) is not a known application identifier`);
  const { title, yearDigits, amount, unit, hasCurrency } = identifier;
  const refuseValue = (problem: string) =>
    refuse(`(${ai}) ${title} is ${JSON.stringify(value)}, but ${problem}`);
  const problem = valueProblem(value, identifier);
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

/** Splits a run with no separator in it, in which only the last element may be of variable length. */
function splitRun(run: string): Gs1Element[] {
  const elements: Gs1Element[] = [];
  for (let rest = run; rest !== ''; ) {
    const ai = [2, 3, 4].map((length) => rest.slice(0, length)).find(findIdentifier);
    const identifier = ai && findIdentifier(ai);
    if (!identifier)
      throw refuse(`no known application identifier starts ${JSON.stringify(rest.slice(0, 20))}`);
    const end = hasPredefinedLength(ai) ? ai.length + identifier.length[1] : rest.length;
    elements.push(toElement(ai, rest.slice(ai.length, end)));
    rest = rest.slice(end);
  }
  return elements;
}

function splitBracketed(text: string): Gs1Element[] {
  return text.split(/(?=\(\d{2,4}\))/).map((part) => {
    const [, ai, value] = /^\((\d{2,4})\)(.*)$/s.exec(part) ?? [];
    if (ai === undefined || value === undefined)
      throw refuse('it must start with 2 to 4 digits in brackets, like (01)');
    return toElement(ai, value);
  });
}

function withoutSymbologyIdentifier(text: string): string {
  if (!text.startsWith(']')) return text;
  const symbology = text.slice(0, 3);
  if (!GS1_SYMBOLOGIES.includes(symbology))
    throw refuse(`the symbology identifier ${symbology} does not mark GS1 data`);
  return text.slice(3);
}

/**
 * Splits a GS1 string into its elements, in order. It may be separated by byte 29, as a scanner reports it, or
 * bracketed, as a label prints it, and may start with a symbology identifier.
 * @throws GuardbarError `invalid-gs1`
 */
export function parseGs1(text: string): Gs1Element[] {
  if (typeof text !== 'string') throw refuse('it must be given as a string');
  const data = withoutSymbologyIdentifier(text);
  const elements = data.startsWith('(') ? splitBracketed(data) : data.split(SEPARATOR).flatMap(splitRun);
  if (elements.length === 0) throw refuse('it is empty');
  return elements;
}
