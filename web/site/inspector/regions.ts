import type { InspectedGrid, InspectedRegion, Inspection, Point, Quad } from 'guardbar';
import { html } from '../shared/dom.js';
import { hasSureCharacters } from './verdict.js';

/** A part of the picture that the decoder tried to read: as bars, or as a 2D symbol. */
export type Region = InspectedRegion | InspectedGrid;

export const isGrid = (region: Region): region is InspectedGrid => 'modules' in region;

export const textOf = (region: Region): string | undefined =>
  (isGrid(region) ? region.barcode : region.content)?.rawValue;

export const centreOf = ([a, , c]: Quad): Point => ({ x: (a.x + c.x) / 2, y: (a.y + c.y) / 2 });

/** Bars reach a little past the region that was found for them. */
const REACH = 1.25;

function covers(quad: Quad, point: Point): boolean {
  const centre = centreOf(quad);
  const x = centre.x + (point.x - centre.x) / REACH;
  const y = centre.y + (point.y - centre.y) / REACH;
  // A point inside a convex outline is on the same side of all its edges.
  const sides = quad.map((from, index) => {
    const to = quad[index + 1] ?? quad[0];
    return (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
  });
  return new Set(sides).size === 1;
}

/** How far it was from a read. The rows of a 2D code pass for bars, and bars for the edge of a 2D code. */
function rank(region: Region): number {
  if (!region.failure) return 0;
  if (isGrid(region)) return region.failure === 'finder-pattern' ? 4 : 2;
  if (hasSureCharacters(region)) return 1;
  return region.method ? 3 : 5;
}

/** Regions that read come first. The decoder may look at one code many times: only its best look is kept. */
export function regionsToShow({ regions, grids }: Inspection): Region[] {
  const shown: Region[] = [];
  for (const region of [...regions, ...grids].sort((a, b) => rank(a) - rank(b))) {
    const isRepeat = (other: Region) =>
      (region.failure || textOf(region) === textOf(other)) &&
      covers(other.cornerPoints, centreOf(region.cornerPoints));
    if (!shown.some(isRepeat)) shown.push(region);
  }
  return shown;
}

export function regionPicker(
  regions: Region[],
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
