import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../../tests/browser/support/chromium.mjs';
import { htmlPage, installRecorder, workerAfter } from '../../tests/browser/support/pages.mjs';
import { installProbe } from '../../tests/browser/support/probe.mjs';
import { libraryFolder, serve } from '../../tests/browser/support/server.mjs';
import { renderBarcode } from '../../tests/support/index.mjs';
import { watchHeaps } from '../../tests/support/wasm-heaps.mjs';
import { MAX_HEAP_BYTES, megabytes } from './stream.mjs';

const EAN = '4006381333931';
/** One of each kind of start, after which the page holds all that it is going to. */
const WARM_UP_ROUNDS = 4;
/** Room for compiled code and for the probe's own lists. One frame kept alive would be more. */
const MAX_PAGE_GROWTH_BYTES = 900_000;

const PAGE_SCRIPT = `
import '/lib/element.js';
window.element = record(document.querySelector('guardbar-scanner'));
window.untilScan = (capture) => new Promise((resolve) => {
  element.setAttribute('capture', capture);
  const timer = setTimeout(() => done(false), 30_000);
  const onScan = () => done(true);
  function done(scanned) {
    clearTimeout(timer);
    element.removeEventListener('scan', onScan);
    element.pause();
    resolve(scanned);
  }
  element.addEventListener('scan', onScan);
  element.start();
});`;

const WORKER_PROBE = `
self.heaps = (${watchHeaps})();
self.pictures = [];
addEventListener('message', ({ data }) => data.picture instanceof VideoFrame && pictures.push(data.picture))`;

/**
 * Starts and stops an element. Of every four starts, three scan, one of them through the canvas,
 * and one is stopped while the camera is opening.
 * @param {number} restarts
 * @returns {Promise<import('../soak.mjs').Check[]>}
 */
export async function soakCamera(restarts) {
  const routes = {
    '/': htmlPage('<guardbar-scanner manual no-beep formats="all"></guardbar-scanner>', '/page.js'),
    '/page.js': PAGE_SCRIPT,
    '/lib/worker.js': workerAfter(WORKER_PROBE),
  };
  const chromium = await launchChromium({ frames: [renderBarcode({ text: EAN, width: 1280, height: 720 })] });
  const server = await serve({ '/lib/': libraryFolder }, { routes });
  try {
    const page = await chromium.newPage();
    await page.addInitScript(installProbe);
    await page.addInitScript(installRecorder);
    await page.goto(server.url);
    return await exercise(page, restarts);
  } finally {
    await Promise.all([chromium.close(), server.close()]);
  }
}

/**
 * @param {import('playwright-core').Page & { problems: string[] }} page
 * @param {number} restarts
 */
async function exercise(page, restarts) {
  /** @type {(expression: string) => Promise<any>} */
  const get = (expression) => page.evaluate(expression);
  const session = await page.context().newCDPSession(page);
  async function pageBytes() {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  }

  let [warmBytes, due, unclosed, largestHeap] = [0, 0, 0, 0];
  for (let round = -WARM_UP_ROUNDS; round < restarts; round++) {
    if (round === 0) warmBytes = await pageBytes();
    const kind = (round + WARM_UP_ROUNDS) % 4;
    if (kind === 0) {
      await get(`element.start(); new Promise((next) => setTimeout(next, ${Math.abs(round) % 50}))`);
    } else {
      due++;
      if (!(await get(`untilScan('${kind === 2 ? 'canvas' : 'auto'}')`))) break;
      while (await get('probe.inFlight')) await sleep(5);
      /** @type {[number, number]} */
      const [heap, open] = (await page
        .workers()
        .at(-1)
        ?.evaluate('[heaps.sizes()[0], pictures.filter((frame) => frame.codedWidth).length]')) ?? [NaN, NaN];
      largestHeap = Math.max(largestHeap, heap);
      unclosed += open;
    }
    await get('element.stop()');
  }

  // A stream that was asked for before the last stop may still be on its way.
  await sleep(2000);
  const growth = (await pageBytes()) - warmBytes;
  const held = await get('probe.held()');
  /** @type {string[]} */
  const scans = await get('heard.scan');
  const errors = [...(await get('heard.messages')), ...page.problems];
  /** @type {(what: string, found: number) => import('../soak.mjs').Check} */
  const none = (what, found) => ({ what, found, holds: found === 0 });
  return [
    { what: 'starts that scanned', found: `${scans.length} for ${due}`, holds: scans.length >= due },
    none('wrong reads', scans.filter((value) => value !== EAN).length),
    none('live tracks', held.tracks),
    none('running workers', Math.max(held.workers, page.workers().length)),
    none('frame loops', held.loops),
    none('open VideoFrames', held.videoFrames + unclosed),
    {
      what: 'wasm heap under 16 MB',
      found: megabytes(largestHeap),
      holds: largestHeap > 0 && largestHeap < MAX_HEAP_BYTES,
    },
    { what: 'page memory flat', found: `${megabytes(growth)} more`, holds: growth < MAX_PAGE_GROWTH_BYTES },
    { what: 'errors', found: errors.join('; ') || 0, holds: errors.length === 0 },
  ];
}
