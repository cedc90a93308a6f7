import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { libraryFolder } from '../../tests/browser/support/server.mjs';
import { gridOf, renderFrame, toRgba } from '../../tests/support/index.mjs';
import { watchHeaps } from '../../tests/support/wasm-heaps.mjs';

export const MAX_HEAP_BYTES = 16_000_000;

/** A second of video, which is long enough for the last scene's codes to count as gone. */
const FRAMES_PER_SCENE = 30;

/** @param {number} bytes */
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;

/**
 * A symbol with as many digits as its format can hold.
 * @type {(format: 'qr_code' | 'data_matrix' | 'aztec' | 'pdf417', digits: number, encoderOptions?: Record<string, unknown>) => import('../../tests/support/frames.mjs').PlacedSymbol}
 */
function fullSymbol(format, digits, encoderOptions = {}) {
  const text = Array.from({ length: digits }, (_, index) => Math.floor(index ** 1.5) % 10).join('');
  return { format, text, grid: gridOf({ format, text, encoderOptions }) };
}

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
  {
    symbols: [
      { format: 'qr_code', text: 'https://example.com/soak', blur: 0.6, pixelsPerModule: 5, angle: 20 },
    ],
    reads: true,
  },
  { symbols: [{ ...fullSymbol('qr_code', 7089, { eclevel: 'L' }), pixelsPerModule: 3.6 }], reads: true },
  { symbols: [{ format: 'qr_code', text: 'Too blurred to read', blur: 2, pixelsPerModule: 5 }] },
  { symbols: [{ ...fullSymbol('data_matrix', 3116), pixelsPerModule: 4, angle: 3 }], reads: true },
  {
    symbols: [{ ...fullSymbol('aztec', 3832, { eclevel: 5, layers: 32 }), pixelsPerModule: 4 }],
    reads: true,
  },
  {
    symbols: [
      {
        ...fullSymbol('pdf417', 2710, { eclevel: 0, columns: 16, fixedeclevel: true }),
        pixelsPerModule: 3.2,
      },
    ],
    reads: true,
  },
  {
    symbols: [
      { text: '9780306406157', x: 300, y: 200 },
      { format: 'micro_qr_code', text: 'SOAK', x: 700, y: 200, pixelsPerModule: 6 },
      { format: 'data_matrix', text: 'Grüße', x: 1000, y: 200, pixelsPerModule: 6, angle: 130 },
      { format: 'rm_qr_code', text: 'A narrow label', x: 600, y: 550, pixelsPerModule: 5 },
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
    return {
      takes: scene.rgba ? takes.map(toRgba) : takes,
      texts,
      due: scene.reads ? texts.length : 0,
      owed: 0,
    };
  });
  /** @type {typeof import('guardbar')} */
  const { createDecoder } = await import(pathToFileURL(path.join(libraryFolder, 'node.js')).href);
  const heaps = watchHeaps();
  const stream = (await createDecoder({ formats: ['all'] })).stream();
  heaps.stop();

  const round = scenes.length * FRAMES_PER_SCENE;
  let [warmHeap, reads, due, wrong] = [0, 0, 0, 0];
  for (let frame = 0; frame < round + frames; frame++) {
    if (frame === round) [warmHeap] = heaps.sizes();
    const scene = scenes[Math.floor(frame / FRAMES_PER_SCENE) % scenes.length];
    // The last scene may be cut short.
    const whole = frame - (frame % FRAMES_PER_SCENE) + FRAMES_PER_SCENE <= round + frames;
    if (whole && frame % FRAMES_PER_SCENE === 0) {
      due += scene.due;
      scene.owed += scene.due;
    }
    for (const { rawValue } of stream.push(scene.takes[frame % scene.takes.length], (frame * 1000) / 30)) {
      if (!scene.texts.includes(rawValue)) wrong++;
      else if (whole && scene.due) {
        reads++;
        scene.owed--;
      }
    }
  }

  const [heap] = heaps.sizes();
  // A scene that fires twice must not make up for one that is missed.
  const amiss = scenes.flatMap(({ owed }, index) => (owed ? [`, ${-owed} in scene ${index}`] : []));
  return [
    { what: 'wasm heap under 16 MB', found: megabytes(heap), holds: heap > 0 && heap < MAX_HEAP_BYTES },
    { what: 'wasm heap flat', found: `${heap - warmHeap} bytes more`, holds: heap === warmHeap },
    {
      what: 'one read for each presentation',
      found: `${reads} of ${due}${amiss.join('')}`,
      holds: amiss.length === 0,
    },
    { what: 'wrong reads', found: wrong, holds: wrong === 0 },
  ];
}
