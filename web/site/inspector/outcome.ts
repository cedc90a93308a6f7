import type { InspectedGrid, InspectedRegion } from 'guardbar';
import { html } from '../shared/dom.js';

/** One of the decoder's tests, and what to say when it fails. */
export interface Test {
  name: string;
  headline: string;
  cause: string;
}

const READERS = { edges: 'Edges', sampling: 'Sampling', 'model-fit': 'Model fit' };
/** The longest text that is set in large type. */
const SHORT_HEADLINE = 48;

export function outcome(badge: string, tone: string, headline: string, cause?: string): HTMLElement {
  return html(
    'div',
    { class: 'outcome' },
    html('span', { class: `badge ${tone}` }, badge),
    html('p', { class: headline.length > SHORT_HEADLINE ? 'headline long' : 'headline' }, headline),
    cause && html('p', { class: 'muted' }, cause),
  );
}

export function testList(tests: [failure: string, test: Test][], failure: string | null): HTMLElement {
  const failedAt = failure ? tests.findIndex(([test]) => test === failure) : tests.length;
  const items = tests.map(([, { name }], index) => {
    const result = index < failedAt ? 'passed' : index === failedAt ? 'failed' : 'skipped';
    return html('li', { class: result }, name, html('span', { class: 'visually-hidden' }, `: ${result}`));
  });
  return html('ol', { class: 'tests', 'aria-label': 'Tests' }, ...items);
}

export function measurements(
  { method, pixelsPerModule, blur, residual }: InspectedRegion | InspectedGrid,
  nearestFormat: string | null,
): HTMLElement {
  const entry = (name: string, value: string) => html('div', {}, html('dt', {}, name), html('dd', {}, value));
  const isFitted = method === 'model-fit';
  return html(
    'dl',
    { class: 'measurements' },
    nearestFormat && entry('Nearest format', nearestFormat),
    method && entry('Reader', READERS[method]),
    entry('Module', `${pixelsPerModule.toFixed(1)} px`),
    isFitted && entry('Blur', `${blur.toFixed(2)} modules`),
    isFitted && entry('Fit', `${(100 * Math.max(0, 1 - residual)).toFixed(1)}%`),
  );
}
