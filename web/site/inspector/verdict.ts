import type { InspectedRegion, InspectionFailure } from 'guardbar';
import { formatName, printable } from '../shared/barcode-text.js';
import { html } from '../shared/dom.js';
import { measurements, outcome, type Test, testList } from './outcome.js';

/** In the order that the decoder applies them. */
const TESTS: Record<InspectionFailure, Test> = {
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
    const cause =
      'Nothing in this picture has the parallel stripes of a barcode, or the pattern that marks out a 2D code.';
    return html('div', { class: 'verdict' }, outcome('Not read', 'danger', 'No code found', cause));
  }
  const { method, failure, content } = region;
  const tests = Object.entries(TESTS).filter(([test]) => applies(test, region));
  return html(
    'div',
    { class: 'verdict' },
    regionOutcome(region),
    method && measurements(region, failure && content && formatName(content)),
    testList(tests, failure),
  );
}
