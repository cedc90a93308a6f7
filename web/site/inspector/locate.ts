import type { Inspection } from 'guardbar';
import { html, svg } from '../shared/dom.js';
import type { Region } from './regions.js';
import { type Palette, paint, step } from './step.js';

/** On one line. */
const sizeOf = ({ width, height }: Inspection['gray']): string => `${width}\u00a0×\u00a0${height}`;

/** From night blue through green to pale yellow, so that brightness still rises with the score. */
const heat: Palette = (level) => {
  const t = Math.sqrt(level / 255);
  return [14 + 236 * t ** 4, 20 + 225 * t ** 1.4, 38 + 130 * t];
};

function regionOutlines(regions: Region[], selected: number, width: number, height: number): SVGElement {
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

/** Where a 2D symbol lies in the frame. */
export function regionStep({ gray }: Inspection, regions: Region[], selected: number): HTMLElement {
  return step(
    'Region',
    `Its fixed patterns mark out the symbol among ${sizeOf(gray)} gray pixels.`,
    html(
      'div',
      { class: 'picture' },
      paint(gray, 'The frame in gray'),
      regionOutlines(regions, selected, gray.width, gray.height),
    ),
  );
}

/** How bars are found. */
export function locateSteps(inspection: Inspection, regions: Region[], selected: number): HTMLElement {
  const { gray, gradientMap, cellSize } = inspection;
  const hasMap = gradientMap.data.length > 0;
  const found =
    regions.length === 1 ? 'One region stands out' : `${regions.length || 'No'} regions stand out`;
  return html(
    'div',
    { class: 'step-pair' },
    step(
      'Gray frame',
      `Color says nothing about bars, so the decoder starts from ${sizeOf(gray)} gray pixels.`,
      html('div', { class: 'picture' }, paint(gray, 'The frame in gray')),
    ),
    hasMap &&
      step(
        'Gradient map and regions',
        `Cells of ${cellSize} pixels light up where gray changes in one direction only. ${found}.`,
        html(
          'div',
          { class: 'picture cells' },
          paint(gradientMap, `The gradient map. ${found}.`, heat),
          regionOutlines(regions, selected, gradientMap.width * cellSize, gradientMap.height * cellSize),
        ),
      ),
  );
}
