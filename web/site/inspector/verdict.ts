import type { InspectedRegion, InspectionFailure } from 'guardbar';
import { formatName, printable } from '../shared/barcode-text.js';
import { html } from '../shared/dom.js';

/** In the order that the decoder applies them. */
const TESTS: Record<InspectionFailure, { name: string; headline: string; cause: string }> = {
  'guard-pattern': {
    name: 'Guards',
    headline: 'No guard pattern',
    cause: 'A start, middle or end pattern is missing or damaged, or the format is turned off.',
  },
  'unreadable-character': {
    name: 'Characters',
    headline: 'Unreadable digit',
    cause: 'Some bars match no character of the format. The code may be damaged or covered.',
  },
  'too-little-evidence': {
    name: 'Evidence',
    headline: 'Too little evidence',
    cause:
      'Another number fits these bars nearly as well, or none fits closely. No reading is better than a wrong one.',
  },
  parity: {
    name: 'Parity',
    headline: 'Wrong parity',
    cause: 'The L and G patterns of the left half are in no order that the standard lists.',
  },
  'check-digit': {
    name: 'Check digit',
    headline: 'Wrong check digit',
    cause: 'The code is misprinted, or a character was mistaken.',
  },
  'quiet-zone': {
    name: 'Quiet zone',
    headline: 'No quiet zone',
    cause: 'There is too little blank space beside the bars, so this may be only part of a longer code.',
  },
};

/** Whether the characters passed their tests, so that it makes sense to ask what they say. */
export function hasSureCharacters({ failure }: InspectedRegion): boolean {
  const order = Object.keys(TESTS);
  return !failure || order.indexOf(failure) > order.indexOf('too-little-evidence');
}

function applies(test: string, { characters, expectedCheck, failure }: InspectedRegion): boolean {
  if (test === failure) return true;
  if (test === 'parity') return characters.some(({ set }) => set === 'L' || set === 'G');
  return test !== 'check-digit' || expectedCheck !== null;
}

function testList(region: InspectedRegion): HTMLElement {
  const tests = Object.entries(TESTS).filter(([test]) => applies(test, region));
  const failedAt = region.failure ? tests.findIndex(([test]) => test === region.failure) : tests.length;
  const items = tests.map(([, { name }], index) => {
    const outcome = index < failedAt ? 'passed' : index === failedAt ? 'failed' : 'skipped';
    return html('li', { class: outcome }, name, html('span', { class: 'visually-hidden' }, `: ${outcome}`));
  });
  return html('ol', { class: 'tests', 'aria-label': 'Tests' }, ...items);
}

function measurements(region: InspectedRegion): HTMLElement | undefined {
  const { method, content, failure, pixelsPerModule, blur, residual } = region;
  if (!method) return undefined;
  const entry = (name: string, value: string) => html('div', {}, html('dt', {}, name), html('dd', {}, value));
  const isFitted = method === 'model-fit';
  return html(
    'dl',
    { class: 'measurements' },
    failure && content && entry('Nearest format', formatName(content)),
    entry('Reader', isFitted ? 'Model fit' : 'Edges'),
    entry('Module', `${pixelsPerModule.toFixed(1)} px`),
    isFitted && entry('Blur', `${blur.toFixed(2)} modules`),
    isFitted && entry('Fit', `${(100 * Math.max(0, 1 - residual)).toFixed(1)}%`),
  );
}

function outcome(badge: string, tone: string, headline: string, cause?: string): HTMLElement {
  return html(
    'div',
    { class: 'outcome' },
    html('span', { class: `badge ${tone}` }, badge),
    html('p', { class: 'headline' }, headline),
    cause && html('p', { class: 'muted' }, cause),
  );
}

function regionOutcome({ failure, content, expectedCheck, foundCheck }: InspectedRegion): HTMLElement {
  if (!failure && content)
    return outcome(`Read as ${formatName(content)}`, 'success', printable(content.rawValue));
  const { headline, cause } = TESTS[failure ?? 'guard-pattern'];
  const hasCheck = failure === 'check-digit' && expectedCheck !== null && foundCheck !== null;
  const detail = hasCheck ? `: expected ${expectedCheck}, found ${foundCheck}` : '';
  return outcome('Not read', 'danger', headline + detail, cause);
}

/** What came of the region, and which test stopped it if one did. */
export function verdict(region: InspectedRegion | undefined): HTMLElement {
  if (!region) {
    const cause = 'Nothing in this picture has the parallel stripes of a barcode.';
    return html('div', { class: 'verdict' }, outcome('Not read', 'danger', 'No bars found', cause));
  }
  return html('div', { class: 'verdict' }, regionOutcome(region), measurements(region), testList(region));
}
