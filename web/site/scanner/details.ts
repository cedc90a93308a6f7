import { type Barcode, GuardbarError } from 'guardbar';
import { parseGs1 } from 'guardbar/gs1';
import { isMarkedGs1 } from '../shared/barcode-text.js';
import { binaryOf, byteCount, webAddress } from '../shared/payload.js';

type Detail = [name: string, value: string];

function gs1Details(barcode: Barcode): Detail[] {
  try {
    return parseGs1(barcode).map(({ ai, title, value, date, amount, unit }) => [
      `(${ai}) ${title}`,
      date ?? (unit ? `${amount} ${unit}` : String(amount ?? value)),
    ]);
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
