import { expect, test } from 'vitest';
import { InView } from '../../web/site/checkout/bill/in-view.ts';
import { JAM, OATS } from './support.ts';

const gtin = `0${OATS.code}`;
const bars = { format: 'ean_13', rawValue: OATS.code, gtin };
const matrix = (serial = 1) => ({ format: 'data_matrix', rawValue: `01${gtin}21${serial}`, gtin });
const jam = { format: 'upc_a', rawValue: JAM.code, gtin: `00${JAM.code}` };

test('two codes on one pack count once, however late the second is read', () => {
  const view = new InView();
  expect(view.scan(bars)).toBe('new');
  view.watch([bars], 10_000);
  expect([view.scan(matrix()), view.scan(jam)]).toEqual(['second-code', 'new']);
  // The bars were covered for a while, and the pack never left.
  view.watch([matrix()], 2000);
  expect(view.scan(bars)).toBe('second-code');
});

test('the next pack counts, by whichever code is read first', () => {
  const view = new InView();
  view.scan(bars);
  view.watch([], 800);
  expect([view.scan(matrix()), view.scan(bars)]).toEqual(['new', 'second-code']);
});

test('two packs with their own serial numbers are two', () => {
  const view = new InView();
  expect([bars, matrix(1), matrix(2)].map((code) => view.scan(code))).toEqual(['new', 'second-code', 'new']);
});

test.each([bars, matrix()])(
  'a pack that was in view when the camera stopped is not new by its $format',
  (code) => {
    const before = new InView();
    before.scan(bars);
    const view = new InView(JSON.parse(JSON.stringify(before.codes)));
    view.watch([], 2000);
    expect([view.scan(code), view.scan(jam)]).toEqual(['left-in-view', 'new']);
  },
);

test('it is new again once it has been away', () => {
  const [seenAgain, neverSeen] = [new InView([bars]), new InView([bars])];
  seenAgain.scan(bars);
  seenAgain.watch([], 800);
  neverSeen.watch([], 4000);
  expect([seenAgain.scan(bars), neverSeen.scan(bars)]).toEqual(['new', 'new']);
});
