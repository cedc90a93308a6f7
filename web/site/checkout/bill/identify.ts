import type { Catalogue } from '../catalogue/catalogue.js';
import { cleanCode, gtinsOf, keysOf, textKey } from '../catalogue/codes.js';
import type { Product, SoldBy } from '../catalogue/product.js';
import { type Currency, MAX_AMOUNT, scaleHalfUp } from '../money/currency.js';
import { hasNumber } from '../money/currency-numbers.js';
import type { Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import type { Item } from './bill.js';
import { type Gs1Label, readGs1Label } from './gs1-label.js';
import { catalogueCodesFor, hasScalePrefix, readScaleLabel, type ScaleLabel } from './scale-labels.js';
import { mostUsualPrice } from './typed.js';

/** A `Barcode` from the camera, or typed text, which has no `gtin` and no `format`. */
export interface Entered {
  rawValue: string;
  gtin?: string | undefined;
  format?: string | undefined;
}

/** A product that may go on the bill, once the cashier has given what it `needs`. */
export interface Offer extends Item {
  readonly needs?: SoldBy;
  /** In each pack, where its label counts them. */
  readonly pieces?: number;
}

export interface Identified {
  /** None for an unknown product; two where only the cashier can tell which is meant. */
  items: Offer[];
  /** What a new product should be filed under to be found by this scan. */
  code: string;
  /** It may be from a scale, and no rule says how to read it. */
  needsScaleRule: boolean;
  /** A QR Code or the like that names no product: an advertisement, a ticket. */
  isIgnored: boolean;
  /** The last day on which the pack should be sold, where its code says. */
  lastDay: string | undefined;
}

/** The 2D formats that packs carry a GTIN in. */
export const PACK_2D_FORMATS = ['data_matrix', 'qr_code'];

export function itemOf({ code, name, manufacturer, price, taxRate }: Product): Item {
  return { code, name, manufacturer, price, weight: null, ...(taxRate !== undefined && { taxRate }) };
}

export const offerOf = (product: Product): Offer => ({
  ...itemOf(product),
  ...(product.soldBy && { needs: product.soldBy }),
});

/**
 * The cashier is asked where the label's price is nothing or in another currency, or is unlikely: a
 * scanner that drops separators runs the next field into it.
 */
function atLabelPrice(item: Item, label: NonNullable<Gs1Label['price']>, currency: Currency): Offer {
  const price = scaleHalfUp(label.value, 10 ** currency.decimals, 10 ** label.decimals);
  const isForeign = label.currency !== undefined && !hasNumber(currency.code, label.currency);
  const isSound = !isForeign && price > 0 && price <= Math.min(mostUsualPrice(currency), MAX_AMOUNT);
  return isSound ? { ...item, price } : { ...item, price: 0, needs: 'open-price' };
}

/** The customer has read the label, so its price goes before its weight, and that before its count. */
function labelledOffer(product: Product, label: Gs1Label, { currency, weightUnit }: Settings): Offer {
  const { price, weight, count } = label;
  const item = itemOf(product);
  if (price) return atLabelPrice(item, price, currency);
  if (product.soldBy === 'weight' && weight?.unit === weightUnit) return { ...item, weight };
  if (product.soldBy) return offerOf(product);
  // A GTIN-14 that starts with 9 is of goods whose measure varies, and that measure was not read.
  if (label.isPartlyRead && label.gtin?.startsWith('9')) return { ...item, needs: 'open-price' };
  return count ? { ...item, pieces: count } : item;
}

/** A USB scanner may type the symbology's name first. These are those of Data Matrix and QR Code. */
const TYPED_2D = /^(\][dQ]\d|https?:\/\/|www\.)/i;

function scaleItem(product: Product, { rule, value }: ScaleLabel, settings: Settings): Item {
  if (value === 0)
    throw new TillError(`This label for “${product.name}” carries no ${rule.carries}. Weigh it again.`);
  const withDecimals = (decimals: number): number => scaleHalfUp(value, 10 ** decimals, 10 ** rule.decimals);
  return rule.carries === 'price'
    ? { ...itemOf(product), price: withDecimals(settings.currency.decimals) }
    : { ...itemOf(product), weight: { thousandths: withDecimals(3), unit: settings.weightUnit } };
}

export function identify(entered: Entered, catalogue: Catalogue, settings: Settings): Identified {
  const rawValue = entered.format ? entered.rawValue : entered.rawValue.replace(/^\][A-Za-z]\d/, '');
  const is2d = entered.format ? PACK_2D_FORMATS.includes(entered.format) : TYPED_2D.test(entered.rawValue);
  // The camera knows whether a 2D code is GS1's. Other text only looks so.
  const gs1 = entered.format && is2d && !entered.gtin ? undefined : readGs1Label(rawValue);
  const gtin = entered.gtin ?? gs1?.gtin;
  const lastDay = gs1?.lastDay;
  const written = cleanCode(rawValue);
  const keys = gtin ? [gtin, textKey(written)] : keysOf(written);
  const products = catalogue.withKeys(keys);

  const isIgnored = is2d && !gtin && products.length === 0;
  if (isIgnored) return { items: [], code: written, needsScaleRule: false, isIgnored, lastDay };

  const fullGtin = gtin ?? (written.length >= 12 ? gtinsOf(written)[0] : undefined);
  const label = fullGtin ? readScaleLabel(fullGtin, settings.scaleRules) : undefined;
  // A shop may also print fixed codes with these prefixes, so a code that is listed whole is not taken apart.
  if (fullGtin && label && products.length === 0) {
    const spellings = catalogueCodesFor(fullGtin, label).map((codes) =>
      catalogue.withKeys(codes.flatMap(keysOf)),
    );
    const items = (spellings.find((found) => found.length > 0) ?? []).map((found) =>
      scaleItem(found, label, settings),
    );
    return { items, code: label.item, needsScaleRule: false, isIgnored, lastDay };
  }

  // The printed digits serve unless they could also be another GTIN, or hold more than the GTIN.
  const isPlain = !gtin || gtinsOf(written).join() === gtin;
  return {
    items: products.map((product) => (gs1 ? labelledOffer(product, gs1, settings) : offerOf(product))),
    code: isPlain ? written : gtin.replace(/^0{1,2}/, ''),
    needsScaleRule: products.length === 0 && fullGtin !== undefined && hasScalePrefix(fullGtin),
    isIgnored,
    lastDay,
  };
}
