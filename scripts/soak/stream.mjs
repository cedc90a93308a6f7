import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { libraryFolder } from '../../tests/browser/support/server.mjs';
import { renderFrame, toRgba } from '../../tests/support/index.mjs';
import { watchHeaps } from '../../tests/support/wasm-heaps.mjs';

export const MAX_HEAP_BYTES = 16_000_000;

/** A second of video, which is long enough for the last scene's codes to count as gone. */
const FRAMES_PER_SCENE = 30;

/** @param {number} bytes */
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;

/** @type {(import('../../tests/support/frames.mjs').Scene & { reads?: boolean, rgba?: boolean })[]} */
const SCENES = [
  { background: 0, noise: 0 },
  { symbols: [{ text: '4006381333931', angle: 10 }], reads: true },
  { noise: 4 },
  { symbols: [{ text: '5901234123457', angle: 185, blur: 0.9, pixelsPerModule: 4 }], reads: true },
  { noise: 60 },
  { symbols: [{ format: 'code_128', text: 'Soak 128', angle: 80 }], reads: true, rgba: true },
  { background: 255, noise: 0 },
  { symbols: [{ text: '9780201379624', blur: 2.5 }] },
  { symbols: [{ text: '8711253001202', x: 1250, pixelsPerModule: 5 }] },
  {
    symbols: [
      { format: 'upc_a', text: '036000291452', x: 300, y: 200 },
      { format: 'ean_8', text: '96385074', x: 900, y: 250, angle: 45 },
      { format: 'itf', text: '10012345678902', x: 600, y: 560 },
    ],
    reads: true,
  },
];

/**
 * Pushes scene after scene. The first round, in which the buffers reach their size, is not counted.
 * @param {number} frames
 * @returns {Promise<import('../soak.mjs').Check[]>}
 */
export async function soakStream(frames) {
  const scenes = SCENES.map((scene) => {
    const takes = [1, 2, 3].map((seed) =>
      renderFrame({ width: 1280, height: 720, noise: 3, seed, ...scene }),
    );
    const texts = (scene.symbols ?? []).map(({ text }) => text);
    return { takes: scene.rgba ? takes.map(toRgba) : takes, texts, due: scene.reads ? texts.length : 0 };
  });
  /** @type {typeof import('guardbar')} */
  const { createDecoder } = await import(pathToFileURL(path.join(libraryFolder, 'node.js')).href);
  const heaps = watchHeaps();
  const stream = (await createDecoder()).stream();
  heaps.stop();

  const round = scenes.length * FRAMES_PER_SCENE;
  let [warmHeap, reads, due, wrong] = [0, 0, 0, 0];
  for (let frame = 0; frame < round + frames; frame++) {
    if (frame === round) [warmHeap] = heaps.sizes();
    const scene = scenes[Math.floor(frame / FRAMES_PER_SCENE) % scenes.length];
    // The last scene may be cut short.
    const whole = frame - (frame % FRAMES_PER_SCENE) + FRAMES_PER_SCENE <= round + frames;
    if (whole && frame % FRAMES_PER_SCENE === 0) due += scene.due;
    for (const { rawValue } of stream.push(scene.takes[frame % scene.takes.length], (frame * 1000) / 30)) {
      if (!scene.texts.includes(rawValue)) wrong++;
      else if (whole && scene.due) reads++;
    }
  }

  const [heap] = heaps.sizes();
  return [
    { what: 'wasm heap under 16 MB', found: megabytes(heap), holds: heap > 0 && heap < MAX_HEAP_BYTES },
    { what: 'wasm heap flat', found: `${heap - warmHeap} bytes more`, holds: heap === warmHeap },
    { what: 'one read for each presentation', found: `${reads} of ${due}`, holds: reads === due },
    { what: 'wrong reads', found: wrong, holds: wrong === 0 },
  ];
}
