import type { InspectedRegion } from 'guardbar';
import { html } from '../shared/dom.js';
import { checkStep } from './check.js';
import { digitStep } from './digits.js';
import { step } from './step.js';
import { hasSureCharacters } from './verdict.js';

type Part = readonly [name: string, start: number, end: number];

const PARTS: Record<string, { explanation: string; parts: Part[] }> = {
  upc_a: {
    explanation: 'The classic split. Newer manufacturers have longer numbers.',
    parts: [
      ['Number system', 0, 1],
      ['Manufacturer', 1, 6],
      ['Product', 6, 11],
      ['Check digit', 11, 12],
    ],
  },
  ean_13: {
    explanation: 'The prefix says who issued the number, not where the product was made.',
    parts: [
      ['GS1 prefix', 0, 3],
      ['Company and product', 3, 12],
      ['Check digit', 12, 13],
    ],
  },
};

function partsStep({ content, failure }: InspectedRegion): HTMLElement | undefined {
  const layout = content && PARTS[content.format];
  if (failure || !layout) return undefined;
  const { rawValue, addOn } = content;
  const part = (name: string, digits: string) =>
    html('div', {}, html('dt', {}, name), html('dd', {}, digits));
  return step(
    'The number',
    layout.explanation,
    html(
      'dl',
      { class: 'number-parts' },
      ...layout.parts.map(([name, start, end]) => part(name, rawValue.slice(start, end))),
      addOn && part('Add-on', addOn),
    ),
  );
}

/** From the characters to the number. Each step appears only where the format and the reading have it. */
export function meaningSteps(region: InspectedRegion): HTMLElement | undefined {
  if (!hasSureCharacters(region)) return undefined;
  return html('div', { class: 'meaning' }, digitStep(region), checkStep(region), partsStep(region));
}
