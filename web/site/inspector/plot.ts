import type { InspectedRegion } from 'guardbar';
import { html, svg } from '../shared/dom.js';
import { type Axis, strip } from './axis.js';

const HEIGHT = 176;
const LEVELS = { top: 8, bottom: 108 };
const SLOPE = { middle: 146, reach: 26 };

function curve(values: Float32Array, axis: Axis, toY: (value: number) => number, name: string): SVGElement {
  // Sample i covers i to i + 1, as a pixel does.
  const points = Array.from(
    values.subarray(axis.first, axis.last),
    (value, i) => `${axis.atSample(axis.first + i + 0.5).toFixed(1)},${toY(value).toFixed(1)}`,
  );
  return svg('polyline', { class: `curve ${name}`, points: points.join(' ') });
}

const legendEntry = (name: string, text: string) => html('li', { class: name }, text);

/** The profile, the model over it, and its derivative below. */
export function profilePlot({ profile, model, derivative }: InspectedRegion, axis: Axis): Element[] {
  const shown = profile.subarray(axis.first, axis.last);
  const low = shown.reduce((a, b) => Math.min(a, b), 0);
  const high = shown.reduce((a, b) => Math.max(a, b), 1);
  const steepest = derivative
    .subarray(axis.first, axis.last)
    .reduce((a, b) => Math.max(a, Math.abs(b)), 1e-6);
  const levelY = (value: number) =>
    LEVELS.bottom - ((value - low) / (high - low)) * (LEVELS.bottom - LEVELS.top);
  const slopeY = (value: number) => SLOPE.middle - (value / steepest) * SLOPE.reach;
  const rule = (y: number) => svg('line', { class: 'rule', x1: 0, x2: axis.width, y1: y, y2: y });
  const isFitted = model.length > 0;
  return [
    strip(
      axis,
      HEIGHT,
      `The profile and its derivative${isFitted ? ', with the fitted model' : ''}`,
      rule(levelY(1)),
      rule(levelY(0)),
      rule(SLOPE.middle),
      curve(derivative, axis, slopeY, 'derivative'),
      curve(profile, axis, levelY, 'profile'),
      isFitted && curve(model, axis, levelY, 'model'),
    ),
    html(
      'ul',
      { class: 'legend' },
      legendEntry('profile', 'Profile, from ink up to paper'),
      isFitted && legendEntry('model', 'Fitted model'),
      legendEntry('derivative', 'Derivative'),
    ),
  ];
}
