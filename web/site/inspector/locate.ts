import type { Inspection } from 'guardbar';
import { html, svg } from '../shared/dom.js';
import { type Palette, paint, step } from './step.js';

/** From night blue through green to pale yellow, so that brightness still rises with the score. */
const heat: Palette = (level) => {
  const t = Math.sqrt(level / 255);
  return [14 + 236 * t ** 4, 20 + 225 * t ** 1.4, 38 + 130 * t];
};

function regionOutlines({ regions, gradientMap, cellSize }: Inspection, selected: number): SVGElement {
  const [width, height] = [gradientMap.width * cellSize, gradientMap.height * cellSize];
  const size = Math.max(width, height) / 30;
  const outlines = regions.map(({ cornerPoints }, index) => {
    const top = cornerPoints.reduce((highest, corner) => (corner.y < highest.y ? corner : highest));
    return svg(
      'g',
      { class: index === selected ? 'region selected' : 'region' },
      svg('polygon', { points: cornerPoints.map(({ x, y }) => `${x},${y}`).join(' ') }),
      regions.length > 1 &&
        svg('text', { x: top.x, y: Math.max(size, top.y - size / 3), 'font-size': size }, String(index + 1)),
    );
  });
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, 'aria-hidden': 'true' }, ...outlines);
}

export function locateSteps(inspection: Inspection, selected: number): HTMLElement {
  const { gray, gradientMap, cellSize, regions } = inspection;
  const found =
    regions.length === 1 ? 'One region stands out' : `${regions.length || 'No'} regions stand out`;
  return html(
    'div',
    { class: 'step-pair' },
    step(
      'Gray frame',
      `Color says nothing about bars, so the decoder starts from ${gray.width} × ${gray.height} gray pixels.`,
      html('div', { class: 'picture' }, paint(gray, 'The frame in gray')),
    ),
    step(
      'Gradient map and regions',
      `Cells of ${cellSize} pixels light up where gray changes in one direction only. ${found}.`,
      html(
        'div',
        { class: 'picture' },
        gradientMap.data.length > 0 && paint(gradientMap, `The gradient map. ${found}.`, heat),
        regionOutlines(inspection, selected),
      ),
    ),
  );
}
