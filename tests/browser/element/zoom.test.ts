import { expect, test } from 'vitest';
import { inline, useElementPages } from './fixture.ts';

// Chromium's own test camera can pan, tilt and zoom.
const { open, chromium } = useElementPages({ cameras: 1 });

test('a desktop camera’s zoom is offered only where the site may already move the camera', async () => {
  const { page, get, run, eventually } = await open({ ...inline('manual'), context: {} });
  const zoom = page.getByRole('slider', { name: 'Zoom' });
  await run('await element.start()');
  expect(await get('probe.requests.map(({ video }) => "zoom" in video)')).toEqual([false]);
  expect(await zoom.isVisible()).toBe(false);

  const { targetInfo } = await (await page.context().newCDPSession(page)).send('Target.getTargetInfo');
  await (await chromium.browser.newBrowserCDPSession()).send('Browser.setPermission', {
    permission: { name: 'camera', panTiltZoom: true },
    setting: 'granted',
    browserContextId: targetInfo.browserContextId,
  });
  await run('element.stop(); await element.start()');
  await zoom.fill('200');
  await eventually('probe.tracks.at(-1).getSettings().zoom').toBe(200);
});
