import { expect, test } from 'vitest';
import { EAN, openDecoder, player, renderBarcode, renderFrame } from './support.ts';

const clip = (scene: (index: number) => object) =>
  Array.from({ length: 12 }, (_, seed) => renderBarcode({ text: EAN, noise: 2, seed, ...scene(seed) }));

/** Burns out a patch that covers the bars' full height. */
function withGlare(frame) {
  const levels = new Uint8ClampedArray(frame.data.buffer);
  for (let index = 0; index < levels.length; index++) {
    const [x, y] = [index % frame.width, Math.floor(index / frame.width)];
    levels[index] += 900 * Math.exp(-(((x - 350) / 35) ** 2) - ((y - 240) / 130) ** 2);
  }
  return frame;
}

/** Each is past what can be read, so that a hint is due. */
const SCENES = {
  'move-closer': () => clip(() => ({ pixelsPerModule: 1, blur: 2.2 })),
  'move-back': () => clip(() => ({ pixelsPerModule: 4, blur: 2.5 })),
  'hold-still': () => clip((index) => ({ blur: 2.5, x: 260 + 20 * Math.abs(index - 6) })),
  'more-light': () =>
    clip(() => ({ format: 'code_128', text: 'Aisle 7', ink: 8, paper: 45, background: 35, blur: 1.6 })),
  glare: () => clip(() => ({ paper: 190, background: 150 })).map(withGlare),
  'partly-out-of-view': () => clip(() => ({ x: 60 })),
};

const changes = (hints) => hints.filter((hint, index) => index > 0 && hint !== hints[index - 1]).length;

test.each(Object.entries(SCENES))(
  '%s comes, stays steady, and goes once the code reads',
  async (hint, draw) => {
    const { show, hints, texts } = player((await openDecoder()).stream());
    show(draw(), 3);
    expect(texts()).toEqual([]);
    expect(new Set(hints.slice(45))).toEqual(new Set([hint]));
    expect(changes(hints)).toBeLessThanOrEqual(2);
    show(renderBarcode({ text: EAN }), 1);
    expect(texts()).toEqual([EAN]);
    expect(hints.at(-1)).toBeNull();
  },
);

test('there is none for an empty scene, a code that reads, or one bad frame', async () => {
  const { show, hints } = player((await openDecoder()).stream());
  show(renderFrame({ noise: 3 }), 1);
  show(renderBarcode({ text: EAN, x: 60 }), 0.033);
  show(renderBarcode({ text: EAN }), 2);
  expect(new Set(hints)).toEqual(new Set([null]));
});

test('a hint goes when the bars do', async () => {
  const { show, hints } = player((await openDecoder()).stream());
  show(SCENES['partly-out-of-view'](), 2);
  expect(hints.at(-1)).not.toBeNull();
  show(renderFrame(), 2);
  expect(hints.at(-1)).toBeNull();
});

test('two causes in alternate frames do not make it flicker', async () => {
  const { show, hints } = player((await openDecoder()).stream());
  show([SCENES['move-back']()[0], SCENES['partly-out-of-view']()[0]], 4);
  expect(changes(hints)).toBeLessThanOrEqual(3);
});
