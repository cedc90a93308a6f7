import * as library from 'guardbar';
import { expect, test } from 'vitest';
import { meanOfCategories, measure } from '../../scripts/bench/measure.mjs';
import { asClips, guardbarReader } from '../../scripts/bench/readers.mjs';
import { corpusSets, formatsOf } from '../../scripts/bench/sets.mjs';
import { corpusFolders } from '../support/corpus.mjs';

/**
 * The fewest codes that each set must give: with default options, or with every format if it has 2D codes.
 * A set with no row need only be free of wrong reads.
 */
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

/** For a set that is scored by the mean of its categories' shares. */
const LEAST_MEANS = {};

/** The fewest codes of single categories, as `set/category`. */
const LEAST_READS_OF_CATEGORY = {};

/** A still is also held before a stream: for a second where it has several codes, which take turns. */
const framesPerStill = (name: string) => (name === 'stills-labels' ? 30 : 4);

const sets = corpusFolders.flatMap(corpusSets);

test.runIf(corpusFolders.length === 3)('the corpora have every set and category of the tables', () => {
  const names = sets.flatMap(({ name, samples }) => [
    name,
    ...samples.map(({ category }) => `${name}/${category}`),
  ]);
  const rows = Object.keys({ ...LEAST_READS, ...LEAST_MEANS, ...LEAST_READS_OF_CATEGORY });
  expect(rows.filter((row) => !names.includes(row))).toEqual([]);
});

test.for(sets)('$name gives its reads, and no wrong one', async (set) => {
  const { name, samples } = set;
  const formats = formatsOf(set);
  const reader = await guardbarReader(library, formats);
  const readers = [reader];
  if (!samples[0].isClip) readers.push(asClips(reader, framesPerStill(name)));
  if (formats[0] === 'linear')
    readers.push({ ...(await guardbarReader(library, ['all'])), name: 'every format' });
  const tallies = await measure(readers, samples);

  for (const { reader, failures } of tallies) {
    expect
      .soft(
        failures.filter((failure) => failure.startsWith('WRONG')),
        reader,
      )
      .toEqual([]);
  }
  const [tally] = tallies;
  const failures = tally.failures.join('\n');
  expect.soft(tally.reads, failures).toBeGreaterThanOrEqual(LEAST_READS[name] ?? 0);
  expect.soft(tally.addOnReads, failures).toBe(tally.addOns);
  if (name in LEAST_MEANS)
    expect.soft(meanOfCategories(tally), failures).toBeGreaterThanOrEqual(LEAST_MEANS[name]);
  for (const [category, { reads }] of tally.categories) {
    expect.soft(reads, category).toBeGreaterThanOrEqual(LEAST_READS_OF_CATEGORY[`${name}/${category}`] ?? 0);
  }
  if (formats[0] === 'linear')
    expect.soft(tallies.at(-1)!.reads, 'with every format').toBeGreaterThanOrEqual(tally.reads);
});
