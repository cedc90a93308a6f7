// The corpus's video and crowds, through a stream with every format on.
import * as library from 'guardbar';
import { expect, test } from 'vitest';
import { footageIn } from '../../scripts/bench/footage.mjs';
import { guardbarReader } from '../../scripts/bench/readers.mjs';
import { corpusSets } from '../../scripts/bench/sets.mjs';
import { firstFramesOf, steadyClip, watch } from '../../scripts/bench/streams.mjs';
import { corpusFolders } from '../support/corpus.mjs';

const footage = corpusFolders.flatMap(footageIn);
const crowds = corpusFolders.flatMap(corpusSets).find(({ name }) => name === 'stills-crowds')?.samples ?? [];

async function watchOnce(clip) {
  const [run] = await watch([await guardbarReader(library, ['all'])], clip);
  expect.soft(run.wrong).toEqual([]);
  expect.soft(run.missed).toEqual([]);
  expect.soft(run.events).toHaveLength(clip.expect.length);
  return run;
}

// With no corpus there are no rows, and a file must have a test.
test.runIf(corpusFolders.some((folder) => folder.endsWith('-field')))(
  'the field corpus has its footage and crowds',
  () => {
    expect(footage).toHaveLength(2);
    expect(crowds.length).toBeGreaterThan(0);
  },
);

test.for(footage)('$name fires each code once, and at most 3 frames later than it did', async (clip) => {
  const { events } = await watchOnce(clip);
  expect(firstFramesOf(clip.expect, events).filter(({ now, before }) => now > before + 3)).toEqual([]);
});

test.for(crowds)('$name, held still, is whole within 30 frames, and no code fires again', async (sample) => {
  const { events } = await watchOnce(steadyClip(sample, 60));
  expect(events.at(-1)?.frame).toBeLessThan(30);
});
