import { expect, test } from 'vitest';
import { meanOfCategories, measure, quantile } from '../../scripts/bench/measure.mjs';
import { isSameCode, score } from '../../scripts/bench/score.mjs';
import { EAN, OTHER_EAN } from './support.ts';

const code = (format: string, text: string, addOn?: string) => ({ format, text, addOn });

test.each([
  [code('upc_a', '036000291452'), code('ean_13', '0036000291452'), true],
  [code('upc_e', '04252614'), code('upc_a', '042100005264'), true],
  [code('upc_e', '01234531'), code('upc_a', '012300000451'), true],
  [code('upc_e', '01234543'), code('upc_a', '012340000053'), true],
  [code('upc_e', '01234565'), code('upc_a', '012345000065'), true],
  [code('upc_e', '01234565'), code('ean_8', '01234565'), false],
  [code('ean_13', EAN), code('ean_13', OTHER_EAN), false],
  [code('codabar', '1234'), code('codabar', 'A1234B'), true],
  [code('code_39', '1234'), code('code_39', 'A1234B'), false],
  [code('itf', '123456'), code('itf', '00123456'), false],
  [code('databar_expanded', '(10)AB(30)1'), code('databar_expanded', '10AB\x1d301'), true],
  [code('databar', '0100068510889102'), code('databar', '00068510889102'), true],
  [code('databar', '01234567890128'), code('databar', '(01)01234567890128'), true],
  [code('databar', '01234567890128'), code('databar', '234567890128'), false],
  [code('qr_code', 'a\r\nb'), code('qr_code', 'a\nb'), true],
  [{ ...code('aztec', 'Ã©'), binary: true }, { ...code('aztec', 'é'), bytes: Buffer.from('é') }, true],
  [code('aztec', 'Ã©'), { ...code('aztec', 'é'), bytes: Buffer.from('é') }, false],
])('the label %j against the reading %j: %s', (label, found, same) => {
  expect(isSameCode(label, found)).toBe(same);
});

test('a code counts once, another that is really there not at all, and any other as wrong', () => {
  const [wanted, beside, stray] = [code('ean_13', EAN), code('ean_13', OTHER_EAN), code('itf', '123456')];
  expect(score({ expect: [wanted], also: [beside] }, [wanted, wanted, beside, stray])).toMatchObject({
    codes: 1,
    reads: 1,
    wrong: [stray],
  });
});

test('a missing add-on is a miss, and another add-on a wrong read', () => {
  const sample = { expect: [code('ean_13', EAN, '12')] };
  expect(score(sample, [code('ean_13', EAN)])).toMatchObject({ reads: 1, addOnReads: 0, wrong: [] });
  expect(score(sample, [code('ean_13', EAN, '13')]).wrong).toHaveLength(1);
});

test('each copy of a label needs a reading of its own', () => {
  const copy = code('ean_13', EAN);
  expect(score({ expect: [copy, copy, copy] }, [copy, copy])).toMatchObject({ reads: 2, missed: [copy] });
});

test('a label with no text takes one unlisted reading, and formats outside the labels do not count', () => {
  const [listed, first, second] = ['a', 'b', 'c'].map((text) => code('qr_code', text));
  const sample = { expect: [{ format: 'qr_code', text: null }, listed], formats: ['qr_code'] };
  expect(score(sample, [listed, listed, code('ean_13', EAN)])).toMatchObject({ reads: 1, wrong: [] });
  expect(score(sample, [listed, first, second])).toMatchObject({ reads: 2, wrong: [second] });
});

test('a code that every frame shows is one read, and categories weigh the same', async () => {
  const copy = code('ean_13', EAN);
  const reader = { name: 'one code', open: () => ({ read: () => [copy] }) };
  const clip = (category, expect) => ({
    name: category,
    category,
    expect,
    isClip: true,
    load: async () => [{}, {}],
  });
  const [tally] = await measure([reader], [clip('few', [copy]), clip('many', [copy, copy, copy, copy])]);
  expect([tally.reads, tally.codes, meanOfCategories(tally)]).toEqual([2, 5, (1 + 1 / 4) / 2]);
});

test('quantiles are by nearest rank', () => {
  const times = Array.from({ length: 20 }, (_, index) => 20 - index);
  expect([0.5, 0.95, 1].map((share) => quantile(times, share))).toEqual([10, 19, 20]);
});
