/** The standard's linear formats. It has no name for DataBar. */
export const SUPPORTED_FORMATS = [
  'codabar',
  'code_128',
  'code_39',
  'code_93',
  'ean_13',
  'ean_8',
  'itf',
  'upc_a',
  'upc_e',
] as const;

/** Valid to ask for, and never found. */
const TWO_DIMENSIONAL_FORMATS = ['aztec', 'data_matrix', 'pdf417', 'qr_code'] as const;

export type SupportedFormat = (typeof SUPPORTED_FORMATS)[number];

export type BarcodeFormat = SupportedFormat | (typeof TWO_DIMENSIONAL_FORMATS)[number] | 'unknown';

/** Those of `formats` that can be read. Throws a `TypeError` where the standard does. */
export function supportedAmong(formats: Iterable<BarcodeFormat> = SUPPORTED_FORMATS): SupportedFormat[] {
  const isList = typeof formats === 'object' && formats !== null && Symbol.iterator in formats;
  const names = isList ? Array.from(formats, String) : [];
  if (names.length === 0) throw new TypeError('formats must be a list of at least one format.');

  const valid: string[] = [...SUPPORTED_FORMATS, ...TWO_DIMENSIONAL_FORMATS];
  for (const name of names) {
    if (!valid.includes(name)) {
      throw new TypeError(`"${name}" is not a format to search for. Use ${SUPPORTED_FORMATS.join(', ')}.`);
    }
  }
  return SUPPORTED_FORMATS.filter((format) => names.includes(format));
}
