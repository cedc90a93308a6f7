import { isValidGtin } from 'guardbar/gs1';
import type { Catalogue } from '../catalogue/catalogue.js';
import { cleanCode, gtinsOf, keysOf, textKey } from '../catalogue/codes.js';
import type { Product } from '../catalogue/product.js';
import { scaleHalfUp } from '../money/currency.js';
import type { Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import type { Item } from './bill.js';
import { catalogueCodesFor, hasScalePrefix, readScaleLabel, type ScaleLabel } from './scale-labels.js';

/** A `Barcode` from the camera, or typed text, which has no `gtin`. */
export interface Entered {
  rawValue: string;
  gtin?: string | undefined;
}

export interface Identified {
  /** None for an unknown product; two where only the cashier can tell which is meant. */
  items: Item[];
  /** What a new product should be filed under to be found by this scan. */
  code: string;
  /** It may be from a scale, and no rule says how to read it. */
  needsScaleRule: boolean;
}

export const itemOf = ({ code, name, manufacturer, price }: Product): Item => ({
  code,
  name,
  manufacturer,
  price,
  weight: null,
});

/** A USB scanner may type the symbology's name first ("]E0"), and types a GS1 code as "01", the GTIN and more. */
function fromKeyboard(text: string): Entered {
  const rawValue = text.replace(/^\][A-Za-z]\d/, '');
  const gtin = /^(?:\(01\)|01)(\d{14})/.exec(rawValue)?.[1];
  return { rawValue, gtin: gtin && isValidGtin(gtin) ? gtin : undefined };
}

function scaleItem(product: Product, { rule, value }: ScaleLabel, settings: Settings): Item {
  if (value === 0)
    throw new TillError(`This label for “${product.name}” carries no ${rule.carries}. Weigh it again.`);
  const withDecimals = (decimals: number): number => scaleHalfUp(value, 10 ** decimals, 10 ** rule.decimals);
  return rule.carries === 'price'
    ? { ...itemOf(product), price: withDecimals(settings.currency.decimals) }
    : { ...itemOf(product), weight: { thousandths: withDecimals(3), unit: settings.weightUnit } };
}

export function identify(entered: Entered, catalogue: Catalogue, settings: Settings): Identified {
  const { rawValue, gtin } = entered.gtin ? entered : fromKeyboard(entered.rawValue);
  const written = cleanCode(rawValue);
  const keys = gtin ? [gtin, textKey(written)] : keysOf(written);
  const products = catalogue.withKeys(keys);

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
    return { items, code: label.item, needsScaleRule: false };
  }

  // The printed digits serve unless they could also be another GTIN, or hold more than the GTIN.
  const isPlain = !gtin || gtinsOf(written).join() === gtin;
  return {
    items: products.map(itemOf),
    code: isPlain ? written : gtin.replace(/^0{1,2}/, ''),
    needsScaleRule: products.length === 0 && fullGtin !== undefined && hasScalePrefix(fullGtin),
  };
}
