import type { WeightUnit } from './bill/bill.js';
import type { ScaleRule } from './bill/scale-labels.js';
import { type Currency, currencyOf, type MinorUnits } from './money/currency.js';
import { likelyCurrencyCode } from './money/regions.js';

/** What a receipt says about the shop. */
export interface Shop {
  readonly name: string;
  /** Address, telephone, tax number: any lines. */
  readonly details: string;
  readonly footer: string;
}

export type Paper = '80mm' | 'a4';

export interface Settings {
  readonly shop: Shop;
  readonly currency: Currency;
  /** Cash totals are rounded to a multiple of this; 1 rounds nothing. */
  readonly smallestCoin: MinorUnits;
  readonly weightUnit: WeightUnit;
  readonly scaleRules: readonly ScaleRule[];
  readonly paper: Paper;
  readonly sound: boolean;
}

/** There is no scale rule to begin with: scales differ, and a wrong rule would charge a wrong price. */
export function defaultSettings(locale: string): Settings {
  const currency = currencyOf(likelyCurrencyCode(locale));
  return {
    shop: { name: '', details: '', footer: 'Thank you!' },
    currency,
    smallestCoin: 1,
    weightUnit: currency.code === 'USD' ? 'lb' : 'kg',
    scaleRules: [],
    paper: '80mm',
    sound: true,
  };
}
