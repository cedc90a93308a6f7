import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createDecoder, scan } from 'guardbar';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { declaringSize } from '../support/image-files.mjs';
import { watchHeaps } from '../support/wasm-heaps.mjs';
import {
  EAN,
  expectError,
  openDecoder,
  player,
  renderBarcode,
  renderFrame,
  texts,
  toPng,
} from './support.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const MB = 2 ** 20;
const PAGE = 65_536;
const small = renderBarcode({ text: EAN });
const large = renderBarcode({ text: EAN, width: 8000, height: 6000, blur: 0.6 });

let heaps: ReturnType<typeof watchHeaps>;
beforeEach(() => {
  heaps = watchHeaps();
});
afterEach(() => {
  heaps.stop();
  vi.restoreAllMocks();
});

const { grow } = WebAssembly.Memory.prototype;

/** Refuses growth past a size, as a browser on a small device does. */
function capHeaps(bytes: number) {
  return vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(function (this: any, pages) {
    if (this.buffer.byteLength + pages * PAGE > bytes) throw new RangeError('Out of memory');
    return grow.call(this, pages);
  });
}

async function expectHeapsToShrinkTo(bytes: number) {
  const held = async () => {
    // A WeakRef holds on to what it gave out until the task ends.
    await new Promise(setImmediate);
    collectGarbage();
    return heaps.sizes().reduce((sum, size) => sum + size, 0);
  };
  await expect.poll(held, { timeout: 20_000 }).toBeLessThanOrEqual(bytes);
}

describe('the size limit', () => {
  test.each([
    [65_536, 1],
    [1, 65_536],
    [16_385, 16_384],
    [2 ** 32, 2 ** 32],
  ])('refuses a frame of %i × %i before the heap grows', async (width, height) => {
    const decoder = await openDecoder();
    const [before] = heaps.sizes();
    const frame = { data: small.data, width, height };
    await expectError(() => decoder.decode(frame), 'image-too-large', /268 megapixels and 65535 a side/);
    await expectError(() => scan(frame), 'image-too-large', `${width} × ${height}`);
    expect(heaps.sizes()[0]).toBe(before);
  });

  test("refuses from a file's header, with no image library and no wasm", async () => {
    const file = await declaringSize('png', 60_000, 60_000);
    // Cut off after the size, so that any decoder that saw it would call it broken.
    await expectError(
      () => scan(file.subarray(0, 24), { wasmUrl: 'absent' }),
      'image-too-large',
      /60000 × 60000/,
    );
  });

  test.each([
    [65_535, 40],
    [40, 65_535],
    [16_320, 12_240],
  ])('lets %i × %i through', async (width, height) => {
    const place = width > height ? { x: width - 300 } : { y: height - 300, angle: 90 };
    expect(texts(await scan(renderBarcode({ text: EAN, width, height, ...place })))).toEqual([EAN]);
  });
});

describe('running out of memory', () => {
  const CALLS = {
    decode: (decoder, frame) => decoder.decode(frame),
    inspect: (decoder, frame) => decoder.inspect(frame).barcodes,
    push: (decoder, frame) => {
      const stream = decoder.stream();
      try {
        return [0, 33, 66, 99].flatMap((time) => stream.push(frame, time));
      } finally {
        stream.dispose();
      }
    },
  };

  test.each(Object.entries(CALLS))(
    'at any point of %s is an error that leaves it usable',
    async (_, call) => {
      const frame = renderBarcode({ text: EAN, width: 3000, height: 2000, pixelsPerModule: 8 });
      const outcomes = new Set();
      for (let spare = 0; spare < 64 * MB && !outcomes.has(EAN); spare += MB / 2) {
        const decoder = await openDecoder();
        call(decoder, small);
        const cap = heaps.sizes().at(-1)! + spare;
        const limit = capHeaps(cap);
        try {
          outcomes.add(texts(call(decoder, frame)).join());
        } catch (error: any) {
          outcomes.add(error.code ?? error);
        }
        expect(texts(call(decoder, small)), `under ${cap / MB} MB`).toEqual([EAN]);
        limit.mockRestore();
        expect(texts(call(decoder, frame)), `after ${cap / MB} MB`).toEqual([EAN]);
      }
      expect([...outcomes]).toEqual(['out-of-memory', EAN]);
    },
  );

  test('in scan is an error, and the next scan reads', async () => {
    capHeaps(16 * MB);
    await expectError(() => scan(large), 'out-of-memory', /Scale it down/);
    expect(texts(await scan(small))).toEqual([EAN]);
  });

  test('while loading is an error too', async () => {
    vi.spyOn(WebAssembly, 'instantiate').mockRejectedValue(new RangeError('Out of memory'));
    await expectError(() => createDecoder(), 'out-of-memory', /memory/);
  });
});

describe('memory is given back', () => {
  test('after a huge photo, while a stream goes on', async () => {
    const { show, texts: fired } = player((await openDecoder()).stream());
    show(renderFrame(), 0.1);
    // The first ends any engine from before the watch began, so that the second's is seen.
    await scan(large);
    expect(texts(await scan(await toPng(large)))).toEqual([EAN]);
    expect(Math.max(...heaps.sizes())).toBeGreaterThan(large.data.length);
    await expectHeapsToShrinkTo(16 * MB);
    show(small, 0.1);
    expect(fired()).toEqual([EAN]);
  });

  test('by dispose, though the decoder, a stream and their results are still held', async () => {
    const decoder = await createDecoder();
    const held = [decoder, decoder.stream(), decoder.decode(large), decoder.inspect(small)];
    expect(heaps.sizes()[0]).toBeGreaterThan(large.data.length);
    decoder.dispose();
    await expectHeapsToShrinkTo(0);
    expect(held).toHaveLength(4);
  });
});

test('the heap stays flat and under 16 MB at 720p, through frames, stills and new streams', async () => {
  const decoder = await openDecoder();
  const scene = { text: EAN, width: 1280, height: 720, noise: 3 };
  const frames = [
    renderBarcode(scene),
    renderBarcode({ ...scene, blur: 0.9, angle: 40 }),
    renderFrame(scene),
  ];
  const round = () => {
    const stream = decoder.stream();
    const { show } = player(stream);
    for (const frame of frames) {
      show(frame, 0.1);
      decoder.inspect(frame);
    }
    stream.dispose();
    return heaps.sizes()[0];
  };
  const sizes = Array.from({ length: 25 }, round);
  expect(sizes.at(-1)).toBe(sizes[2]);
  expect(sizes.at(-1)).toBeLessThan(16 * MB);
});
