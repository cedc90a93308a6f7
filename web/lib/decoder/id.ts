import type { Barcode } from './types.ts';

/**
 * An id means nothing outside its stream, so it is not enumerable: a barcode that is stored, sent or spread into
 * a record does not bring an `id` that would replace the record's own.
 */
export function withId(barcode: Barcode, id: number): Barcode {
  return Object.defineProperty(barcode, 'id', { value: id, enumerable: false });
}
