// What a scanner that runs all day needs, and the camera's own controls.
import { expect, test } from 'vitest';
import { renderBarcode, renderFrame } from '../support/index.ts';
import { EAN, NOTHING_HELD, OTHER_EAN, useLibraryPages } from './fixture.ts';
import { installPhone } from './phone.ts';

const { open } = useLibraryPages({ camera: 'live', prepare: installPhone });

test('lists the cameras, and facingMode switches between them, paused or not', async () => {
  const { get, run, eventually } = await open();
  expect(await get('Scanner.cameras()')).toContainEqual({ deviceId: 'front', label: 'The front lens' });
  await run('await create({ facingMode: "user" }).start()');
  expect(await get('[phone.opened, scanner.torch, scanner.zoom]')).toEqual([['front'], null, null]);
  await run('scanner.pause(); scanner.facingMode = "environment"');
  await eventually('[phone.opened.at(-1), scanner.state, probe.held().tracks]').toEqual([
    'main',
    'paused',
    1,
  ]);
});

test('the torch and the zoom reach the camera, keep within its range, and outlive a restart', async () => {
  const { get, run, eventually } = await open();
  await run('await create().start()');
  expect(await get('[scanner.torch, scanner.zoom]')).toEqual([false, 1]);
  await run(
    'scanner.torch = true; scanner.zoom = 99; scanner.stop(); phone.applied = []; await scanner.start()',
  );
  expect(await get('phone.applied.at(-1)')).toEqual({ torch: true, zoom: 8 });
  await run('phone.refuses = true; scanner.zoom = 3');
  await eventually('scanner.zoom').toBe(8);
});

test.each([
  [0.12, 1],
  [0.15, 1.5],
  [0.2, 2],
])('a lens that focuses no nearer than %f m starts at a zoom of %f', async (nearest, zoom) => {
  const { get, run } = await open();
  await run(`phone.lenses[3].focusDistance.min = ${nearest}; await create().start()`);
  expect(await get('scanner.zoom')).toBeCloseTo(zoom);
  expect(await get('phone.applied.at(-1).zoom ?? 1')).toBeCloseTo(zoom);
});

test('keepAwake holds a wake lock while scanning, and only then', async () => {
  const { run, eventually } = await open();
  await run(`window.locks = 0;
    WakeLock.prototype.request = async () => (locks++, { release: () => locks-- });
    await create().start();`);
  await eventually('locks').toBe(0);
  await run('scanner.stop(); await create({ keepAwake: true }).start()');
  for (const [call, locks] of [
    ['start', 1],
    ['pause', 0],
    ['resume', 1],
    ['stop', 0],
  ]) {
    await run(`scanner.${call}()`);
    await eventually('locks').toBe(locks);
  }
});

const UNPLUG = `window.unplugged = phone.lenses.shift();
  probe.tracks.at(-1).stop();
  probe.tracks.at(-1).dispatchEvent(new Event('ended'));`;
const ANNOUNCE = 'navigator.mediaDevices.dispatchEvent(new Event("devicechange"));';

test('reconnect waits for the same camera, under any id, and a code held meanwhile does not fire again', async () => {
  const { get, run, show, eventually } = await open();
  await show(renderBarcode({ text: EAN }));
  await run('await create({ deviceId: "front", reconnect: true }).start()');
  await eventually('heard.scan').toEqual([EAN]);
  await run(UNPLUG);
  await eventually('scanner.state').toBe('suspended');
  await run(`${ANNOUNCE} await new Promise((resolve) => setTimeout(resolve));`);
  await run(`phone.lenses.push({ ...unplugged, deviceId: 'other socket' }); ${ANNOUNCE}`);
  await eventually('scanner.visible.length').toBe(1);
  await show(renderBarcode({ text: OTHER_EAN }));
  await eventually('heard.scan').toEqual([EAN, OTHER_EAN]);
  expect(await get('[phone.opened, heard.error, heard.statechange]')).toEqual([
    ['front', 'other socket'],
    [],
    ['starting', 'scanning', 'suspended', 'scanning'],
  ]);
});

test('stop ends the wait for a camera, and a first start that fails is an error as ever', async () => {
  const { get, run, eventually } = await open();
  await run(`await create({ deviceId: "front", reconnect: true }).start(); ${UNPLUG}`);
  await eventually('scanner.state').toBe('suspended');
  await run(`scanner.stop(); phone.lenses.push(unplugged); ${ANNOUNCE}`);
  expect(await get('[scanner.state, probe.held()]')).toEqual(['stopped', NOTHING_HELD]);
  expect(await run('phone.busy.push("front"); return scanner.start().catch(({ code }) => code)')).toBe(
    'camera-busy',
  );
});

test('reads a source, within a region that moves, with ids that a restart does not repeat', async () => {
  const { get, run, show, eventually } = await open();
  await show(
    renderFrame({
      symbols: [
        { text: EAN, y: 120 },
        { text: OTHER_EAN, y: 360 },
      ],
    }),
  );
  await run(`window.source = cameraCanvas.captureStream(30);
    create({ source, region: { x: 0, y: 0, width: 1, height: 0.5 } });
    scanner.addEventListener('frame', () => (window.inFrame = scanner.visible.map(({ rawValue }) => rawValue)));
    await scanner.start();`);
  await eventually('window.inFrame').toEqual([EAN]);
  await run('scanner.region = { x: 0, y: 0.5, width: 1, height: 0.5 }');
  await eventually('inFrame').toEqual([OTHER_EAN]);
  await run('scanner.stop(); await scanner.start()');
  await eventually('heard.scan').toEqual([EAN, OTHER_EAN, OTHER_EAN]);
  expect(await get('new Set(heard.barcodes.map(({ id }) => id)).size')).toBe(3);
  expect(await get('[probe.requests, scanner.facingUser, source.active]')).toEqual([[], false, true]);
});
