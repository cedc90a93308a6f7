// The till's own export of its products, which must load back as it was and with no question.
import { fold } from '../catalogue/text.js';
import { FIELDS, type Field, type Mapping } from './fields.js';
import { hintsAt, meaningOf } from './headings.js';
import { namesExemption } from './tax-texts.js';
import { speaksOfUnit } from './units.js';

export const OWN_HEADINGS: Record<Field, string> = {
  code: 'Barcode',
  name: 'Product name',
  manufacturer: 'Manufacturer',
  price: 'Price',
  taxRate: 'Tax rate',
  soldBy: 'Sold by',
  hasButton: 'Quick button',
};

const NOTE = 'Note: ';

/** A further column's heading in the export. It is marked where it could be taken for one of the till's own. */
export function exportedHeading(heading: string): string {
  const isOwn = Object.values(OWN_HEADINGS).some((own) => fold(own) === fold(heading));
  const needsMark =
    isOwn ||
    isNote(heading) ||
    speaksOfUnit(heading) ||
    hintsAt(meaningOf(heading), 'tax') ||
    namesExemption(heading);
  return needsMark ? NOTE + heading : heading;
}

export const isNote = (heading: string): boolean => heading.startsWith(NOTE);
export const keptHeading = (heading: string): string =>
  isNote(heading) ? heading.slice(NOTE.length) : heading;

/** The columns, if these are the headings of an export. */
export function ownColumns(headings: readonly string[]): Mapping | undefined {
  const folded = headings.map(fold);
  const columns = FIELDS.map((field) => [field, folded.indexOf(fold(OWN_HEADINGS[field]))] as const);
  return columns.every(([, index]) => index >= 0) ? (Object.fromEntries(columns) as Mapping) : undefined;
}
