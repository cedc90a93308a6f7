import { type Barcode, GuardbarError } from 'guardbar';
import { type Gs1Element, parseGs1 } from 'guardbar/gs1';
import { isMarkedGs1 } from '../shared/barcode-text.js';
import { binaryOf, byteCount, webAddress } from '../shared/payload.js';

type Detail = [name: string, value: string];

/** The identifiers of sums of money. Their last digit is the number of decimals. */
const PRICE = /^39[0-35]\d$/;
/** ISO 4217's letters for its numbers. Any other currency is shown by its number. */
const CURRENCIES: Record<string, string> = {
  '036': 'AUD',
  '124': 'CAD',
  '156': 'CNY',
  '392': 'JPY',
  '756': 'CHF',
  '826': 'GBP',
  '840': 'USD',
  '978': 'EUR',
};

function shownValue({ ai, value, date, amount, unit, currency }: Gs1Element): string {
  if (amount === undefined) return date ?? value;
  if (!PRICE.test(ai)) return unit ? `${amount} ${unit}` : String(amount);
  // Money is never written with one decimal.
  const price = amount.toFixed(ai[3] === '1' ? 2 : Number(ai[3]));
  return currency ? `${price} ${CURRENCIES[currency] ?? `(currency ${currency})`}` : price;
}

function gs1Details(barcode: Barcode): Detail[] {
  try {
    return parseGs1(barcode).map((element) => [`(${element.ai}) ${element.title}`, shownValue(element)]);
  } catch (error) {
    if (!(error instanceof GuardbarError)) throw error;
    return [['GS1 data', error.message]];
  }
}

/** What a code says beside its text. */
export function detailsOf(barcode: Barcode): Detail[] {
  const { format, gtin, addOn, sequence } = barcode;
  const binary = binaryOf(barcode);
  // A plain DataBar is marked as GS1 too, but its value is a bare GTIN.
  const hasElements = (format !== 'databar' && isMarkedGs1(barcode)) || (gtin && webAddress(barcode));
  const details = hasElements ? gs1Details(barcode) : [];
  if (addOn) details.push(['Add-on', addOn]);
  if (gtin && !hasElements) details.push(['GTIN', gtin]);
  if (binary) details.push(['Binary data', byteCount(binary)]);
  if (sequence)
    details.push(['Part of a message', `${sequence.index + 1} of ${sequence.count || 'several'}`]);
  return details;
}
