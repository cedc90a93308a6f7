import { createDecoder } from 'guardbar';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  barWidths,
  centreOf,
  distance,
  EAN,
  expectError,
  OTHER_EAN,
  player,
  randomEan13,
  renderBarcode,
  renderFrame,
  seededRandom,
  texts,
  withWrongCheckDigit,
} from './support.ts';

const decoder = await createDecoder();

function open(options?) {
  const stream = decoder.stream(options);
  onTestFinished(() => stream.dispose());
  return { stream, ...player(stream) };
}

/** A few frames of a scene in a slightly shaking hand. */
const held = (scene, count = 4) =>
  Array.from({ length: count }, (_, seed) =>
    renderBarcode({
      text: EAN,
      noise: 3,
      x: 320 + 2 * Math.sin(seed),
      y: 240 + 2 * Math.cos(seed),
      ...scene,
      seed,
    }),
  );

const code = held({});
const other = held({ text: OTHER_EAN });
const blank = renderFrame({ noise: 3 });

test('a sharp code is confirmed within two frames, wherever the stream is in its work', () => {
  for (let wait = 0; wait < 8; wait++) {
    const { show, events, hints } = open();
    show(blank, wait * 0.033);
    const appeared = hints.length;
    show(held({ angle: 47 * wait }, 2), 0.3);
    expect(events).toHaveLength(1);
    expect(events[0].frame - appeared).toBeLessThan(2);
  }
});

describe('a code fires once for each presentation', () => {
  test('held still for a minute', () => {
    const { show, texts } = open();
    show(code, 60);
    expect(texts()).toEqual([EAN]);
  });

  test.each([0.3, 1.5])('blurred beyond reading for %d seconds, while still in view', (seconds) => {
    const { show, texts } = open();
    const smeared = held({ blur: 2.2 });
    expect(decoder.decode(smeared[0])).toEqual([]);
    show(code, 0.3);
    show(smeared, seconds);
    show(code, 0.3);
    expect(texts()).toEqual([EAN]);
  });

  test('carried across the frame and turned over', () => {
    const { show, texts } = open();
    const path = Array.from({ length: 45 }, (_, step) =>
      renderBarcode({ text: EAN, pixelsPerModule: 2, x: 140 + 8 * step, angle: 4 * step }),
    );
    show(path, 1.5);
    expect(texts()).toEqual([EAN]);
  });

  test.each([
    [undefined, 0.3, 1],
    [undefined, 1, 2],
    [200, 0.4, 2],
    [3000, 2, 1],
    [3000, 3.3, 2],
    [Number.POSITIVE_INFINITY, 10, 1],
  ])('with repeatAfterMs %s, taken away for %d seconds: %i', (repeatAfterMs, seconds, count) => {
    const { show, texts } = open({ repeatAfterMs });
    show(code, 0.3);
    show(blank, seconds);
    show(code, 0.3);
    expect(texts()).toEqual(Array(count).fill(EAN));
  });

  test('with repeatAfterMs 0, held in view', () => {
    const { show, texts } = open({ repeatAfterMs: 0 });
    show(code, 1);
    expect(texts()).toEqual([EAN]);
  });

  test.each([0, 0.8])('two products in turn at one place, blurred by %d', (blur) => {
    const { show, texts } = open();
    show(held({ blur }), 1);
    show(held({ blur, text: OTHER_EAN }), 1.5);
    show(held({ blur }), 1);
    expect(texts()).toEqual([EAN, OTHER_EAN, EAN]);
  });

  test('two products side by side', () => {
    const { stream, show, texts: fired } = open();
    const symbols = [EAN, OTHER_EAN].map((text, index) => ({
      text,
      x: 170 + 300 * index,
      pixelsPerModule: 2,
    }));
    show(renderFrame({ symbols }), 2);
    expect(fired().sort()).toEqual([EAN, OTHER_EAN]);
    expect(texts(stream.visible).sort()).toEqual([EAN, OTHER_EAN]);
  });

  test('whose add-on comes into view later', () => {
    const { show, texts } = open();
    show(held({ pixelsPerModule: 2 }), 0.3);
    show(held({ pixelsPerModule: 2, text: `${EAN} 54495`, x: 378 }), 0.5);
    expect(texts()).toEqual([EAN]);
  });

  test('while the camera changes its resolution', () => {
    const { show, texts } = open();
    show(code, 0.3);
    show(renderBarcode({ text: EAN, width: 1280, height: 720, pixelsPerModule: 5 }), 0.3);
    show(code, 0.3);
    expect(texts()).toEqual([EAN]);
  });
});

