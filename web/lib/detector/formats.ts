import { STANDARD_FORMATS, type StandardFormat } from '../decoder/formats.ts';

export const SUPPORTED_FORMATS = STANDARD_FORMATS;

export type SupportedFormat = StandardFormat;

export type BarcodeFormat = SupportedFormat | 'unknown';

/** Those of `formats` that can be read. Throws a `TypeError` where the standard does. */
export function supportedAmong(formats: Iterable<BarcodeFormat> = SUPPORTED_FORMATS): SupportedFormat[] {
  const isList = typeof formats === 'object' && formats !== null && Symbol.iterator in formats;
  const names = isList ? Array.from(formats, String) : [];
  if (names.length === 0) throw new TypeError('formats must be a list of at least one format.');

  const valid: readonly string[] = SUPPORTED_FORMATS;
  for (const name of names) {
    if (!valid.includes(name)) {
      throw new TypeError(`"${name}" is not a format to search for. Use ${SUPPORTED_FORMATS.join(', ')}.`);
    }
  }
  return SUPPORTED_FORMATS.filter((format) => names.includes(format));
}
