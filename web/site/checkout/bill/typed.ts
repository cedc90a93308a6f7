// What a cashier types as money or as a quantity. A product's code fits in those fields too, and must not get through.
import type { Catalogue } from '../catalogue/catalogue.js';
import { gtinsOf } from '../catalogue/codes.js';
import { largestNote } from '../money/banknotes.js';
import { type Currency, decimalText, formatMoney, type MinorUnits, typedText } from '../money/currency.js';
import { parseTypedAmount } from '../money/parse-amount.js';
import {
  formatPercent,
  HUNDRED_PERCENT,
  parseTypedPercent,
  percentText,
  type Rate,
} from '../money/percent.js';
import type { Settings } from '../settings.js';
import { Doubt, TillError } from '../till-error.js';
import {
  type Discount,
  type Item,
  type Line,
  MAX_QUANTITY,
  type Quantity,
  type Weight,
  type WeightUnit,
} from './bill.js';

export interface Typing {
  catalogue: Catalogue;
  settings: Settings;
  /** The cashier has confirmed what was typed, so nothing is doubted. */
  isSure?: boolean;
}

/** Anything above these is questioned. */
export const MOST_USUAL_PIECES = 50;
const MOST_USUAL_THOUSANDTHS = 25_000;
const MOST_USUAL_PRICE_RISE = 5;
const MOST_USUAL_NOTES_FOR_A_PRICE = 5;
/** Where the currency's notes are not known: the change, as a multiple of what is due. */
const MOST_USUAL_CHANGE = 100;

const SHORTEST_BARCODE = 8;

/** Money of eight digits is a round sum. */
export const isBarcode = (text: string): boolean =>
  text.length >= SHORTEST_BARCODE && gtinsOf(text).length > 0 && !text.endsWith('000');

/** "20" and "500" are likelier money than codes, even in a shop that has such codes. */
function doubtListedCode(text: string, meaning: string, { catalogue, isSure }: Typing): void {
  const [product] = /^\d{3,}$/.test(text) && !/^\d0+$/.test(text) ? catalogue.withCode(text) : [];
  if (product && !isSure)
    throw new Doubt(`${text} is the code of “${product.name}”. Is it really ${meaning}?`);
}

export function typedMoney(typed: string, currency: Currency, mayBeNegative = false): MinorUnits {
  const text = typed.trim();
  if (isBarcode(text)) throw new TillError(`${text} is a barcode, not an amount.`);
  return parseTypedAmount(text, currency, mayBeNegative);
}

/** Nothing means the exact amount. */
export function typedCash(typed: string, due: MinorUnits, typing: Typing): MinorUnits {
  const { currency } = typing.settings;
  const given = typed.trim() === '' ? due : typedMoney(typed, currency);
  if (given <= due || typing.isSure) return given;
  doubtListedCode(typed.trim(), 'the cash given', typing);
  // With a whole note in change, the customer need not have handed that note over.
  if (given - due >= (largestNote(currency) ?? due * MOST_USUAL_CHANGE)) {
    const money = (amount: MinorUnits): string => formatMoney(amount, currency);
    throw new Doubt(
      `Did the customer really give ${money(given)}? The change would be ${money(given - due)}.`,
    );
  }
  return given;
}

export function typedCardPart(typed: string, typing: Typing): MinorUnits {
  doubtListedCode(typed.trim(), 'the card’s part', typing);
  return typedMoney(typed, typing.settings.currency);
}

export const mostUsualPrice = (currency: Currency): MinorUnits =>
  (largestNote(currency) ?? Infinity) * MOST_USUAL_NOTES_FOR_A_PRICE;

/** `usual` is the product's own price, or zero where it has none. */
export function typedPrice(typed: string, usual: MinorUnits, typing: Typing): MinorUnits {
  const { currency } = typing.settings;
  const price = typedMoney(typed, currency, true);
  if (price === usual || typing.isSure) return price;
  doubtListedCode(typed.trim(), 'the price', typing);
  const most = Math.abs(usual) * MOST_USUAL_PRICE_RISE || mostUsualPrice(currency);
  if (Math.abs(price) > most || price * usual < 0)
    throw new Doubt(`Is the price really ${formatMoney(price, currency)}?`);
  return price;
}

