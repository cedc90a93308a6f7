// Clips through `stream.push`, beside a peer that decodes each frame.
import { newAmong, quantile, sum } from './measure.mjs';
import { isSameCode, score } from './score.mjs';
import { startTable } from './table.mjs';

/**
 * @typedef {import('./sets.mjs').GrayFrame} GrayFrame
 * @typedef {import('./sets.mjs').Label & { firstFrame?: number }} TimedLabel
 * @typedef {import('./sets.mjs').Code & { frame: number }} ScanEvent
 *
 * @typedef {object} Clip
 * @property {string} name
 * @property {TimedLabel[]} expect Each is shown once, and should fire once.
 * @property {() => AsyncIterable<GrayFrame> | Iterable<GrayFrame>} frames
 * @property {number} [timedFrom] Earlier frames are left out of the times.
 * @property {boolean} [isSteady] Its frames are alike, so a reader with no memory is given only some.
 */

const STEADY_FRAMES_FOR_EACH_OF_PEER = 10;

/**
 * A crowd must be whole within a second. It is held for two more, in which nothing may fire.
 * @param {import('./sets.mjs').Sample} sample
 * @param {number} [count]
 * @returns {Clip}
 */
export function steadyClip({ name, expect, load }, count = 90) {
  async function* frames() {
    yield* Array(count).fill((await load())[0]);
  }
  return { name: `steady ${name}`, expect, isSteady: true, frames };
}

/**
 * The readers take turns on each frame, so that a busy moment slows them all alike.
 * @param {import('./readers.mjs').Reader[]} readers
 * @param {Clip} clip
 */
export async function watch(readers, { expect, frames, timedFrom = 0, isSteady }) {
  const runs = readers.map(({ name, open }) => ({
    name,
    session: open({ expect, isClip: true }),
    events: /** @type {ScanEvent[]} */ ([]),
    times: /** @type {number[]} */ ([]),
  }));
  let index = 0;
  for await (const frame of frames()) {
    for (const { session, events, times } of runs) {
      if (isSteady && !session.isStream && index % STEADY_FRAMES_FOR_EACH_OF_PEER > 0) continue;
      const start = performance.now();
      const found = await session.read(frame, index);
      if (index >= timedFrom) times.push(performance.now() - start);
      events.push(
        ...(session.isStream ? found : newAmong(found, events)).map((code) => ({ ...code, frame: index })),
      );
    }
    index++;
  }
  return runs.map(({ name, session, events, times }) => {
    session.close?.();
    return { name, events, times, ...score({ expect }, events) };
  });
}

/**
 * For each text that the last release read, the frame in which it first came now, and then.
 * @param {TimedLabel[]} expect
 * @param {ScanEvent[]} events
 */
export function firstFramesOf(expect, events) {
  return [...new Set(expect)].flatMap((label) => {
    const now = events.find((event) => isSameCode(label, event))?.frame ?? Infinity;
    return label.firstFrame === undefined ? [] : [{ text: label.text, now, before: label.firstFrame }];
  });
}

/**
 * @param {import('./readers.mjs').Reader[]} readers guardbar, and perhaps zxing-wasm.
 * @param {Clip[]} clips
 */
export async function printStreams(readers, clips) {
  const printRow = startTable(
    'Streams, and milliseconds a frame. Speed is how many times faster than zxing-wasm, by the mean.',
    [
      ['clip', -26],
      ['reader', -10],
      ['reads', 7],
      ['events', 6],
      ['wrong', 5],
      ['last event', 10],
      ['mean', 7],
      ['p95', 7],
      ['speed', 6],
    ],
  );
  /** @param {number[]} times */
  const mean = (times) => sum(times) / times.length;
  for (const clip of clips) {
    const runs = await watch(readers, clip);
    for (const [index, { name, reads, codes, events, wrong, times }] of runs.entries()) {
      printRow([
        index === 0 ? clip.name : '',
        name,
        codes > 0 ? `${reads}/${codes}` : '-',
        index === 0 ? events.length : '',
        wrong.length,
        events.length > 0 ? `frame ${events.at(-1)?.frame}` : '',
        mean(times).toFixed(2),
        quantile(times, 0.95).toFixed(2),
        index === 0 && runs.length > 1 ? `${(mean(runs[1].times) / mean(times)).toPrecision(3)}x` : '',
      ]);
    }
    const firsts = firstFramesOf(clip.expect, runs[0].events).map(({ now, before }) => `${now} (${before})`);
    if (firsts.length > 0)
      console.log(`    first frame of each text (and in the last release): ${firsts.join(', ')}`);
  }
}
