import { beforeAll, describe, expect, test } from 'vitest';
import { EAN, useLibraryPages } from './camera/fixture.ts';
import { renderBarcode, renderFrame, toPng, useServer } from './support/index.ts';
import { workerAfter } from './support/pages.mjs';

const script = `
import { BarcodeDetector } from '/lib/detector.js';
window.Detector = BarcodeDetector;
window.load = (src, image = new Image()) =>
  new Promise((done) => Object.assign(image, { src, onload: () => done(image), onerror: () => done(image) }));
window.loadInSvg = (href) =>
  new Promise((done) => {
    const image = document.createElementNS('http://www.w3.org/2000/svg', 'image');
    image.onload = image.onerror = () => done(image);
    image.setAttribute('href', href);
  });
window.paint = (image, canvas = document.createElement('canvas')) => {
  Object.assign(canvas, { width: image.width, height: image.height }).getContext('2d').drawImage(image, 0, 0);
  return canvas;
};
window.pixels = (image) => paint(image).getContext('2d').getImageData(0, 0, image.width, image.height);
/** The values found, or the name of the error. */
window.outcome = (source, options) =>
  new BarcodeDetector(options).detect(source).then(
    (codes) => codes.map((code) => code.rawValue),
    (error) => (error instanceof DOMException || error instanceof TypeError ? error.name : error.code),
  );`;

const routes: Record<string, Uint8Array | string> = {
  '/broken.png': 'not a picture',
  '/empty.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>',
};
const code = renderBarcode({ text: EAN });
const { open, server } = useLibraryPages(
  { script, routes, headers: { 'content-security-policy': '' } },
  { frames: [code] },
);
const elsewhere = useServer({});

beforeAll(async () => {
  routes['/code.png'] = await toPng(code);
  routes['/blank.png'] = await toPng(renderFrame());
  elsewhere.routes['/code.png'] = routes['/code.png'];
});

/** What `detect` gives for each named source, an expression that may use `image`. */
async function outcomes(sources: Record<string, string>, options = '{}') {
  const { run } = await open();
  const found: Record<string, unknown> = {};
  for (const [name, source] of Object.entries(sources)) {
    found[name] = await run(`const image = await load('/code.png'); return outcome(${source}, ${options})`);
  }
  return found;
}

async function expectForEach(sources: Record<string, string>, expected: unknown, options?: string) {
  const all = Object.fromEntries(Object.keys(sources).map((name) => [name, expected]));
  expect(await outcomes(sources, options)).toEqual(all);
}

test('lists the standard’s formats, without loading the wasm', async () => {
  const { get } = await open();
  expect(await get('Detector.getSupportedFormats().then((list) => list.join(" "))')).toBe(
    'aztec codabar code_128 code_39 code_93 data_matrix ean_13 ean_8 itf pdf417 qr_code upc_a upc_e',
  );
  expect(await get('String(new Detector())')).toBe('[object BarcodeDetector]');
  expect(server.requests).not.toContain('/lib/guardbar.wasm');
});

test('throws a TypeError for an empty, unknown or invalid format', async () => {
  const { run } = await open();
  const attempt = (options: string) => run(`try { new Detector(${options}); } catch (e) { return e.name; }`);
  for (const formats of [
    '[]',
    '["unknown"]',
    '["ean_13", "unknown"]',
    '["EAN_13"]',
    '["databar"]',
    '"itf"',
    'null',
  ]) {
    expect(await attempt(`{ formats: ${formats} }`), formats).toBe('TypeError');
  }
  expect(await attempt('"ean_13"')).toBe('TypeError');
  for (const valid of ['', 'null', '{}', '{ formats: new Set(["itf"]) }', '{ formats: ["qr_code"] }']) {
    expect(await attempt(valid), valid).toBeUndefined();
  }
});

test('searches for the formats asked for', async () => {
  const { run } = await open();
  const search = (formats: string[]) =>
    run(`return outcome(await load('/code.png'), { formats: ${JSON.stringify(formats)} })`);
  expect(await search(['qr_code', 'ean_13'])).toEqual([EAN]);
  expect(await search(['code_128'])).toEqual([]);
  expect(await search(['qr_code'])).toEqual([]);
});

