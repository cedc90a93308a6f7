import { expect, test } from 'vitest';
import { Glide } from '../../web/lib/element/glide.ts';
import { FRAME_MS, seededRandom } from './support.ts';

const squareAt = (x: number) => [
  { x, y: 0 },
  { x: x + 99, y: 0 },
  { x: x + 99, y: 99 },
  { x, y: 99 },
];

test('an outline goes on with its code over frames that were not read', () => {
  const glide = new Glide(squareAt(0), 0);
  for (let frame = 1; frame <= 30; frame++) {
    if (frame % 3 === 0) glide.measure(squareAt(20 * frame), frame * FRAME_MS);
    if (frame > 20) expect(Math.abs(glide.at(frame * FRAME_MS)[0].x - 20 * frame)).toBeLessThan(3);
  }
});

test('an outline at rest trembles less than its measurements', () => {
  const random = seededRandom(1);
  const glide = new Glide(squareAt(0), 0);
  const travel = { measured: 0, drawn: 0 };
  let last = { measured: 0, drawn: 0 };
  for (let frame = 1; frame <= 200; frame++) {
    const measured = 4 * random() - 2;
    glide.measure(squareAt(measured), frame * FRAME_MS);
    const now = { measured, drawn: glide.at(frame * FRAME_MS)[0].x };
    for (const kind in travel) travel[kind] += Math.abs(now[kind] - last[kind]);
    last = now;
  }
  expect(travel.drawn).toBeLessThan(travel.measured / 2);
});
