import type { Catalogue } from '../catalogue/catalogue.js';
import { cleanCode, gtinsOf, keysOf, textKey } from '../catalogue/codes.js';
import type { Product, SoldBy } from '../catalogue/product.js';
import { scaleHalfUp } from '../money/currency.js';
import type { Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import type { Item } from './bill.js';
import { type Gs1Label, readGs1Label } from './gs1-label.js';
import { catalogueCodesFor, hasScalePrefix, readScaleLabel, type ScaleLabel } from './scale-labels.js';

/** A `Barcode` from the camera, or typed text, which has no `gtin` and no `format`. */
export interface Entered {
  rawValue: string;
  gtin?: string | undefined;
  format?: string | undefined;
}

/** A product that may go on the bill, once the cashier has given what it `needs`. */
export interface Offer extends Item {
  readonly needs?: SoldBy;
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

export function offerOf(product: Product, label?: Gs1Label, { weightUnit }: Partial<Settings> = {}): Offer {
  const { soldBy } = product;
  const weight = label?.weight;
  if (soldBy === 'weight' && weight && weight.unit === weightUnit) return { ...itemOf(product), weight };
  return { ...itemOf(product), ...(soldBy && { needs: soldBy }) };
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
    items: products.map((product) => offerOf(product, gs1, settings)),
    code: isPlain ? written : gtin.replace(/^0{1,2}/, ''),
    needsScaleRule: products.length === 0 && fullGtin !== undefined && hasScalePrefix(fullGtin),
    isIgnored,
    lastDay,
  };
}
