import { describe, expect, test } from 'vitest';
import { renderBarcode, renderFrame } from '../support/index.ts';
import { workerAfter } from '../support/pages.mjs';
import { EAN, NOTHING_HELD, OTHER_EAN, useLibraryPages } from './fixture.ts';

const { open, chromium } = useLibraryPages();
const code = renderBarcode({ text: EAN });
const blank = renderFrame();

describe.each([
  ['auto', 'videoFrames', 'rgba'],
  ['canvas', 'rgba', 'videoFrames'],
])('capture: %s', (capture, used, unused) => {
  test('reads the camera in a worker, and places the code in the camera’s pixels', async () => {
    chromium.play([renderBarcode({ text: EAN, width: 1280, height: 720, x: 400, y: 250 })]);
    const { page, get, run, eventually } = await open();
    await run(`await create({ capture: '${capture}' }).start()`);
    await eventually('heard.scan').toEqual([EAN]);

    const { format, gtin, boundingBox } = await get('heard.barcodes[0]');
    expect([format, gtin]).toEqual(['ean_13', `0${EAN}`]);
    expect(Math.abs(boundingBox.x - (400 - (95 * 3) / 2))).toBeLessThan(6);
    expect(Math.abs(boundingBox.y + boundingBox.height / 2 - 250)).toBeLessThan(12);
    expect(await get('scanner.visible.map((code) => code.rawValue)')).toEqual([EAN]);
    expect(await get(`probe.sent.${used}`)).toBeGreaterThan(0);
    expect(await get(`probe.sent.${unused}`)).toBe(0);
    expect(page.problems).toEqual([]);
  });

  test('reads a clip blurred by 0.9 modules', async () => {
    const shaky = (seed: number) =>
      renderBarcode({ text: EAN, blur: 0.9, noise: 3, seed, x: 318 + seed * 0.7, angle: 4 + seed * 0.1 });
    chromium.play([1, 2, 3, 4, 5, 6].map(shaky));
    const { run, eventually } = await open();
    await run(`await create({ capture: '${capture}' }).start()`);
    await eventually('heard.scan').toEqual([EAN]);
  });
});

test('asks for 720p from a rear camera, and plays it inline and muted', async () => {
  const { get, run } = await open();
  await run('await create().start()');
  expect(await get('probe.requests')).toEqual([
    { audio: false, video: { facingMode: 'environment', width: { ideal: 1280 }, height: { ideal: 720 } } },
  ]);
  expect(await get('[video.muted, video.playsInline, video.paused]')).toEqual([true, true, false]);
});

test('keeps one frame in flight, and drops those that come while the worker is busy', async () => {
  chromium.play([code]);
  const holdReplies = `const post = postMessage; self.held = [];
    self.postMessage = (reply) => (reply.reading && held ? held.push(reply) : post(reply));
    self.release = () => { held.forEach((reply) => post(reply)); held = null; }`;
  const { get, run, eventually, worker } = await open({
    routes: { '/lib/worker.js': workerAfter(holdReplies) },
  });
  await run(`await create().start();
    for (let i = 0; i < 10; i++) await new Promise((next) => video.requestVideoFrameCallback(next));`);
  expect(await get('probe.sent.videoFrames')).toBe(1);
  await (await worker()).evaluate('release()');
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('probe.mostInFlight')).toBe(1);
});

test.each([
  ['is not displayed', 'video.hidden = true'],
  ['never was in the page', 'video = document.createElement("video")'],
  ['has no frame callback', 'delete HTMLVideoElement.prototype.requestVideoFrameCallback'],
])('reads from a video that %s', async (_, change) => {
  chromium.play([blank, blank, blank, code, code, code, code, code, code]);
  const { run, eventually } = await open();
  await run(`${change}; await create().start()`);
  await eventually('heard.scan[0]').toBe(EAN);
});

describe('turns to the canvas', () => {
  const refuseCopies = workerAfter('VideoFrame.prototype.copyTo = () => Promise.reject(new Error())');
  test.each([
    ['where there is no VideoFrame', 'delete window.VideoFrame', () => ({})],
    ['when a VideoFrame will not give its pixels', '', () => ({ '/lib/worker.js': refuseCopies })],
    [
      'when a VideoFrame cannot be sent',
      `const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message, transfer) {
        if (message.picture instanceof VideoFrame) throw new DOMException('', 'DataCloneError');
        post.call(this, message, transfer);
      }`,
      () => ({}),
    ],
  ])('%s', async (_, change, routes) => {
    chromium.play([code]);
    const { get, run, eventually } = await open({ routes: routes() });
    await run(`${change}; await create().start()`);
    await eventually('heard.scan').toEqual([EAN]);
    expect(await get('probe.sent.rgba')).toBeGreaterThan(0);
    expect(await run('scanner.stop(); return probe.held()')).toEqual(NOTHING_HELD);
  });
});

