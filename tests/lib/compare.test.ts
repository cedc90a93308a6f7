import * as guardbar from 'guardbar';
import { expect, test } from 'vitest';
import { groupMisses } from '../../scripts/compare/groups.mjs';
import { flawlessFile, scene } from '../../scripts/compare/scenes.mjs';
import { openJudges, RETRIALS } from '../../scripts/compare/trial.mjs';

const judges = await openJudges(guardbar);
const seeds = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test('flawless files read, and read again when changed without loss', async () => {
  for (const seed of seeds(60)) {
    const picture = await flawlessFile(seed);
    expect(await judges.ours(picture), `seed ${seed}`).toEqual({ isRead: true, wrong: [] });
    if (picture.frame.data.length > 500_000) continue;
    const way = RETRIALS[seed % RETRIALS.length];
    expect(await judges.again(picture, way, seed), `seed ${seed}, ${way}`).toEqual({
      isRead: true,
      wrong: [],
    });
  }
});

test('no scene is misread, or read by zxing-wasm alone', async () => {
  let readByPeer = 0;
  for (const seed of seeds(60)) {
    const picture = await scene(seed);
    const [ours, peer] = [await judges.ours(picture), await judges.peer(picture)];
    expect(ours, `seed ${seed}`).toEqual({ isRead: ours.isRead || peer.isRead, wrong: [] });
    readByPeer += Number(peer.isRead);
  }
  expect(readByPeer).toBeGreaterThan(25);
});

test('misses are grouped by the traits that they share', () => {
  const outcomes = seeds(600).map((seed) => ({
    seed,
    traits: { ink: String(seed % 5), angle: String(seed % 7), light: String(seed % 2) },
    isMissed: (seed % 5 === 3 && seed % 7 === 1) || seed === 100,
  }));
  const groups = groupMisses(outcomes).map(({ name, misses, among }) => [name, misses.length, among]);
  expect(groups).toEqual([
    ['ink 3, angle 1', 17, 17],
    ['unrelated', 1, 600],
  ]);
});
