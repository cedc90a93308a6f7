import type { GridFailure, InspectedGrid } from 'guardbar';
import { FORMAT_NAMES, formatName } from '../shared/barcode-text.js';
import { html } from '../shared/dom.js';
import { shownText } from '../shared/payload.js';
import { measurements, outcome, type Test, testList } from './outcome.js';

/** In the order that the decoder applies them. */
const TESTS: Record<GridFailure, Test> = {
  'finder-pattern': {
    name: 'Finder',
    headline: 'No finder pattern',
    cause: 'The fixed patterns that mark out a symbol are missing, covered or too blurred.',
  },
  'format-information': {
    name: 'Size and format',
    headline: 'Unreadable format information',
    cause: 'The modules that say how the symbol is laid out are damaged or too blurred.',
  },
  'error-correction': {
    name: 'Error correction',
    headline: 'Too much damage',
    cause: 'More codewords are wrong than the symbol can repair. It may be covered, torn or too blurred.',
  },
  'too-little-evidence': {
    name: 'Evidence',
    headline: 'Too little evidence',
    cause:
      'So much had to be repaired that the result could be chance. No reading is better than a wrong one.',
  },
  encoding: {
    name: 'Encoding',
    headline: 'Invalid contents',
    cause: 'The codewords are sound, but what they hold breaks the rules of the format.',
  },
};

function gridOutcome({ barcode, failure }: InspectedGrid): HTMLElement {
  if (barcode) return outcome(`Read as ${formatName(barcode)}`, 'success', shownText(barcode));
  const { headline, cause } = TESTS[failure ?? 'too-little-evidence'];
  return outcome('Not read', 'danger', headline, cause);
}

/** What came of a 2D symbol, and which test stopped it if one did. */
export function gridVerdict(grid: InspectedGrid): HTMLElement {
  const { method, failure, format } = grid;
  return html(
    'div',
    { class: 'verdict' },
    gridOutcome(grid),
    method && measurements(grid, failure && FORMAT_NAMES[format]),
    testList(Object.entries(TESTS), failure),
  );
}
