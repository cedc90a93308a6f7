import { withId } from '../decoder/id.ts';
import type { Reading } from './frame-reader.ts';

let highestId = 0;

/** Each stream counts from 1. This moves a new one's ids past all earlier ones, so a restart repeats none. */
export function renumberer(): (reading: Reading) => void {
  const base = highestId;
  return ({ confirmed, visible, aim }) => {
    for (const barcode of [...confirmed, ...visible]) {
      const id = base + (barcode.id as number);
      highestId = Math.max(highestId, id);
      withId(barcode, id);
    }
    if (aim?.id) aim.id += base;
  };
}