describe('evidence', () => {
  test('reads a clip that is blurred by 0.9 modules', () => {
    const { show, texts } = open();
    show(held({ blur: 0.9, angle: 12 }, 10), 0.33);
    expect(texts()).toEqual([EAN]);
  });

  test('adds up, so that a clip reads where no single frame does', () => {
    // In each frame another digit is halfway to the one most like it: 1 to 7, or 2 to 8.
    const text = '400638121212';
    const [own, rival] = [text, '400638187878'].map((digits) =>
      barWidths({ format: 'ean_13', text: digits }),
    );
    const frames = [32, 36, 40, 44, 48].map((first, seed) => {
      const widths = own.map((width, at) =>
        at >= first && at < first + 4 ? (width + rival[at]) / 2 : width,
      );
      return renderBarcode({ widths, blur: 0.9, noise: 2, seed });
    });
    expect(frames.flatMap((frame) => decoder.decode(frame))).toEqual([]);
    const { show, texts } = open();
    show(frames, 0.17);
    expect(texts()).toEqual([decoder.decode(renderBarcode({ widths: own }))[0].rawValue]);
  });

  test('reads noisy clips until the bars drown, and none wrongly', () => {
    const random = seededRandom(3);
    for (let noise = 6; noise <= 30; noise += 3) {
      const text = randomEan13(random);
      const scene = { text, blur: 1.1, pixelsPerModule: 2, barHeight: 20, ink: 90, paper: 170, noise };
      const { show, texts } = open();
      show(held({ ...scene, width: 400, height: 200, x: 200, y: 100 }, 30), 1);
      expect(noise <= 15 ? [[text]] : [[], [text]], `noise ${noise}`).toContainEqual(texts());
    }
  });

  test.each([0, 0.7, 1.1])('never adds up to a reading of a wrong check digit, blurred by %d', (blur) => {
    const { show, texts } = open();
    show(held({ widths: withWrongCheckDigit(EAN), blur }, 8), 5);
    expect(texts()).toEqual([]);
  });
});

test('visible follows the code, and barsInView the bars, until they have gone', () => {
  const { stream, show } = open();
  expect(stream).toMatchObject({ visible: [], barsInView: false, hint: null });
  show(code, 0.2);
  show(held({ x: 360, y: 200 }), 0.1);
  expect(stream.barsInView).toBe(true);
  expect(texts(stream.visible)).toEqual([EAN]);
  expect(distance(centreOf(stream.visible[0]), { x: 360, y: 200 })).toBeLessThan(10);
  show(blank, 1);
  expect(stream).toMatchObject({ visible: [], barsInView: false, hint: null });
});

test('streams of one decoder are apart from each other and from its stills', () => {
  const [first, second] = [open(), open()];
  for (let turn = 0; turn < 10; turn++) {
    first.show(code, 0.033);
    expect(texts(decoder.decode(other[0]))).toEqual([OTHER_EAN]);
    second.show(turn < 5 ? other : code, 0.033);
  }
  expect([first.texts(), second.texts()]).toEqual([[EAN], [OTHER_EAN, EAN]]);
});

test('a clock that starts again, as a looping video has, does not silence the stream', () => {
  const { stream } = open();
  const play = (frames, from: number, count: number) =>
    Array.from({ length: count }, (_, index) => stream.push(frames, from + 33 * index)).flat();
  expect(texts(play(code[0], Date.UTC(2030, 0), 5))).toEqual([EAN]);
  play(blank, 0, 40);
  expect(texts(play(code[0], 1320, 5))).toEqual([EAN]);
});

test.each([undefined, Number.NaN, '0'])('a time of %j is refused', async (time: any) => {
  await expectError(() => open().stream.push(blank, time), 'invalid-frame', /time in milliseconds/);
});
