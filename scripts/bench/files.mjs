// npm run bench:files [-- --files N] [--only node|chromium]
// Reads a mix of photos, documents and broken files with the built library, and checks every code and page.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../../tests/browser/support/chromium.mjs';
import { libraryFolder, serve, siteFolder } from '../../tests/browser/support/server.mjs';
import { main, root } from '../run.mjs';
import { withMemory } from './files/memory.mjs';
import { SAMPLE, writeMix } from './files/mix.mjs';
import { timedRun } from './files/timed-run.mjs';
import { startTable } from './table.mjs';

/**
 * @typedef {Awaited<ReturnType<typeof timedRun>> & { longTasks?: number[] }} Run
 * @typedef {(files: string[], jobs: number) => Promise<Run>} Read
 * @typedef {import('./files/mix.mjs').Truth} Truth
 */

const folder = path.join(root, 'build/bench-files');
const pathsOf = (/** @type {Truth[]} */ truth) => truth.map(({ name }) => path.join(folder, name));

/** @type {(run: Run, truth: Truth[]) => { codes: number, read: number, wrong: number, misjudged: number }} */
function score({ results }, truth) {
  const total = { codes: 0, read: 0, wrong: 0, misjudged: 0 };
  for (const [index, { codes, isBroken = false }] of truth.entries()) {
    const found = results[index].codes;
    const read = codes.filter((code) => found.includes(code)).length;
    total.codes += codes.length;
    total.read += read;
    total.wrong += found.length - read;
    total.misjudged += Number(results[index].isBroken !== isBroken);
  }
  return total;
}

/** @type {(title: string, read: Read, truth: Truth[]) => Promise<void>} */
async function measure(title, read, truth) {
  const headings = [
    'Files',
    'Jobs',
    'Pages',
    'Codes read',
    'Wrong',
    'Wrong errors',
    'Seconds',
    'Pages/s',
    'Peak MB',
    'Median MB',
    'Pause ms',
    'Tasks > 50 ms',
  ];
  const printRow = startTable(
    title,
    headings.map((heading) => [heading, heading.length]),
  );
  /** @type {(count: number, jobs: number) => Promise<number>} */
  async function row(count, jobs) {
    const part = truth.slice(0, count);
    const run = await withMemory(() => read(pathsOf(part), jobs));
    const { codes, read: found, wrong, misjudged } = score(run, part);
    if (found < codes || wrong + misjudged > 0) process.exitCode = 1;
    const figures = [run.pages / run.seconds, run.peakMegabytes, run.medianMegabytes, run.longestPause];
    const rounded = figures.map((figure) => figure?.toFixed(0) ?? '-');
    printRow([
      part.length,
      jobs,
      run.pages,
      `${found}/${codes}`,
      wrong,
      misjudged,
      run.seconds.toFixed(1),
      ...rounded,
      run.longTasks?.length ?? '-',
    ]);
    return run.seconds;
  }
  // The first run starts and warms the workers, and the rest find them waiting.
  await row(SAMPLE, 2);
  const withTwo = await row(SAMPLE, 2);
  if (truth.length > SAMPLE) await row(truth.length, 2);
  const withOne = await row(SAMPLE, 1);
  console.log(`Two warm jobs are ${(withOne / withTwo).toFixed(2)} times as fast as one.`);
}

async function inNode(/** @type {Truth[]} */ truth) {
  const child = fork(path.join(root, 'scripts/bench/files/in-node.mjs'), [libraryFolder]);
  await once(child, 'message');
  /** @type {Read} */
  const read = async (files, jobs) => {
    child.send({ files, jobs });
    return (await once(child, 'message'))[0];
  };
  await measure(`Node ${process.versions.node}`, read, truth);
  child.disconnect();
  await once(child, 'exit');
}

/** Chromium reports each task of the main thread that takes over 50 ms. */
const WATCH_TASKS = `window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration)))
    .observe({ type: 'longtask' });`;

async function inChromium(/** @type {Truth[]} */ truth) {
  const routes = { '/bench.html': '<input id="file" type="file" multiple>' };
  const server = await serve({ '/': siteFolder, '/lib/': libraryFolder }, { routes });
  const chromium = await launchChromium({ cameras: 0 });
  try {
    const page = await chromium.newPage();
    await page.goto(`${server.url}/bench.html`);
    await page.evaluate(WATCH_TASKS);
    /** @type {Read} */
    const read = async (files, jobs) => {
      await page.locator('#file').setInputFiles(files);
      return page.evaluate(`(async () => {
        const { scanFiles } = await import('/lib/files.js');
        await new Promise((resolve) => setTimeout(resolve, 100));
        longTasks.length = 0;
        const run = await (${timedRun})(scanFiles, file.files, { jobs: ${jobs}, libheifUrl: '/libraries/libheif.js' });
        return { ...run, longTasks };
      })()`);
    };
    await measure(`Chromium ${chromium.browser.version()}`, read, truth);

    await page.goto(server.url);
    const input = await page.locator('#file').elementHandle();
    await page.locator('.no-camera').waitFor();
    await page.evaluate(WATCH_TASKS);
    await input?.setInputFiles(pathsOf(truth.slice(0, SAMPLE)));
    // Polled seldom and cheaply, since the driver's own work in the page counts too.
    await page.waitForFunction(() => document.querySelector('#batch.done'), null, {
      polling: 500,
      timeout: 0,
    });
    const tasks = /** @type {number[]} */ (await page.evaluate('longTasks'));
    console.log(`The scanner page: ${await page.locator('#batch-text').textContent()}`);
    console.log(`Its tasks of over 50 ms: ${tasks.join(', ') || 'none'}`);
  } finally {
    await chromium.close();
    await server.close();
  }
}

await main(async () => {
  const { values } = parseArgs({
    options: { files: { type: 'string', default: '500' }, only: { type: 'string' } },
  });
  const count = Number(values.files);
  if (!Number.isInteger(count) || count < 1) throw new Error('--files takes a whole number.');
  const truth = await writeMix(folder, count);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}. Memory is that of all the processes together.`);
  if (values.only !== 'chromium') await inNode(truth);
  if (values.only !== 'node') await inChromium(truth);
});