test('reads every ImageBitmapSource', () =>
  expectForEach(
    {
      HTMLImageElement: 'image',
      SVGImageElement: 'await loadInSvg("/code.png")',
      HTMLVideoElement: `await navigator.mediaDevices.getUserMedia({ video: true }).then(async (srcObject) => {
        const video = Object.assign(document.querySelector('video'), { srcObject });
        await video.play();
        return video;
      })`,
      HTMLCanvasElement: 'paint(image)',
      OffscreenCanvas: 'paint(image, new OffscreenCanvas(1, 1))',
      ImageBitmap: 'await createImageBitmap(image)',
      VideoFrame: 'window.frame = new VideoFrame(image, { timestamp: 0 })',
      Blob: 'await (await fetch("/code.png")).blob()',
      ImageData: 'pixels(image)',
      'ImageData of floats': `paint(image).getContext('2d').getImageData(0, 0, 640, 480, { pixelFormat: 'rgba-float16' })`,
      'a canvas of another window': `paint(image,
        document.body.appendChild(document.createElement('iframe')).contentDocument.createElement('canvas'))`,
    },
    [EAN],
  ));

test('reads the picture as it was at the call, and leaves the source open', async () => {
  const { run } = await open();
  const found = await run(`const image = await load('/code.png');
    const [data, canvas, bitmap] = [pixels(image), paint(image), await createImageBitmap(image)];
    const pending = [data, canvas, bitmap].map((source) => outcome(source));
    data.data.fill(255);
    canvas.width = 10;
    return [await Promise.all(pending), bitmap.width];`);
  expect(found).toEqual([[[EAN], [EAN], [EAN]], 640]);
});

test('gives [] for no code and for zero size', () =>
  expectForEach(
    {
      'a blank image': 'await load("/blank.png")',
      'an image of no size': 'await load("/empty.svg")',
      'a canvas of no width': 'Object.assign(paint(image), { width: 0 })',
      'an OffscreenCanvas of no height': 'new OffscreenCanvas(10, 0)',
      'an OffscreenCanvas with no context': 'new OffscreenCanvas(10, 10)',
      'a canvas with no context': 'document.createElement("canvas")',
      'an SVG image of no size': 'await loadInSvg("/empty.svg")',
      'one pixel': 'new ImageData(1, 1)',
    },
    [],
  ));

test('rejects broken, unready and closed input with an InvalidStateError', () =>
  expectForEach(
    {
      'a broken image': 'await load("/broken.png")',
      'a broken SVG image': 'await loadInSvg("/broken.png")',
      'an image with no source': 'new Image()',
      'an image still loading': 'Object.assign(new Image(), { src: "/code.png?again" })',
      'a video with no frame': 'document.createElement("video")',
      'a closed bitmap': 'await createImageBitmap(image).then((bitmap) => (bitmap.close(), bitmap))',
      'a closed VideoFrame': '((frame) => (frame.close(), frame))(new VideoFrame(image, { timestamp: 0 }))',
      'transferred ImageData': '((data) => (data.data.buffer.transfer(), data))(pixels(image))',
      'a Blob of text': 'new Blob(["not a picture"])',
      'an empty Blob': 'new Blob()',
      'half a header': '(await (await fetch("/code.png")).blob()).slice(0, 30)',
    },
    'InvalidStateError',
  ));

test.each(['{}', '{ formats: ["qr_code"] }'])(
  'rejects cross-origin pixels with a SecurityError: %s',
  (options) => {
    const foreign = `await load('${elsewhere.url}/code.png')`;
    const sources = {
      image: foreign,
      canvas: `paint(${foreign})`,
      bitmap: `await createImageBitmap(${foreign})`,
    };
    return expectForEach(sources, 'SecurityError', options);
  },
);

test('rejects anything else with a TypeError', () =>
  expectForEach(
    {
      nothing: 'undefined',
      null: 'null',
      address: '"/code.png"',
      element: 'document.body',
      bytes: 'new Uint8Array(4)',
      'a look-alike': '{ data: new Uint8Array(4), width: 1, height: 1 }',
    },
    'TypeError',
  ));

test('wasmUrl moves the wasm, and a failure to load it is a GuardbarError', () =>
  expectForEach({ image: 'image' }, 'wasm-unreachable', '{ wasmUrl: "/nowhere.wasm" }'));

test.each([0, 20, 90, 180, 250])('gives four corners clockwise from the top left, at %i°', async (angle) => {
  const turned = await toPng(renderBarcode({ text: EAN, angle }));
  const { run } = await open({ routes: { '/turned.png': turned } });
  const [keys, isRect, { boundingBox, cornerPoints, format }] = await run(`
    const [code] = structuredClone(await new Detector().detect(await load('/turned.png')));
    return [Object.keys(code), code.boundingBox instanceof DOMRectReadOnly, JSON.parse(JSON.stringify(code))];`);
  expect([keys, isRect, format]).toEqual([
    ['boundingBox', 'cornerPoints', 'format', 'rawValue'],
    true,
    'ean_13',
  ]);
  const quadrant = ({ x, y }: any) => `${y < 240 ? 'top' : 'bottom'} ${x < 320 ? 'left' : 'right'}`;
  expect(cornerPoints.map(quadrant)).toEqual(['top left', 'top right', 'bottom right', 'bottom left']);
  expect(boundingBox.left).toBeCloseTo(Math.min(...cornerPoints.map(({ x }: any) => x)));
  expect(boundingBox.bottom).toBeCloseTo(Math.max(...cornerPoints.map(({ y }: any) => y)));
});

