import { type Gs1Element, parseGs1 } from 'guardbar/gs1';
import type { Weight, WeightUnit } from './bill.js';

/** What a GS1 code, or a Digital Link address, says about one pack. */
export interface Gs1Label {
  gtin: string | undefined;
  /** The earliest of its expiry, sell-by and best-before days, as "2027-03-31". */
  lastDay: string | undefined;
  weight: Weight | undefined;
  /** How many pieces the pack holds. */
  count: number | undefined;
  /** Of the whole pack: `value` / 10^`decimals`, in the currency with that ISO 4217 number if the label names one. */
  price: { value: number; decimals: number; currency: string | undefined } | undefined;
  /** The code has a fault, and what follows its dates is unknown. */
  isPartlyRead: boolean;
}

const LAST_DAY_IDENTIFIERS = ['15', '16', '17', '7003'];
/** The first three digits of the identifiers of a net weight. */
const WEIGHT_UNITS: Record<string, WeightUnit> = { 310: 'kg', 320: 'lb' };

function elementsOf(text: string): Gs1Element[] {
  try {
    return parseGs1(text);
  } catch {
    return [];
  }
}

/** A fault late in the code, or a separator that a USB scanner dropped, must not hide the GTIN and dates before it. */
function leadingElementsOf(text: string): Gs1Element[] {
  const [, gtin = '', dates = ''] = /^(01\d{14})((?:1[13567]\d{6})*)/.exec(text.replace(/[()]/g, '')) ?? [];
  const dated = elementsOf(gtin + dates);
  return dated.length > 0 ? dated : elementsOf(gtin);
}

export function readGs1Label(text: string): Gs1Label {
  const all = elementsOf(text);
  const parsed = all.length > 0 ? all : leadingElementsOf(text);
  // The digits of an EAN-13 can pass for elements by chance, but hold no GTIN then.
  const elements = parsed.some(({ ai }) => ai === '01') ? parsed : [];
  const weights = elements.flatMap(({ ai, amount = 0 }) => {
    const unit = WEIGHT_UNITS[ai.slice(0, 3)];
    const thousandths = Math.round(amount * 1000);
    return unit && thousandths > 0 ? { thousandths, unit } : [];
  });
  const price = elements.find(({ ai }) => /^39[23]\d$/.test(ai));
  return {
    gtin: elements.find(({ ai }) => ai === '01')?.value,
    lastDay: elements
      .flatMap(({ ai, date }) => (date && LAST_DAY_IDENTIFIERS.includes(ai) ? date : []))
      .sort()[0],
    weight: weights[0],
    count: elements.find(({ ai }) => ai === '30')?.amount,
    price: price && {
      value: Number(price.value.slice(price.currency?.length)),
      decimals: Number(price.ai[3]),
      currency: price.currency,
    },
    isPartlyRead: all.length === 0,
  };
}
