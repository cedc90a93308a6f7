import { beforeEach, expect, test } from 'vitest';
import { renderBarcode } from '../support/index.ts';
import { workerAfter } from '../support/pages.mjs';
import { EAN, NOTHING_HELD, useLibraryPages } from './fixture.ts';

const { open, chromium } = useLibraryPages();
beforeEach(() => chromium.play([renderBarcode({ text: EAN })]));

const ONE_OF_EACH = { tracks: 1, workers: 1, loops: 1, videoFrames: 0 };
const FIVE_FRAMES =
  'for (let i = 0; i < 5; i++) await new Promise((f) => video.requestVideoFrameCallback(f));';

/** The camera's prompt stays open until the test calls `allow`. */
function holdPrompt() {
  const { getUserMedia } = MediaDevices.prototype;
  const allowed = new Promise((allow) => Object.assign(window, { allow }));
  MediaDevices.prototype.getUserMedia = async function (constraints) {
    await allowed;
    return getUserMedia.call(this, constraints);
  };
}

/** Playwright keeps its pages visible, so this tells the page what a hidden tab is told. */
const setHidden = (hidden: boolean) => `
  Object.defineProperty(document, 'hidden', { value: ${hidden}, configurable: true });
  document.dispatchEvent(new Event('visibilitychange'));`;

test('pause keeps the camera open and reads nothing; stop releases everything', async () => {
  const { get, run, eventually } = await open();
  await run('create(); scanner.stop(); scanner.pause(); scanner.resume()');
  expect(await get('[heard.statechange, probe.requests]')).toEqual([[], []]);

  await run('await scanner.start()');
  expect(await get('probe.held()')).toEqual(ONE_OF_EACH);
  const sentWhilePaused = await run(`scanner.pause();
    const before = probe.sent.videoFrames; ${FIVE_FRAMES} return probe.sent.videoFrames - before;`);
  expect(sentWhilePaused).toBe(0);
  expect(await get('probe.held()')).toEqual({ ...ONE_OF_EACH, loops: 0 });

  await run('scanner.resume()');
  await eventually('heard.scan').toEqual([EAN]);
  expect(await run('scanner.stop(); return probe.held()')).toEqual(NOTHING_HELD);
  expect(await get('[video.srcObject, scanner.visible, probe.requests.length]')).toEqual([null, [], 1]);
  expect(await get('heard.statechange')).toEqual(['starting', 'scanning', 'paused', 'scanning', 'stopped']);
});

test('stop during the permission prompt closes the stream that arrives late', async () => {
  const { get, run, eventually } = await open({ prepare: holdPrompt });
  await run('window.started = create().start()');
  await eventually('probe.requests.length').toBe(1);
  await run('scanner.stop(); await started; allow()');
  await eventually('probe.tracks.map((track) => track.readyState)').toEqual(['ended']);
  expect(await get('probe.held()')).toEqual(NOTHING_HELD);
  expect(await get('[heard.statechange, heard.error]')).toEqual([['starting', 'stopped'], []]);
});

test('start, stop, start without awaiting opens one stream and one loop', async () => {
  const { get, run, eventually } = await open();
  await run('create().start(); scanner.stop(); await Promise.all([scanner.start(), scanner.start()])');
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('probe.held()')).toEqual(ONE_OF_EACH);
  expect(await get('[probe.requests.length, probe.workersStarted]')).toEqual([1, 1]);
});

test('a restart during the prompt keeps the second stream only', async () => {
  const { get, run, eventually } = await open({ prepare: holdPrompt });
  await run('create().start()');
  await eventually('probe.requests.length').toBe(1);
  await run('scanner.stop(); scanner.start()');
  await eventually('probe.requests.length').toBe(2);
  await run('allow()');
  await eventually('[heard.scan, probe.tracks.length]').toEqual([[EAN], 2]);
  expect(await get('probe.held()')).toEqual(ONE_OF_EACH);
});

test('any order of calls ends with what the last one asked for', async () => {
  const { get, run, eventually } = await open();
  await run(`create();
    let seed = 7;
    const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
    for (let call = 0; call < 80; call++) {
      scanner[['start', 'start', 'stop', 'pause', 'resume'][random(5)]]();
      if (random(3)) await new Promise((next) => setTimeout(next, random(30)));
    }
    await scanner.start();`);
  await eventually('probe.held()').toEqual(ONE_OF_EACH);
  await run('scanner.stop()');
  await eventually('probe.held()').toEqual(NOTHING_HELD);
  expect(await get('heard.error')).toEqual([]);
});

