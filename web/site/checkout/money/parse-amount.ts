import { TillError } from '../till-error.js';
import { type Currency, MAX_AMOUNT, type MinorUnits, typedText } from './currency.js';
import { currenciesWritten } from './currency-signs.js';

export type DecimalMark = '.' | ',';

export type AmountFault = 'empty' | 'not-a-number' | 'negative' | 'ambiguous' | 'too-precise' | 'too-large';

/** `sign` is the currency sign that stood beside the number, or ''. */
export type ParsedAmount = { amount: MinorUnits; sign: string } | { fault: AmountFault };

interface Reading {
  whole: string;
  fraction: string;
}

/** Groups are of three digits, or of two before the last three, as in India. */
const NUMBER_WITH: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?$/,
};

function read(number: string, mark: DecimalMark): Reading | undefined {
  const match = NUMBER_WITH[mark].exec(number);
  return match ? { whole: (match[1] ?? '').replace(/\D/g, ''), fraction: match[2] ?? '' } : undefined;
}

/** Full-width and Arabic digits become ASCII, and direction marks go. */
function toAscii(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .normalize('NFKC')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\p{Cf}/gu, '')
    .replaceAll('\u066b', '.')
    .replaceAll('\u066c', ',')
    .replaceAll('’', "'")
    .replace(/[−–—]/g, '-');
}

function splitSign(text: string): { number: string; sign: string } | undefined {
  // "12,-" and "12/-" are ways to write a whole amount.
  const written = toAscii(text).replace(/(\d)[.,/]-{1,2}(?!\d)/, '$1');
  const match = /^['+]?(\p{L}[^\d\s.,]*\.|[^\d\s.,]*)\s*([.,]?\d[\d.,' ]*?)\s*([^\d\s.,][^\d\s]*)?$/u.exec(
    written.trim(),
  );
  if (!match) return undefined;
  const [, before = '', number = '', after = ''] = match;
  if (before && after) return undefined;
  const sign = before || after;
  return sign === '' || currenciesWritten(sign).length > 0 ? { number, sign } : undefined;
}

/** The decimal mark that this one amount proves: "3,49" and "1.299,90" prove the comma; "12" and "1.234" nothing. */
export function provenDecimalMark(text: string): DecimalMark | undefined {
  const number = splitSign(text)?.number;
  if (number === undefined) return undefined;
  const withPoint = read(number, '.') !== undefined;
  const withComma = read(number, ',') !== undefined;
  if (withPoint === withComma) return undefined;
  return withPoint ? '.' : ',';
}

/** Reads "3.49", "1.299,90 €" or "$1,299.90". Only "1.234", which can be read both ways, needs `markIfAmbiguous`. */
export function parseAmount(text: string, decimals: number, markIfAmbiguous?: DecimalMark): ParsedAmount {
  if (text.trim() === '') return { fault: 'empty' };
  const parts = splitSign(text);
  if (!parts)
    return { fault: /^\D{0,4}[-−–(]\D{0,4}\d|^[\d.,]+-$/.test(text.trim()) ? 'negative' : 'not-a-number' };

  const withPoint = read(parts.number, '.');
  const withComma = read(parts.number, ',');
  let reading = withPoint ?? withComma;
  if (!reading) return { fault: 'not-a-number' };
  if (withPoint && withComma && withPoint.whole !== withComma.whole) {
    if (!markIfAmbiguous) return { fault: 'ambiguous' };
    reading = markIfAmbiguous === '.' ? withPoint : withComma;
  }

  if (/[1-9]/.test(reading.fraction.slice(decimals))) return { fault: 'too-precise' };
  const amount = Number(reading.whole + reading.fraction.slice(0, decimals).padEnd(decimals, '0'));
  return amount > MAX_AMOUNT ? { fault: 'too-large' } : { amount, sign: parts.sign };
}

/** Also reads "-0.25", "€-0,25", "0.25-" and an accountant's "(0.25)". */
export function parseSignedAmount(
  text: string,
  decimals: number,
  markIfAmbiguous?: DecimalMark,
): ParsedAmount {
  const parsed = parseAmount(text, decimals, markIfAmbiguous);
  if ('amount' in parsed || parsed.fault !== 'negative') return parsed;
  const written = toAscii(text).trim();
  const unsigned = written.includes('(') ? written.replace(/\((.*)\)/, '$1') : written.replace('-', '');
  const size = parseAmount(unsigned, decimals, markIfAmbiguous);
  if ('amount' in size) return { ...size, amount: 0 - size.amount };
  return size.fault === 'negative' ? { fault: 'not-a-number' } : size;
}

export function explainAmountFault(fault: AmountFault, text: string, currency: Currency): string {
  switch (fault) {
    case 'empty':
      return 'The amount is missing.';
    case 'not-a-number':
      return `“${text}” is not an amount. Write it like ${typedText(349, currency.decimals)}.`;
    case 'negative':
      return `“${text}” is below zero.`;
    case 'ambiguous':
      return `“${text}” could be thousands or decimals.`;
    case 'too-precise':
      return `“${text}” has more decimals than the till’s ${currency.code}, which has ${currency.decimals || 'none'}. Round it, or change the decimals in Settings.`;
    case 'too-large':
      return `“${text}” is too large for an amount. Is it a barcode?`;
  }
}

/** An amount typed at the till. There "1.250" is decimals in a currency that has three, and thousands in one with none. */
export function parseTypedAmount(text: string, currency: Currency, mayBeNegative = false): MinorUnits {
  const [typed, other]: [DecimalMark, DecimalMark] = text.includes(',') ? [',', '.'] : ['.', ','];
  const mark = currency.decimals === 3 ? typed : currency.decimals === 0 ? other : undefined;
  const parsed = (mayBeNegative ? parseSignedAmount : parseAmount)(text, currency.decimals, mark);
  if ('amount' in parsed) return parsed.amount;
  const advice = parsed.fault === 'ambiguous' ? ' Type it without a thousands separator.' : '';
  throw new TillError(explainAmountFault(parsed.fault, text.trim(), currency) + advice);
}
