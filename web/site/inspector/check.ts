import type { InspectedRegion } from 'guardbar';
import { expandUpcE } from 'guardbar/gs1';
import { html } from '../shared/dom.js';
import { sum } from './axis.js';
import { step } from './step.js';

/** The digits that a modulo-10 check covers, in the formats that have one. */
function checkedDigits({ content, expectedCheck }: InspectedRegion): number[] | undefined {
  if (!content || !/^\d{8,14}$/.test(content.rawValue)) return undefined;
  const { format, rawValue } = content;
  if (!['ean_13', 'ean_8', 'upc_a', 'upc_e'].includes(format)) return undefined;
  // A UPC-E's check is that of its UPC-A, and only a UPC-E that checks can be expanded.
  const number = format === 'upc_e' ? expandUpcE(rawValue.slice(0, -1) + expectedCheck) : rawValue;
  return [...number.slice(0, -1)].map(Number);
}

function weightedSum(digits: number[], expected: number): HTMLElement[] {
  const weights = digits.map((_, index) => ((digits.length - index) % 2 === 1 ? 3 : 1));
  const products = digits.map((digit, index) => digit * (weights[index] ?? 0));
  const total = sum(products);
  const row = (name: string, cells: (string | number)[]) =>
    html('tr', {}, html('th', { scope: 'row' }, name), ...cells.map((cell) => html('td', {}, String(cell))));
  const factors = weights.map((weight) => `×${weight}`);
  return [
    html(
      'table',
      { class: 'check-sum' },
      html('tbody', {}, row('Digit', digits), row('Weight', factors), row('Product', products)),
    ),
    html(
      'p',
      { class: 'figure-note' },
      `The products add up to ${total}, and ${total} + ${expected} = ${total + expected}.`,
    ),
  ];
}

export function checkStep(region: InspectedRegion): HTMLElement | undefined {
  const { expectedCheck, foundCheck, content } = region;
  if (expectedCheck === null || foundCheck === null) return undefined;
  const digits = checkedDigits(region);
  const agrees = expectedCheck === foundCheck;
  const outcome = html(
    'p',
    { class: `notice ${agrees ? 'success' : 'danger'}` },
    `Expected ${expectedCheck}, found ${foundCheck}: ${agrees ? 'they agree.' : 'they differ, so nothing is reported.'}`,
  );
  if (!digits) {
    return step(
      'Check character',
      'It is worked out from the other characters, and compared with the one printed.',
      outcome,
    );
  }
  const whose = content?.format === 'upc_e' ? 'With its zeros put back, the number’s' : 'The';
  return step(
    'Check digit',
    `${whose} last digit must bring a weighted sum of the others to a multiple of ten. It tests a reading and never repairs one.`,
    ...weightedSum(digits, expectedCheck),
    outcome,
  );
}
