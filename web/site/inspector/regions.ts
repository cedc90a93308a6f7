import type { InspectedRegion, Point, Quad } from 'guardbar';
import { html } from '../shared/dom.js';

const centreOf = ([a, , c]: Quad): Point => ({ x: (a.x + c.x) / 2, y: (a.y + c.y) / 2 });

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

/** Regions that read come first. The decoder may look at the same bars many times: only its first look is kept. */
export function regionsToShow(regions: InspectedRegion[]): InspectedRegion[] {
  const rank = ({ failure, method }: InspectedRegion) => [!failure, method, true].findIndex(Boolean);
  const shown: InspectedRegion[] = [];
  for (const region of [...regions].sort((a, b) => rank(a) - rank(b))) {
    const isRepeat = ({ cornerPoints, content }: InspectedRegion) =>
      (region.failure || region.content?.rawValue === content?.rawValue) &&
      covers(cornerPoints, centreOf(region.cornerPoints));
    if (!shown.some(isRepeat)) shown.push(region);
  }
  return shown;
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
