import type { Barcode, InspectedRegion, Inspection } from 'guardbar';
import { html } from '../shared/dom.js';
import { hasSureCharacters } from './verdict.js';

/** The code that a region gave. An add-on or one row of a stacked code passes every test, and gives none. */
export function barcodeOf(region: InspectedRegion, barcodes: Barcode[]): Barcode | undefined {
  return region.failure ? undefined : barcodes.find(({ rawValue }) => rawValue === region.content?.rawValue);
}

/** Regions that read come first, then those that came nearest. */
export function byProgress({ regions, barcodes }: Inspection): InspectedRegion[] {
  const rank = (region: InspectedRegion) =>
    [barcodeOf(region, barcodes), !region.failure, hasSureCharacters(region), true].findIndex(Boolean);
  return [...regions].sort((a, b) => rank(a) - rank(b));
}

export function regionPicker(
  regions: InspectedRegion[],
  selected: number,
  select: (index: number) => void,
): HTMLElement {
  const buttons = regions.map(({ failure }, index) => {
    const button = html(
      'button',
      {
        type: 'button',
        class: failure ? 'button small' : 'button small read',
        'aria-label': `Region ${index + 1}: ${failure ? 'not read' : 'read'}`,
        'aria-pressed': String(index === selected),
      },
      String(index + 1),
    );
    button.addEventListener('click', () => select(index));
    return button;
  });
  return html(
    'div',
    { class: 'region-picker', role: 'group', 'aria-label': 'Regions' },
    'Region',
    ...buttons,
  );
}
