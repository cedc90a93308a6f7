import { isWebAddress, splitDigitalLink } from './digital-link.js';
import { splitBracketed, splitScanned } from './element-string.js';
import { type Field, type Gs1Element, toElement } from './elements.js';
import { refuse } from './refuse.js';

export interface Gs1Options {
  /** Applies all of GS1's rules for characters, dates and components. Default: false. */
  strict?: boolean | undefined;
}

/** What is needed of a `Barcode`. */
interface Scanned {
  rawValue: string;
  symbologyIdentifier: string;
  format?: string | undefined;
  gtin?: string | undefined;
}

/** FNC1 in first place: GS1-128, DataBar, DataMatrix, QR Code, DotCode and Aztec, with or without an ECI. */
const MARKS_GS1_DATA = /^\](C1|e0|d[25]|Q[34]|J1|z[147A])$/;
/** Their text is a GTIN alone, with no application identifier before it. */
const BARE_GTIN_FORMATS = ['ean_13', 'ean_8', 'upc_a', 'upc_e', 'itf', 'databar'];

function splitText(symbology: string | undefined, data: string, strict: boolean): Iterable<Field> {
  if (isWebAddress(data)) return splitDigitalLink(data, strict);
  if (symbology !== undefined && !MARKS_GS1_DATA.test(symbology))
    throw refuse(`the symbology identifier ${symbology} does not mark GS1 data`);
  if (!data.startsWith('(')) return splitScanned(data);
  if (strict && symbology !== undefined)
    throw refuse('the symbol holds brackets, which belong only in the text printed under it');
  return splitBracketed(data);
}

function split(input: string | Scanned, strict: boolean): Iterable<Field> {
  if (typeof input === 'string') {
    return input.startsWith(']')
      ? splitText(input.slice(0, 3), input.slice(3), strict)
      : splitText(undefined, input, strict);
  }
  if (typeof input?.rawValue !== 'string' || typeof input.symbologyIdentifier !== 'string')
    throw refuse('it must be given as a string, or as a Barcode with its symbologyIdentifier');
  if (input.gtin && BARE_GTIN_FORMATS.includes(input.format ?? '')) return [['01', input.gtin]];
  return splitText(input.symbologyIdentifier, input.rawValue, strict);
}

/**
 * The GS1 elements of a `Barcode` of any format, in order. It also takes text: separated by byte 29 as a scanner
 * reports it, bracketed as a label prints it, or a Digital Link address, after a symbology identifier or not.
 * @throws GuardbarError `invalid-gs1`
 */
export function parseGs1(input: string | Scanned, options?: Gs1Options): Gs1Element[];
/** For `texts.map(parseGs1)`, which passes an index. */
export function parseGs1(input: string | Scanned): Gs1Element[];
export function parseGs1(input: string | Scanned, options?: Gs1Options): Gs1Element[] {
  const strict = Boolean(options?.strict);
  const elements = Array.from(split(input, strict), (field) => toElement(field, strict));
  if (elements.length === 0) throw refuse('it is empty');
  return elements;
}
