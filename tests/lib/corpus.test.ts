import { expect, test } from 'vitest';
import { measure } from '../../scripts/bench/measure.mjs';
import { guardbarReader } from '../../scripts/bench/readers.mjs';
import { corpusSets } from '../../scripts/bench/sets.mjs';
import { corpusFolder, hasCorpus } from '../support/corpus.mjs';
import { openDecoder } from './support.ts';

/** The fewest codes that each set must give, with default options. A set with no row need only be free of wrong reads. */
const LEAST_READS = {
  'photos-add-on': 11,
  // Seven of its 45 pictures show another symbol than their label names.
  'photos-databar': 36,
  'photos-defocus': 114,
  'photos-defocus-heavy': 20,
  'photos-focused': 56,
  'photos-other': 104,
  'photos-products': 75,
  'photos-retail': 222,
  'stills-awkward': 49,
  'webcam-blurred': 92,
  'webcam-clip': 19,
  'webcam-extreme': 36,
  'webcam-other': 77,
  'webcam-sharp': 59,
  'webcam-soft': 98,
};

const sets = hasCorpus ? corpusSets(corpusFolder) : [];

test.runIf(hasCorpus)('the corpus has every set of the table', () => {
  expect(sets.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(LEAST_READS)));
});

test.for(sets)('$name gives its reads, and no wrong one', async ({ name, samples }) => {
  const [tally] = await measure([guardbarReader(await openDecoder())], samples);
  const failures = tally.failures.join('\n');
  expect.soft(tally.wrong, failures).toEqual([]);
  expect.soft(tally.reads, failures).toBeGreaterThanOrEqual(LEAST_READS[name] ?? 0);
  expect.soft(tally.addOnReads, failures).toBe(tally.addOns);
});
