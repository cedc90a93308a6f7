// What a price is for: a piece, or a weight. A list says so in a column, or in the heading of its prices.
import type { WeightUnit } from '../bill/bill.js';
import { fold } from '../catalogue/text.js';
import { type Column, only, shareOf } from './column.js';
import type { Row } from './sheet.js';
import { anyOf, MOST_TEXTS_ASKED, NO, rowsByText, textAt, YES } from './wording.js';

const MAJORITY = 0.5;

/** The weights that a price may be for, and how many of each make the unit that a till weighs in. */
export const WEIGHTS: Record<string, { unit: WeightUnit; times: number }> = {
  kg: { unit: 'kg', times: 1 },
  '100 g': { unit: 'kg', times: 10 },
  g: { unit: 'kg', times: 1000 },
  lb: { unit: 'lb', times: 1 },
  oz: { unit: 'lb', times: 16 },
};
/** What the shopkeeper may answer. The reader also knows "weight", which is the till's own unit. */
export const WAYS_OF_SELLING = ['piece', ...Object.keys(WEIGHTS), 'open price'];

const WEIGHT_WORDS: Record<string, RegExp> = {
  kg: anyOf('(1 ?)?(kgs?|kilos?|kilogramm?e?s?|kilogramos?|кг|公斤|千克)'),
  '100 g': anyOf('100 ?(g|gr|gramm?e?s?|г)|hg|etto'),
  g: anyOf('g|gr|gramm?e?s?|gramos?|г|克'),
  lb: anyOf('(1 ?)?(lbs?|pounds?)'),
  oz: anyOf('oz|ounces?'),
};
const PIECE =
  anyOf(`pieces?|pcs?|pce|each|ea|items?|units?|un|und|ud|u|single|nos|packs?|packet|pk|pkt|pkg|bottles?|btl|cans?|tins?
  jars?|box|bag|bar|tub|tube|pot|roll|loaf|bunch|carton|case|crate|tray|punnet|pair|set|dozen|doz|stuck|stk|st|flasche|fl|dose|glas
  packung|pck|bund|beutel|becher|unite|bouteille|boite|paquet|unidad|unidade|pieza|pza|botella|caja|pezzo|pz|stuks?|szt|ks|db|kpl
  adet|buc|шт|уп|个|件|瓶|包|個`);
/** "500 g" and "6 x 330 ml" are what a pack holds. */
const PACK_SIZE = /^\d[\d.,]* ?\p{L}|^\p{L}+ (of )?\d+$|^\d+$/u;
/** The till cannot measure these, so a price for one of them is a question. */
const OTHER_MEASURE = anyOf(
  '(100 ?)?ml|l|lt|ltr|litres?|liters?|litros?|gal|gallons?|fl oz|m|metres?|meters?|m2|ft|yd|hour',
);

const UNIT_HEADING =
  anyOf(`((selling|sales?|sell|price|pricing) )?(unit|u ?o ?m|u/?m)( (of )?(measure|measurement|sale|type))?|(sold|priced) (by|per|as|in)
  (price )?per|measure(ment)?|(mengen|verkaufs|preis)?einheit|me|unite( de (vente|mesure))?|unidade?( de (venta|venda|medida))?
  unita( di misura)?|eenheid|jednostka( miary)?|j ?m|mj|birim|satuan|enhe[dt]|yksikko|ед ?изм|единица( измерения)?|单位|單位|単位|단위`);
const WEIGHED_HEADING =
  anyOf(`(is )?((sold|sell|priced) )?by weight|(is )?weigh(ed|ted|able)( item)?|loose|scale( item)?|wiegeartikel
  gewichtsartikel|(vendu )?au poids|pesable|a granel|весовои`);
const UNIT_WORD = /\b(units?|uom|unite|unidade?|unita)\b|einheit|eenheid/;

