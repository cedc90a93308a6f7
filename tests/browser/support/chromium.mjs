import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { renderFrame, writeY4m } from '../../support/index.mjs';

/** @typedef {import('../../support/frames.mjs').GrayFrame} GrayFrame */

/** Chromium heeds one such list only, so this takes the place of Playwright's. */
const DISABLED_FEATURES = [
  // Each new profile would load two pages for its address bar, which cost more than most of ours.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // What driving the browser relies on.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
  // Services that would call out.
  'AimEnabled',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
];

/**
 * The first of these programs that is on the PATH.
 * @param {string[]} names
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH. Run \`npm run setup\`.`);
  return found;
}

/**
 * Starts Chromium with a camera that plays `frames` in a loop, through the real `getUserMedia`.
 * @param {{ frames?: GrayFrame[], cameras?: number, args?: string[] }} [options] With `cameras`,
 *   there are that many (0 too), and they show Chromium's test pattern.
 */
export async function launchChromium({ frames = [renderFrame()], cameras, args = [] } = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'guardbar-camera-'));
  const clip = path.join(folder, 'clip.y4m');
  /**
   * Sets the clip for cameras opened from now on.
   * @param {GrayFrame[]} frames
   */
  const play = (frames, framesPerSecond = 30) => {
    writeY4m(`${clip}.next`, frames, framesPerSecond);
    renameSync(`${clip}.next`, clip);
  };
  play(frames);

  const camera =
    cameras === undefined
      ? ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${clip}`]
      : [`--use-fake-device-for-media-stream=device-count=${cameras}`];
  const browser = await chromium.launch({
    executablePath: findProgram('chromium', 'chromium-browser', 'google-chrome'),
    args: [...camera, '--deny-permission-prompts', `--disable-features=${DISABLED_FEATURES}`, ...args],
  });

  return {
    browser,
    play,
    /**
     * A page in a fresh profile, with the camera allowed unless `permissions` leaves it out.
     * `page.problems` collects its uncaught exceptions and console errors, policy violations included.
     * @param {import('playwright-core').BrowserContextOptions} [options]
     */
    async newPage(options) {
      const context = await browser.newContext({ permissions: ['camera'], ...options });
      context.setDefaultTimeout(60_000);
      const page = Object.assign(await context.newPage(), { problems: /** @type {string[]} */ ([]) });
      page.on('pageerror', (error) => page.problems.push(String(error)));
      page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
      return page;
    },
    async closePages() {
      await Promise.all(browser.contexts().map((context) => context.close()));
    },
    async close() {
      await browser.close();
      rmSync(folder, { recursive: true });
    },
  };
}