test('pause while starting opens the camera paused', async () => {
  const { get, run } = await open();
  await run('const started = create().start(); scanner.pause(); await started');
  expect(await get('[heard.statechange, probe.sent.videoFrames]')).toEqual([['starting', 'paused'], 0]);
});

test('taking the video out of the page stops the scanner', async () => {
  const { get, run, eventually } = await open();
  await run('await create().start(); video.remove()');
  await eventually('scanner.state').toBe('stopped');
  expect(await get('probe.held()')).toEqual(NOTHING_HELD);
});

test('taking the video out during the prompt stops it too', async () => {
  const { get, run, eventually } = await open({ prepare: holdPrompt });
  await run('create().start()');
  await eventually('probe.requests.length').toBe(1);
  await run('video.remove(); allow()');
  await eventually('scanner.state').toBe('stopped');
  expect(await get('probe.held()')).toEqual(NOTHING_HELD);
});

test('a hidden tab releases the camera, and a visible one takes it back', async () => {
  const { get, run, eventually } = await open();
  await run('await create().start()');
  await eventually('heard.scan').toEqual([EAN]);
  await run(setHidden(true));
  expect(await get('scanner.state')).toBe('suspended');
  expect(await get('probe.held()')).toMatchObject({ tracks: 0, loops: 0 });

  await run(setHidden(false));
  await eventually('scanner.visible.length').toBe(1);
  expect(await get('probe.held()')).toEqual(ONE_OF_EACH);
  expect(await get('heard.scan')).toEqual([EAN]);
});

test('a pause outlasts a hidden tab, and a stop while hidden is final', async () => {
  const { get, run, eventually } = await open();
  await run(`await create().start(); scanner.pause(); ${setHidden(true)} ${setHidden(false)}`);
  await eventually('scanner.state').toBe('paused');
  await run(`${setHidden(true)} scanner.stop(); ${setHidden(false)}`);
  expect(await get('[scanner.state, probe.held()]')).toEqual(['stopped', NOTHING_HELD]);
});

test('a start in a hidden tab waits for it to show', async () => {
  const { get, run, eventually } = await open();
  await run(`${setHidden(true)} await create().start()`);
  expect(await get('[scanner.state, probe.requests]')).toEqual(['suspended', []]);
  await run(setHidden(false));
  await eventually('heard.scan').toEqual([EAN]);
});

type Opened = Awaited<ReturnType<typeof open>>;

async function expectFailureThenRestart(
  { get, run, eventually }: Opened,
  code: string,
  mend?: () => unknown,
) {
  await eventually('heard.error').toEqual([code]);
  expect(await get('[scanner.state, probe.held()]')).toEqual(['stopped', NOTHING_HELD]);
  await mend?.();
  await run('heard.scan.length = 0; await scanner.start()');
  await eventually('heard.scan').toEqual([EAN]);
}

test('an unplugged camera is an event, and can be restarted', async () => {
  const opened = await open();
  await opened.run(`await create().start(); ${FIVE_FRAMES}
    probe.tracks[0].stop(); probe.tracks[0].dispatchEvent(new Event('ended'));`);
  await expectFailureThenRestart(opened, 'camera-disconnected');
});

test('a revoked permission is an event, and can be restarted', async () => {
  const opened = await open({ context: {} });
  const context = opened.page.context();
  await opened.run(`await create().start(); ${FIVE_FRAMES}`);
  await context.clearPermissions();
  await context.grantPermissions([]);
  await expectFailureThenRestart(opened, 'camera-revoked', () => context.grantPermissions(['camera']));
});

test.each([
  ['throws', 'setTimeout(() => { throw new Error("crash"); })'],
  ['traps in a frame', 'self.trap = true'],
])('a worker that %s is an event, and can be restarted', async (_, crash) => {
  const trap = `const { set } = Uint8Array.prototype;
    Uint8Array.prototype.set = function (...args) {
      if (self.trap) throw new WebAssembly.RuntimeError('unreachable');
      set.apply(this, args);
    }`;
  const opened = await open({ routes: { '/lib/worker.js': workerAfter(trap) } });
  await opened.run('await create().start()');
  await (await opened.worker()).evaluate(crash).catch(() => {}); // It may end before it answers.
  await expectFailureThenRestart(opened, 'worker-crashed');
});

test('a worker that dies without a word is given up', async () => {
  const { get, run } = await open({ camera: 'stepped' });
  await run(`await create().start();
    const [worker] = probe.workers;
    worker.postMessage = ({ picture }) => picture.close();
    await stepFrames(video, 100);`);
  expect(await get('heard.error')).toEqual([]);
  await run('await stepFrames(video, 60)');
  expect(await get('[heard.error, scanner.state]')).toEqual([['worker-crashed'], 'stopped']);
});