const bare = (text: string): string =>
  fold(text)
    .replace(/[.?:_]/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const weightNamed = (word: string): string | undefined =>
  Object.keys(WEIGHT_WORDS).find((weight) => WEIGHT_WORDS[weight]?.test(word));

/** Without a hint such as "(Y/N)". */
const bareHeading = (heading: string): string => bare(heading.replace(/\(.*\)/, ''));

export const speaksOfUnit = (heading: string): boolean =>
  UNIT_HEADING.test(bareHeading(heading)) ||
  WEIGHED_HEADING.test(bareHeading(heading)) ||
  UNIT_WORD.test(bare(heading));

/** Numbers under "Unit" are a count or a price. */
export const isUnitColumn = ({ heading, amounts }: Column): boolean =>
  WEIGHED_HEADING.test(bareHeading(heading)) ||
  (UNIT_HEADING.test(bareHeading(heading)) && amounts < MAJORITY);

/**
 * How surely a weight in the column is what the price is for, and not what the pack holds: a shop system says so;
 * "kg" mostly is, unlike "g" or "1 kg"; and beside a column of sizes none need be.
 */
export type Certainty = 'stated' | 'usual' | 'beside-sizes';

export const isSizeColumn = ({ heading, amounts }: Column): boolean =>
  amounts >= MAJORITY &&
  /size|quantity|menge|content|weight|volume|inhalt|gewicht|conten|poids|peso/.test(fold(heading));

export function judgeUnit(heading: string, certainty: Certainty): (text: string) => string | undefined {
  const isQuestion = WEIGHED_HEADING.test(bareHeading(heading));
  return (text) => {
    const written = bare(text);
    const word = written.replace(/^(per |by (the )?|pro |je |\/ ?)/, '');
    if (word === '' || word === '-' || PIECE.test(word) || NO.test(word)) return 'piece';
    if (word === 'open price') return word;
    if (/^(weight|weighed|loose)$/.test(word) || (isQuestion && YES.test(word))) return 'weight';
    const weight = weightNamed(word);
    if (!weight) return PACK_SIZE.test(word) && !OTHER_MEASURE.test(word) ? 'piece' : undefined;
    const isUsual = certainty === 'usual' && WEIGHTS[weight]?.times === 1 && !word.startsWith('1');
    return certainty === 'stated' || word !== written || isUsual ? weight : undefined;
  };
}

/** "Price per kg", "€/100 g" or "Kilopreis". Its `meaning` is undefined where the till has no such measure. */
export function measureInHeading(heading: string): { text: string; meaning: string | undefined } | undefined {
  const written = bare(heading).replace(/^(kilo|kg)(?=pr)/, '$1 ');
  const words = written.match(/(\d+ ?)?\p{L}+/gu) ?? [];
  function isMeasure(word: string): boolean {
    const unit = word.replace(/^\d+ ?/, '');
    // "Price L" may be that of a size, and a pound may be money.
    const isPlain = !/^.$|^pounds?$/.test(word) || new RegExp(`(per |pro |je |/ ?)${word}`).test(written);
    return isPlain && (weightNamed(unit) !== undefined || OTHER_MEASURE.test(unit));
  }
  const text = words.find(isMeasure);
  if (text === undefined) return undefined;
  const isEither = words.some((word) => /^(each|ea|pieces?|pcs?|stuck|stk|or|oder|ou)$/.test(word));
  return { text, meaning: isEither ? undefined : weightNamed(text) };
}

/** Whatever its heading: it has "kg" among pieces, or says yes and no about weight. */
function looksLikeUnits({ heading, values }: Column): boolean {
  const words = values.map(bare);
  const isWeight = (word: string): boolean => weightNamed(word) !== undefined && /^\p{L}{2}/u.test(word);
  const isFlag = (word: string): boolean => /\p{L}/u.test(word) && (YES.test(word) || NO.test(word));
  if (/weigh/i.test(heading) && words.every(isFlag)) return true;
  return words.some(isWeight) && shareOf(words, (word) => isWeight(word) || PIECE.test(word)) > MAJORITY;
}

/** The column that says how goods are sold: undefined while that is a question among `candidates`, or null. */
export function findUnit(
  free: readonly Column[],
  rows: readonly Row[],
): { settled: Column | null | undefined; candidates: Column[] } {
  const meaningsIn = ({ index, heading }: Column) =>
    [...rowsByText(rows, textAt(index)).keys()].map(judgeUnit(heading, 'usual'));
  const filled = free.filter(({ values }) => values.length > 0);
  const plain = filled.filter(isUnitColumn);
  // "Weight unit" or "Order unit" matters only if it could make a product anything but a piece.
  const doubtful = filled.filter(
    (column) =>
      !plain.includes(column) &&
      (speaksOfUnit(column.heading) || looksLikeUnits(column)) &&
      column.amounts < MAJORITY &&
      meaningsIn(column).some((meaning) => meaning !== 'piece'),
  );
  const candidates = [...plain, ...doubtful];
  const sole = only(plain.filter(({ heading }) => WEIGHED_HEADING.test(bareHeading(heading)))) ?? only(plain);
  const isClear = sole && meaningsIn(sole).filter((meaning) => !meaning).length <= MOST_TEXTS_ASKED;
  return { settled: candidates.length === 0 ? null : isClear ? sole : undefined, candidates };
}
