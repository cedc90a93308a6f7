import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram, patiently, renderBarcode } from '../support/index.ts';
import { EAN, NOTHING_HELD, useLibraryPages } from './fixture.ts';

const { open, server } = useLibraryPages({ camera: 'live' });
const code = renderBarcode({ text: EAN });

/** `checks(n)` runs the scanner's half-second check n times, with no time for a frame between them. */
function holdChecks() {
  const { setInterval, clearInterval } = window;
  const held = new Map<number, () => void>();
  let handles = 0;
  Object.assign(window, {
    setInterval: (run: () => void, ms: number) =>
      ms === 500 ? held.set(--handles, run) && handles : setInterval(run, ms),
    clearInterval: (handle: number) => held.delete(handle) || clearInterval(handle),
    checks(count: number) {
      for (let check = 0; check < count; check++) for (const run of [...held.values()]) run();
      return held.size;
    },
  });
}

/** A camera whose streams give a frame only while `camera.gives` is true. */
function installFailingCamera() {
  const camera = { gives: true };
  const tracks: any[] = [];
  Object.assign(window, { camera });
  setInterval(() => {
    if (camera.gives) for (const track of tracks) track.requestFrame();
  }, 33);
  MediaDevices.prototype.getUserMedia = async () => {
    const stream = (window as any).cameraCanvas.captureStream(0);
    tracks.push(...stream.getTracks());
    // Chromium would call a canvas's silence a mute.
    Object.defineProperty(tracks.at(-1), 'muted', { value: false, writable: true });
    return stream;
  };
}

const failingCamera = { prepare: `() => { (${holdChecks})(); (${installFailingCamera})(); }` as any };
const AFTER_A_CHECK = '(checks(1), scanner.state)';

test('carries on by itself when the browser pauses the video', async () => {
  const { get, run, show, eventually } = await open();
  await run('await create().start(); video.pause()');
  await show(code);
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('[video.paused, probe.requests.length, heard.error]')).toEqual([false, 1, []]);
});

test.each(['start', 'resume'])('%s() plays a paused video at once', async (method) => {
  const { run } = await open();
  expect(await run(`await create().start(); video.pause(); scanner.${method}(); return video.paused`)).toBe(
    false,
  );
});

test('a page may freeze the picture while the scanner is paused', async () => {
  const { run } = await open(failingCamera);
  const frozen = await run(`await create().start(); scanner.pause(); video.pause(); checks(30);
    return [video.paused, scanner.state]`);
  expect(frozen).toEqual([true, 'paused']);
});

test('a video that will not play again ends in an error', async () => {
  const { get, run, eventually } = await open(failingCamera);
  await run(`await create().start();
    video.play = () => Promise.reject(new DOMException('', 'NotAllowedError'));
    video.pause(); checks(6);`);
  await eventually('heard.error').toEqual(['camera-failed']);
  expect(await get('[scanner.state, probe.held(), checks(0)]')).toEqual(['stopped', NOTHING_HELD, 0]);
});

test('a muted track suspends the scanner, which keeps it and carries on when it is unmuted', async () => {
  const { get, run, show, eventually } = await open(failingCamera);
  await run('await create().start(); probe.tracks[0].muted = true');
  expect(await get(AFTER_A_CHECK)).toBe('scanning');
  expect(await get('(checks(30), [scanner.state, probe.held().tracks])')).toEqual(['suspended', 1]);
  await run('probe.tracks[0].muted = false');
  await show(code);
  await run('await new Promise((next) => video.requestVideoFrameCallback(next)); checks(1)');
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('heard.statechange')).toEqual(['starting', 'scanning', 'suspended', 'scanning']);
  expect(await get('probe.requests.length')).toBe(1);
});

test('a camera whose frames stop is opened anew, and a second stall is a suspension', async () => {
  const { get, run, show, eventually } = await open(failingCamera);
  await run('await create().start(); checks(30)');
  await eventually('[probe.requests.length, scanner.state]').toEqual([2, 'scanning']);

  await run('camera.gives = false; checks(30)');
  expect(await get('[probe.requests.length, scanner.state]')).toEqual([2, 'suspended']);
  await show(code);
  await run('camera.gives = true');
  await eventually(AFTER_A_CHECK).toBe('scanning');
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('[probe.held().tracks, heard.error]')).toEqual([1, []]);
});

test('a camera with no first frame does not leave start() hanging, and start() tries it again', async () => {
  const { get, run, eventually } = await open(failingCamera);
  await run(`navigator.mediaDevices.getUserMedia = async () =>
      new MediaStream([new MediaStreamTrackGenerator({ kind: 'video' })]);
    window.started = create().start()`);
  await eventually('video.srcObject !== null').toBe(true);
  expect(await get('(checks(15), scanner.state)')).toBe('starting');
  expect(await run('checks(1); await started; return scanner.state')).toBe('suspended');
  await run(`window.first = video.srcObject.getTracks()[0];
    delete navigator.mediaDevices.getUserMedia; await scanner.start()`);
  expect(await get('[scanner.state, first.readyState, probe.held().tracks]')).toEqual([
    'scanning',
    'ended',
    1,
  ]);
});

test.each(['probe.tracks[0].stop()', 'video.srcObject = null'])(
  'a camera that the page has let go of by %s is not opened again',
  async (letGo) => {
    const { get, run } = await open(failingCamera);
    await run(`await create().start(); ${letGo}; checks(30)`);
    expect(await get('[scanner.state, probe.held(), probe.requests.length]')).toEqual([
      'stopped',
      NOTHING_HELD,
      1,
    ]);
  },
);

test('leaving the page releases the camera, even with no change of visibility', async () => {
  const { get, run, eventually } = await open();
  await run(
    'await create().start(); dispatchEvent(new PageTransitionEvent("pagehide", { persisted: true }))',
  );
  expect(await get('[scanner.state, probe.held().tracks]')).toEqual(['suspended', 0]);
  await run('dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }))');
  await eventually('[scanner.state, probe.held().tracks]').toEqual(['scanning', 1]);
});

// Through Puppeteer, since Playwright turns the cache off.
test('scans again in a page restored from the back-forward cache', async () => {
  await open({ camera: undefined, headers: { 'cache-control': '' } });
  server.routes['/next.html'] = '<!doctype html><title>Next</title>';
  const browser = await puppeteer.launch({
    executablePath: findProgram('chromium', 'chromium-browser', 'google-chrome'),
    args: ['--no-sandbox', '--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.evaluate('create().start()');
  await page.goto(`${server.url}/next.html`);
  await page.goBack();
  // A page that was loaded afresh would have no scanner.
  const now = () => page.evaluate('[window.scanner?.state, probe.held().tracks]');
  await expect.poll(now, patiently).toEqual(['scanning', 1]);
  const sent = (await page.evaluate('probe.sent.videoFrames')) as number;
  await expect.poll(() => page.evaluate('probe.sent.videoFrames'), patiently).toBeGreaterThan(sent + 2);
  expect(await page.evaluate('heard.error')).toEqual([]);
});
