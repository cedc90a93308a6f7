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
  'cheapcam-other': 44,
  'cheapcam-retail': 78,
  'photos-add-on': 11,
  'photos-cassettes': 291,
  'photos-data-matrix': 118,
  'photos-databar': 36,
  'photos-defocus': 115,
  'photos-defocus-heavy': 23,
  'photos-focused': 56,
  'photos-other': 105,
  'photos-parcels': 2,
  'photos-products': 78,
  'photos-qr': 420,
  'photos-qr-phone': 178,
  'photos-retail': 229,
  'photos-tickets': 96,
  'stills-2d': 220,
  'stills-awkward': 49,
  'stills-crowds': 494,
  'stills-databar': 65,
  'stills-wild': 70,
  'webcam-blurred': 95,
  'webcam-clip': 20,
  'webcam-data-matrix': 50,
  'webcam-extreme': 55,
  'webcam-other': 87,
  'webcam-qr-blurred': 42,
  'webcam-qr-clip': 10,
  'webcam-qr-sharp': 40,
  'webcam-qr-soft': 57,
  'webcam-sharp': 60,
  'webcam-soft': 100,
  'webcam-tickets': 36,
};

/** For a set that is scored by the mean of its categories' shares. */
const LEAST_MEANS = { 'photos-qr': 0.91 };

/** The fewest codes of single categories, as `set/category`. */
const LEAST_READS_OF_CATEGORY = {
  'stills-labels/boxed': 4,
  'stills-labels/codabar-traditional': 3,
  'stills-labels/colour': 4,
  'stills-labels/copies-merged': 8,
  'stills-labels/dithered-scan': 6,
  'stills-labels/itf-cropped': 4,
  'stills-labels/nearest-scaled': 12,
  'stills-labels/row-missed': 18,
  'stills-labels/stack-missed': 32,
  'stills-labels/stack-spliced': 135,
  'stills-labels/unequal-ratios': 4,
  'stills-labels/wide-gaps': 4,
};

/** A still is also held before a stream: for a second where it has several codes, which take turns. */
const framesPerStill = (name: string) => (name === 'stills-labels' ? 30 : 4);

const sets = corpusFolders.flatMap(corpusSets);

test.runIf(corpusFolders.length === 4)('the corpora have every set and category of the tables', () => {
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