describe('keeps the page’s thread free', () => {
  const WORKER = 'detector-worker.js';
  const PLAY = `const video = document.querySelector('video');
    video.srcObject = await navigator.mediaDevices.getUserMedia({ video: true });
    await video.play();
    const detector = new Detector();
    const values = async (source) => (await detector.detect(source)).map((code) => code.rawValue);`;

  function forbidDecodingHere() {
    WebAssembly.instantiate = () => Promise.reject(new Error('On the main thread'));
    OffscreenCanvasRenderingContext2D.prototype.getImageData = null as any;
  }

  test('by reading every kind of source in one worker', async () => {
    const { get, run } = await open({ prepare: forbidDecodingHere });
    const found = await run(`${PLAY} const image = await load('/code.png');
      const frame = new VideoFrame(video);
      const found = await Promise.all([video, frame, image, paint(image), pixels(image)].map(values));
      return [found, frame.format]`);
    expect(found).toEqual([Array(5).fill([EAN]), 'I420']);
    expect(await get('probe.workersStarted')).toBe(1);
  });

  test('and holds no backlog of a camera’s frames', async () => {
    const { run } = await open({ prepare: forbidDecodingHere });
    const [held, found, left] = await run(`${PLAY}
      const pending = Array.from({ length: 40 }, () => values(video));
      await 0; await 0;
      return [probe.held().videoFrames, await Promise.all(pending), probe.held().videoFrames]`);
    expect(held).toBeLessThanOrEqual(2);
    expect([found, left]).toEqual([Array(40).fill([EAN]), 0]);
  });

  test('and gives each of many calls on one canvas its own picture’s codes', async () => {
    const { run } = await open();
    const found = await run(`const images = [await load('/code.png'), await load('/blank.png')];
      const canvas = document.createElement('canvas');
      return Promise.all(Array.from({ length: 24 }, (_, n) => outcome(paint(images[n % 2], canvas))))`);
    expect(found).toEqual(Array.from({ length: 24 }, (_, n) => (n % 2 ? [] : [EAN])));
  });

  test('but reads there where no worker may start', async () => {
    const { get, run } = await open({ headers: { 'content-security-policy': "worker-src 'none'" } });
    expect(await run(`${PLAY} return values(video)`)).toEqual([EAN]);
    expect(await get('probe.held()')).toMatchObject({ workers: 0, videoFrames: 0 });
  });

  test('and turns to bitmaps where a VideoFrame keeps its pixels', async () => {
    const worker = workerAfter('VideoFrame.prototype.copyTo = () => Promise.reject(new Error())', WORKER);
    const { run } = await open({ routes: { ...routes, [`/lib/${WORKER}`]: worker } });
    expect(await run(`${PLAY} return values(video)`)).toEqual([EAN]);
  });

  test('and ends the worker when idle or crashed, and starts another', async () => {
    const prepare = () => {
      const { setTimeout } = window;
      Object.assign(window, {
        setTimeout: (run: any, ms: number) => setTimeout(run, ms === 10_000 ? 0 : ms),
      });
    };
    const crashOn =
      "addEventListener('message', (e) => { if (e.data.still?.width === 7) { e.stopImmediatePropagation(); throw new Error('crash'); } })";
    const { run, eventually } = await open({
      prepare,
      routes: { ...routes, [`/lib/${WORKER}`]: workerAfter(crashOn, WORKER) },
    });
    expect(await run('return outcome(new ImageData(7, 7))')).toBe('worker-crashed');
    for (let call = 0; call < 2; call++) {
      expect(await run("return outcome(await load('/code.png'))")).toEqual([EAN]);
      await eventually('probe.held().workers').toBe(0);
    }
  });
});

describe('the polyfill', () => {
  test('works in a worker', async () => {
    const worker = `import '/lib/polyfill.js';
      const detect = (source) => new BarcodeDetector().detect(source).then(([code]) => code.rawValue, String);
      onmessage = async ({ data }) => postMessage(await Promise.all(data.map(detect)));`;
    const { run } = await open({ routes: { ...routes, '/detect.js': worker } });
    const found = await run(`const image = await load('/code.png');
      const worker = new Worker('/detect.js', { type: 'module' });
      worker.postMessage([await createImageBitmap(image), pixels(image), await (await fetch('/code.png')).blob()]);
      return new Promise((done) => (worker.onmessage = ({ data }) => done(data)));`);
    expect(found).toEqual([EAN, EAN, EAN]);
  });
});
