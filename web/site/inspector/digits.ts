import type { InspectedCharacter, InspectedRegion } from 'guardbar';
import { html, svg } from '../shared/dom.js';
import { modulesOf } from './modules.js';
import { step } from './step.js';

function digitCard(region: InspectedRegion, digit: InspectedCharacter): HTMLElement {
  const modules = modulesOf(region, digit);
  const bars = [...modules].map((module, x) => (module === '1' ? `M${x} 0h1v3h-1z` : '')).join('');
  return html(
    'li',
    { class: `digit set-${digit.set?.toLowerCase()}` },
    svg(
      'svg',
      { viewBox: `0 0 ${modules.length} 3`, 'aria-hidden': 'true' },
      svg('rect', { class: 'paper', width: modules.length, height: 3 }),
      svg('path', { class: 'ink', d: bars }),
    ),
    html('code', {}, modules),
    html('b', {}, String(digit.value)),
    html('span', { class: 'set' }, digit.set),
  );
}

/** What the order of the L and G patterns encodes, in the formats where it encodes anything. */
function parityNote(
  { content, failure }: InspectedRegion,
  digits: InspectedCharacter[],
): HTMLElement | undefined {
  if (!content || content.format === 'ean_8') return undefined;
  const order = digits.flatMap(({ set }) => (set === 'R' ? [] : set)).join('');
  const { format, rawValue } = content;
  let meaning = `stands for a first digit of ${rawValue.at(0)}, which has no bars of its own.`;
  if (format === 'upc_a') meaning = 'makes it a UPC-A: an EAN-13 whose first digit is 0.';
  if (format === 'upc_e')
    meaning = `stands for number system ${rawValue.at(0)} and check digit ${rawValue.at(-1)}.`;
  if (failure === 'parity') meaning = 'is not one that the standard lists.';
  else if (!rawValue) return undefined;
  return html('p', { class: 'figure-note' }, 'The order ', html('code', {}, order), ` ${meaning}`);
}

/** The digits of a retail symbol, each with its pattern. Other formats have none. */
export function digitStep(region: InspectedRegion): HTMLElement | undefined {
  const digits = region.characters.filter(({ set }) => set !== null && set !== 'guard');
  if (digits.length === 0) return undefined;
  return step(
    'Digits',
    'Every digit has three patterns: L or G in the left half, and R in the right.',
    html('ol', { class: 'digits' }, ...digits.map((digit) => digitCard(region, digit))),
    parityNote(region, digits),
  );
}
