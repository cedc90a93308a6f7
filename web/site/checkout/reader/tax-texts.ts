// What the cells of a tax column mean: a rate such as "7%", or '' for the shop's default.
import { fold } from '../catalogue/text.js';
import { decimalText } from '../money/currency.js';
import { HUNDRED_PERCENT, parsePercent, RATE_DECIMALS, type Rate } from '../money/percent.js';
import { meaningOf, says, saysOnly } from './headings.js';
import { anyOf, NO, YES } from './wording.js';

export const NO_TAX = '0%';
const ONE_PERCENT = HUNDRED_PERCENT / 100;
/** A bare number above this is likelier a code than any country's rate. */
const HIGHEST_RATE = 40 * ONE_PERCENT;

const EXEMPT =
  anyOf(`exempt|exempted|(tax|vat|gst)[ -](exempt|free)|zero|zero[ -]rated?|nil|nil[ -]rated|none|no (tax|vat)
  non[ -]?taxable|not taxable|steuerfrei|befreit|keine|exonere|taux[ -]zero|exento|tasa[ -]cero|esente|isento|vrijgesteld|zw`);
const STANDARD = anyOf(
  'standard|standard[ -]rated?|std|default|normal|taxable|taxed|steuerpflichtig|taux[ -]normal|estandar',
);
/** WooCommerce's status of goods on which only the delivery is taxed. */
const ONLY_SHIPPING = 'shipping';

export const rateText = (rate: Rate): string => `${decimalText(rate, RATE_DECIMALS)}%`;

/** "Exempt" and "Zero rated" speak of tax without the word. */
export const namesExemption = (heading: string): boolean => /^(exempt|zero.?rated?)\??$/i.test(heading);

/** No word of it can make the column anything but the products' rate, class or exemption. */
export function isPlainTaxHeading(heading: string): boolean {
  if (namesExemption(heading)) return true;
  const meaning = meaningOf(heading.replace(/[\d.,]+ ?%/, ''));
  return saysOnly(meaning, 'tax', 'rate', 'exempt', 'selling', 'product', 'code', 'number', 'other');
}

/** Under such a heading, yes means no tax. */
export const saysExempt = (heading: string): boolean =>
  says(meaningOf(heading), 'exempt') || /^(no|not|zero)\b/i.test(heading);

export const saysRate = (heading: string): boolean =>
  heading.includes('%') || says(meaningOf(heading), 'rate');

/** The one rate in "20%", "VAT 20%" or "20% (standard)". */
function rateWithin(text: string): Rate | undefined {
  const [rate, other] = text.match(/(?<![\d.,-])\d[\d.,]* ?%/g) ?? [];
  return text.includes('%') && !other ? parsePercent(rate ?? text) : undefined;
}

/** 1 and 0 are yes and no under "Taxable", and codes under "VAT". */
export function isYesOrNoColumn(heading: string, texts: readonly string[]): boolean {
  const filled = texts.filter(Boolean).map(fold);
  const isQuestion = /able|ed\b|pflicht|\?/i.test(heading) || saysExempt(heading);
  const isStatus = filled.every((text) => ['taxable', 'none', ONLY_SHIPPING].includes(text));
  const isFlag = (text: string): boolean =>
    (YES.test(text) || NO.test(text)) && (isQuestion || !/\d/.test(text));
  return filled.length > 0 && (isStatus || filled.every(isFlag));
}

function judgeYesOrNo(heading: string, texts: readonly string[]): (text: string) => string | undefined {
  const rate = rateWithin(heading);
  const taxed = rate === undefined ? '' : rateText(rate);
  const isInverted = saysExempt(heading);
  const isPlain = isPlainTaxHeading(heading);
  const hasNo = texts.some((text) => NO.test(fold(text)) || fold(text) === 'none');
  return (text) => {
    const word = fold(text);
    if (word === 'taxable') return taxed;
    if (word === 'none' || word === ONLY_SHIPPING) return NO_TAX;
    if (!isPlain) return undefined;
    // Where only the taxed goods are ticked, an empty cell may mean no.
    if (text === '') return hasNo || isInverted ? '' : undefined;
    return YES.test(word) === isInverted ? NO_TAX : taxed;
  };
}

/** 0.07 is 7%. It has more decimals than a percentage may have. */
function asFraction(text: string): Rate | undefined {
  const digits = /^0?[.,](\d{1,5})0*$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.padEnd(5, '0'));
}

/** Numbers without a % sign are percentages, fractions or codes, and only the whole column tells which. */
function judgeNumbers(heading: string, texts: readonly string[]): (text: string) => Rate | undefined {
  const meaning = meaningOf(heading);
  const isPercent = heading.includes('%');
  const nonZero = texts.filter((text) => /^[\d.,]+$/.test(text) && /[1-9]/.test(text));
  const isSoundFraction = (rate = 0): boolean => rate >= ONE_PERCENT && rate <= HIGHEST_RATE;
  const areFractions = !isPercent && saysRate(heading) && nonZero.map(asFraction).every(isSoundFraction);
  const areCodes =
    !isPercent &&
    ((says(meaning, 'code', 'number', 'other') && !says(meaning, 'rate')) ||
      nonZero.some((text) => /^0?[12]$/.test(text)));
  return (text) => {
    const rate = parsePercent(text);
    if (areCodes) return undefined;
    if (rate === 0) return 0;
    if (areFractions) return asFraction(text);
    return rate !== undefined && rate >= ONE_PERCENT && rate <= HIGHEST_RATE ? rate : undefined;
  };
}

export function judgeTax(heading: string, texts: readonly string[]): (text: string) => string | undefined {
  if (isYesOrNoColumn(heading, texts)) return judgeYesOrNo(heading, texts);
  const numberAsRate = judgeNumbers(heading, texts);
  return (text) => {
    const word = fold(text);
    if (text === '' || STANDARD.test(word)) return '';
    if (EXEMPT.test(word)) return NO_TAX;
    const rate = text.includes('%') ? rateWithin(text) : numberAsRate(text);
    return rate === undefined ? undefined : rateText(rate);
  };
}
