import type { WeightUnit } from './bill/bill.js';
import type { TaxSettings } from './bill/pricing.js';
import type { ChangedWords } from './bill/receipt-words.js';
import type { ScaleRule } from './bill/scale-labels.js';
import { type Currency, currencyOf, type MinorUnits } from './money/currency.js';
import { likelyCurrencyCode } from './money/regions.js';
import type { Answers } from './reader/fields.js';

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
  readonly tax: TaxSettings;
  readonly words: ChangedWords;
  /** What the shopkeeper has answered about price lists. Newest last. */
  readonly layouts: Answers;
}

/** The settings that version 1 of the stored format lacks. With these values, the till works as that version did. */
export const ADDED_IN_VERSION_2: Pick<Settings, 'tax' | 'words' | 'layouts'> = {
  tax: { mode: 'off', defaultRate: 0 },
  words: {},
  layouts: {},
};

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
    ...ADDED_IN_VERSION_2,
  };
}
