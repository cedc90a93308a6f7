// What `BarcodeDetector.detect(video)`, called for every frame, costs the page.
import { renderFrame, seededRandom } from '../../tests/support/index.mjs';

const SIZE = { width: 1280, height: 720 };
const WARM_UP_CALLS = 5;
const SAMPLE_MS = 4000;

/** Patches of bars and of squares that look like codes and are none, so that every reader tries its hardest. */
function hardFrame() {
  const [patchWidth, patchHeight, margin, module] = [160, 120, 14, 3];
  const frame = renderFrame({ ...SIZE, background: 220 });
  const random = seededRandom(7);
  const cells = Array.from({ length: frame.data.length }, () => (random() < 0.5 ? 40 : 220));
  for (let y = 0; y < frame.height; y++) {
    for (let x = 0; x < frame.width; x++) {
      if (x % patchWidth < 2 * margin || y % patchHeight < margin) continue;
      const [column, row] = [Math.floor(x / patchWidth), Math.floor(y / patchHeight)];
      const cellRow = (column + row) % 2 ? row : Math.floor(y / module);
      frame.data[y * frame.width + x] = cells[cellRow * frame.width + Math.floor(x / module)];
    }
  }
  return frame;
}

/**
 * Runs in the page: calls `detect` as sites do, once the last call is done and a new frame is there.
 * @param {{ calls?: number, ms?: number, watchPauses?: boolean }} settings
 */
async function detectInLoop({ calls = Infinity, ms = Infinity, watchPauses = false }) {
  const page = /** @type {any} */ (globalThis);
  if (!page.detector) {
    const srcObject = await navigator.mediaDevices.getUserMedia({ video: { width: 1280, height: 720 } });
    page.video = Object.assign(document.body.appendChild(document.createElement('video')), { srcObject });
    await page.video.play();
    const address = '/lib/detector.js';
    page.detector = new (await import(address)).BarcodeDetector();
  }
  const latencies = [];
  let found = 0;
  let longestGap = 0;
  let lastTick = performance.now();
  // A timer that is due every 4 ms is late by as long as the page is held up.
  const tick = () => {
    longestGap = Math.max(longestGap, performance.now() - lastTick);
    lastTick = performance.now();
  };
  const ticker = watchPauses ? setInterval(tick, 4) : undefined;
  for (const end = performance.now() + ms; latencies.length < calls && performance.now() < end; ) {
    await new Promise((next) => page.video.requestVideoFrameCallback(next));
    const start = performance.now();
    found += (await page.detector.detect(page.video)).length;
    latencies.push(performance.now() - start);
  }
  clearInterval(ticker);
  return {
    calls: latencies.length,
    found,
    longestGap,
    median: latencies.sort((a, b) => a - b)[latencies.length >> 1],
  };
}

/**
 * Rows of: the view, where it is read, codes found, and in ms the main thread's processor time for a call
 * (playing the video included), the page's longest pause, and the time until the result.
 * @param {Awaited<ReturnType<typeof import('../../tests/browser/support/chromium.mjs').launchChromium>>} chromium
 * @param {string} url
 */
export async function measureDetector(chromium, url) {
  const rows = [];
  for (const [view, frame] of Object.entries({
    empty: renderFrame({ ...SIZE, noise: 3 }),
    hard: hardFrame(),
  })) {
    chromium.play([frame]);
    for (const thread of ['worker', 'main']) {
      const page = await chromium.newPage();
      await page.goto(url);
      if (thread === 'main') await page.evaluate('Worker = undefined');
      const session = await page.context().newCDPSession(page);
      await session.send('Performance.enable', { timeDomain: 'threadTicks' });
      const busyMs = async () => {
        const { metrics } = await session.send('Performance.getMetrics');
        return Number(metrics.find(({ name }) => name === 'TaskDuration')?.value) * 1000;
      };
      await page.evaluate(detectInLoop, { calls: WARM_UP_CALLS });
      const before = await busyMs();
      const { calls, found, median } = await page.evaluate(detectInLoop, { ms: SAMPLE_MS });
      const busy = (await busyMs()) - before;
      // Apart, since the watching costs more than the calls.
      const { longestGap } = await page.evaluate(detectInLoop, { ms: SAMPLE_MS, watchPauses: true });
      await chromium.closePages();
      const times = [busy / calls, longestGap, median].map((ms) => ms.toFixed(1));
      rows.push([view, thread, String(found), ...times]);
    }
  }
  return rows;
}