/** "0.2" is as likely meant as 20%, unless it has its sign or is the `present` value. */
export function typedPercent(typed: string, isSure: boolean | undefined, present?: Rate): Rate {
  const rate = parseTypedPercent(typed);
  const mayBeFraction = rate > 0 && rate * 100 < HUNDRED_PERCENT && !typed.includes('%');
  if (!mayBeFraction || isSure || rate === present) return rate;
  const meant = rate * 100;
  throw new Doubt(
    `Is it really ${formatPercent(rate)}? For ${formatPercent(meant)}, type ${percentText(meant)}.`,
  );
}

/** "10%", or an amount of no more than `most`. Nothing, or zero, means no discount. */
export function typedDiscount(
  typed: string,
  isPercent: boolean,
  most: MinorUnits,
  typing: Typing,
): Discount | undefined {
  const text = typed.trim();
  if (text === '') return undefined;
  if (isPercent || text.includes('%')) {
    const percent = typedPercent(text, typing.isSure);
    return percent === 0 ? undefined : { percent };
  }
  const { currency } = typing.settings;
  const amount = typedMoney(text, currency);
  if (amount > most) throw new TillError(`The discount cannot be more than ${formatMoney(most, currency)}.`);
  doubtListedCode(text, 'the discount', typing);
  return amount === 0 ? undefined : { amount };
}

/** As the user would type it. */
export const weightText = (thousandths: number): string => typedText(thousandths, 3);

export function parseWeight(text: string, unit: WeightUnit): Weight | undefined {
  const [, whole = '', fraction = ''] = /^(\d{0,3})(?:[.,](\d{1,3}))?$/.exec(text) ?? [];
  const thousandths = Number(whole + fraction.padEnd(3, '0'));
  return thousandths > 0 ? { thousandths, unit } : undefined;
}

export function typedWeight(typed: string, { settings, isSure }: Typing): Weight {
  const text = typed.trim();
  const unit = settings.weightUnit;
  const weight = parseWeight(text, unit);
  if (!weight) throw new TillError(`“${text}” is not a weight. Type it in ${unit}, such as 0.75.`);
  if (weight.thousandths > MOST_USUAL_THOUSANDTHS && !isSure)
    throw new Doubt(`Is the weight really ${text} ${unit}?`);
  return weight;
}

/** "3" pieces or, with a decimal mark, "0.75" by weight. */
export function typedQuantity(typed: string, typing: Typing): Quantity {
  const text = typed.trim();
  if (!/^\d+$/.test(text)) {
    if (parseWeight(text, typing.settings.weightUnit)) return typedWeight(text, typing);
    throw new TillError(`“${text}” is not a quantity. Type 3 for pieces, or 0.75 for a weight.`);
  }
  const pieces = Number(text);
  if (pieces > MAX_QUANTITY) throw new TillError(`${text} is too large for a quantity.`);
  doubtListedCode(text, 'the quantity', typing);
  if (pieces > MOST_USUAL_PIECES && !typing.isSure) throw new Doubt(`Is the quantity really ${text}?`);
  return pieces;
}

export function doubtWeightOfPiece({ name, weight }: Item, { thousandths, unit }: Weight): void {
  const listed = weight ? 'has its weight on the label' : 'is sold by the piece';
  throw new Doubt(`“${name}” ${listed}. Is it really ${Number(decimalText(thousandths, 3))} ${unit}?`);
}

/** What is typed as a line's quantity. For weighed goods it is the weight, even where it is a whole number. */
export function typedLineQuantity(typed: string, line: Line, typing: Typing): Quantity {
  // A line keeps the unit that its price is for.
  const weightUnit = line.weight?.unit ?? typing.settings.weightUnit;
  const inUnit = { ...typing, settings: { ...typing.settings, weightUnit } };
  if (line.weight && !line.isListedByPiece) return typed.trim() === '0' ? 0 : typedWeight(typed, inUnit);
  const quantity = typedQuantity(line.weight ? typed : typed.replace(/[.,]0+\s*$/, ''), inUnit);
  if (typeof quantity !== 'number' && !line.weight && !typing.isSure) doubtWeightOfPiece(line, quantity);
  return quantity;
}

/** "3*4011" is three of 4011. */
export function splitMultiplier(text: string): { multiplier: string; rest: string } {
  const [, multiplier = '', rest = text] = /^\s*([\d.,]*\d)\s*[*×]\s*(.*)$/s.exec(text) ?? [];
  return { multiplier, rest };
}