test('passes its options to the worker, from a reactive proxy too', async () => {
  const symbols = [
    { text: EAN, y: 120 },
    { format: 'ean_8' as const, text: '96385074', y: 360 },
  ];
  const { get, run, show } = await open({ camera: 'stepped' });
  await show(renderFrame({ symbols }));
  await run(`await create(new Proxy({ formats: new Proxy(['ean_8'], {}) }, {})).start();
    await stepFrames(video, 10);`);
  expect(await get('heard.scan')).toEqual(['96385074']);
  expect(await get('probe.held().workers')).toBe(1);
});

describe('over time', () => {
  async function stepped(options = '{}') {
    const { get, run, show } = await open({ camera: 'stepped' });
    await run(`await create(${options}).start()`);
    async function hold(frame: typeof code, count: number, rate = 30): Promise<boolean[]> {
      await show(frame);
      return get(`stepFrames(video, ${count}, ${rate})`);
    }
    return { get, run, hold };
  }

  test('a code fires once for each time it is presented', async () => {
    const { get, hold } = await stepped();
    await hold(code, 45);
    await hold(blank, 6);
    await hold(code, 6);
    expect(await get('heard.scan')).toEqual([EAN]);
    await hold(blank, 36);
    expect(await get('scanner.visible')).toEqual([]);
    await hold(code, 6);
    await hold(renderBarcode({ text: OTHER_EAN }), 10);
    expect(await get('heard.scan')).toEqual([EAN, EAN, OTHER_EAN]);
  });

  test('repeatAfterMs sets how long it must be away', async () => {
    const { get, hold } = await stepped('{ repeatAfterMs: 3000 }');
    await hold(code, 5);
    await hold(blank, 20, 10);
    await hold(code, 6);
    expect(await get('heard.scan')).toEqual([EAN]);
    await hold(blank, 35, 10);
    await hold(code, 6);
    expect(await get('heard.scan')).toEqual([EAN, EAN]);
  });

  test('a code held through a pause does not fire again, and one taken away does', async () => {
    const { get, run, hold } = await stepped();
    await hold(code, 30);
    await run('scanner.pause(); skipTime(5000); scanner.resume()');
    await hold(code, 5);
    expect(await get('heard.scan')).toEqual([EAN]);
    await run('scanner.pause(); skipTime(5000); scanner.resume()');
    await hold(blank, 2);
    await hold(code, 5);
    expect(await get('heard.scan')).toEqual([EAN, EAN]);
  });

  test('a listener that pauses between two codes of one frame gets the second on resuming', async () => {
    const { get, run, hold } = await stepped();
    await run('scanner.addEventListener("scan", () => scanner.pause(), { once: true })');
    const both = renderFrame({
      symbols: [
        { text: EAN, y: 120 },
        { text: OTHER_EAN, y: 360 },
      ],
    });
    await hold(both, 10);
    expect(await get('heard.scan')).toHaveLength(1);
    await run('scanner.resume()');
    await hold(both, 10);
    expect(await get('heard.scan.sort()')).toEqual([EAN, OTHER_EAN]);
  });

  test('bars that do not read give a hint, which clears on a pause', async () => {
    const { get, run, hold } = await stepped();
    await hold(renderBarcode({ text: EAN, x: 600, pixelsPerModule: 4 }), 45);
    await run('scanner.pause()');
    expect(await get('heard.hint')).toEqual(['partly-out-of-view', null]);
    expect(await get('heard.scan')).toEqual([]);
  });

  test('eases off with nothing in view, and is at full rate within 100 ms of bars appearing', async () => {
    const { hold } = await stepped();
    expect(await hold(blank, 25)).not.toContain(false);
    // Bars appear at each phase of the eased rhythm in turn.
    for (const phase of [0, 1, 2]) {
      await hold(blank, 40 + phase);
      expect((await hold(blank, 12)).filter(Boolean)).toHaveLength(4);
      const taken = await hold(code, 10);
      expect(((taken.lastIndexOf(false) + 1) * 1000) / 30).toBeLessThan(100);
    }
  });
});
