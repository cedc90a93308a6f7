// npm run bench:browser [-- --runs N] [--detector]
// Times the built library (dist/, or GUARDBAR_DIST) in Chromium, whose camera plays 1280x720 at 30 frames a second.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { launchChromium } from '../../tests/browser/support/chromium.mjs';
import { htmlPage } from '../../tests/browser/support/pages.mjs';
import { libraryFolder, serve } from '../../tests/browser/support/server.mjs';
import { renderFrame } from '../../tests/support/index.mjs';
import { main } from '../run.mjs';
import { measureDetector } from './browser-detector.mjs';
import { installInstruments, MARKER_STEP } from './browser-page.mjs';
import { startTable } from './table.mjs';

const EAN = '4006381333931';
const CAPTURES = ['auto', 'canvas'];
const SHOWN_FRAMES = 30;
const SAMPLE_MS = 4000;

/** Blank frames between presentations. The scanner eases off after 30, and then reads every third. */
const GAPS = { 'full rate': [15], 'eased off': [39, 40, 41] };

/** @typedef {Awaited<ReturnType<typeof launchChromium>>} Chromium */

/**
 * @param {number | null} blur In modules; null for no code.
 * @param {number} index Frames since the code appeared, which the frame's corner tells the page.
 */
function cameraFrame(blur, index = 0) {
  const symbols =
    blur === null ? [] : [{ text: EAN, blur, pixelsPerModule: 4, angle: 6, x: 640 + index / 2 }];
  const frame = renderFrame({ width: 1280, height: 720, noise: 3, seed: index + 1, symbols });
  const marker = blur === null ? 255 : index * MARKER_STEP;
  for (const row of [0, 1]) frame.data.fill(marker, row * frame.width, row * frame.width + 2);
  return frame;
}

/**
 * @param {string} title
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function printTable(title, headings, rows) {
  const width = (/** @type {number} */ column) =>
    Math.max(...[headings, ...rows].map((row) => row[column].length));
  const printRow = startTable(
    title,
    headings.map((heading, column) => [heading, width(column) * (column ? 1 : -1)]),
  );
  for (const row of rows) printRow(row);
}

/** @param {number[]} values */
function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[sorted.length >> 1], sorted[sorted.length - 1]].map((value) => value?.toFixed(0) ?? '-');
}

/**
 * Each run has a fresh profile, so nothing is cached.
 * @param {Chromium} chromium
 * @param {string} url
 * @param {number} runs
 */
async function loadToReady(chromium, url, runs) {
  chromium.play([cameraFrame(0)]);
  /** @type {Record<string, number[]>} */
  const times = {};
  for (let run = 0; run < runs; run++) {
    const page = await chromium.newPage();
    await page.goto(url);
    /** @type {Record<string, number>} */
    const marks = await page.evaluate('timeLoading()');
    for (const [name, ms] of Object.entries(marks)) times[name] = [...(times[name] ?? []), ms];
    await chromium.closePages();
  }
  const rows = Object.entries(times).map(([name, values]) => [name, ...spread(values)]);
  printTable('From importing guardbar/element, in ms', ['until', 'median', 'worst'], rows);
}

/**
 * @param {Chromium} chromium
 * @param {string} url
 * @param {number} runs
 */
async function appearanceToScan(chromium, url, runs) {
  const blank = cameraFrame(null);
  const rows = [];
  for (const blur of [0, 0.9]) {
    const shown = Array.from({ length: SHOWN_FRAMES }, (_, index) => cameraFrame(blur, index));
    for (const [pace, gaps] of Object.entries(GAPS)) {
      chromium.play(gaps.flatMap((gap) => [...Array(gap).fill(blank), ...shown]));
      for (const capture of CAPTURES) {
        const page = await chromium.newPage();
        await page.goto(url);
        /** @type {{ bars: number[], scans: number[], values: string[] }} */
        const { bars, scans, values } = await page.evaluate(`timeScans('${capture}', ${runs})`);
        await chromium.closePages();
        const wrong = values.filter((value) => value !== EAN).length;
        rows.push([
          `${blur}`,
          pace,
          capture,
          `${scans.length}/${runs}`,
          `${wrong}`,
          ...spread(scans),
          ...spread(bars),
        ]);
      }
    }
  }
  printTable(
    'From the capture of the first frame with a code, in ms',
    ['blur', 'before', 'capture', 'read', 'wrong', 'scan median', 'worst', 'bars seen median', 'worst'],
    rows,
  );
}

/**
 * All the main thread's tasks while scanning, less those while the same video plays paused.
 * @param {Chromium} chromium
 * @param {string} url
 */
async function mainThreadTime(chromium, url) {
  const rows = [];
  for (const [view, blur] of /** @type {const} */ ([
    ['a code', 0],
    ['nothing', null],
  ])) {
    chromium.play([cameraFrame(blur)]);
    for (const capture of CAPTURES) {
      const page = await chromium.newPage();
      await page.goto(url);
      const session = await page.context().newCDPSession(page);
      await session.send('Performance.enable');
      const totals = async () => {
        const { metrics } = await session.send('Performance.getMetrics');
        const seconds = Number(metrics.find(({ name }) => name === 'TaskDuration')?.value);
        return { ms: seconds * 1000, frames: Number(await page.evaluate('framesRead()')) };
      };
      const sample = async () => {
        await sleep(1500);
        const before = await totals();
        await sleep(SAMPLE_MS);
        const after = await totals();
        return { ms: after.ms - before.ms, frames: after.frames - before.frames };
      };
      await page.evaluate(`startScanner('${capture}')`);
      const scanning = await sample();
      await page.evaluate('scanner.pause()');
      const paused = await sample();
      await chromium.closePages();
      const perFrame = (scanning.ms - paused.ms) / scanning.frames;
      rows.push([view, capture, ((scanning.frames * 1000) / SAMPLE_MS).toFixed(1), perFrame.toFixed(2)]);
    }
  }
  printTable('Main thread', ['in view', 'capture', 'frames read a second', 'ms a frame'], rows);
}

await main(async () => {
  const { values } = parseArgs({
    options: { runs: { type: 'string', default: '9' }, detector: { type: 'boolean' } },
  });
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs must be a whole number above 0.');
  const runs = Number(values.runs);
  const routes = { '/': htmlPage('', '/page.js'), '/page.js': `(${installInstruments})(${MARKER_STEP})` };
  const chromium = await launchChromium();
  const server = await serve({ '/lib/': libraryFolder }, { routes });
  try {
    console.log(`Chromium ${chromium.browser.version()}, headless; ${cpus().length} x ${cpus()[0].model}`);
    if (!values.detector) {
      await loadToReady(chromium, server.url, runs);
      await appearanceToScan(chromium, server.url, runs);
      await mainThreadTime(chromium, server.url);
    }
    printTable(
      'BarcodeDetector.detect(video) for every frame, with all formats, in ms',
      ['frame', 'read on', 'codes found', 'main thread a call', 'longest pause', 'result after'],
      await measureDetector(chromium, server.url),
    );
  } finally {
    await Promise.all([chromium.close(), server.close()]);
  }
});
