// node tests/checkout/import-benchmark.mjs, after `npm run build`: a large price list through the till, in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as XLSX from '@e965/xlsx';
import { launchChromium } from '../browser/support/chromium.mjs';
import { serve, siteFolder } from '../browser/support/server.mjs';
import { randomEan13, seededRandom } from '../support/random.mjs';

const PRODUCTS = 100_000;
const LOOK_UPS = 21;

const random = seededRandom(2);
const codes = new Set();
while (codes.size < PRODUCTS) codes.add(randomEan13(random));
const rows = [...codes].map((code, index) => [
  code,
  `Crème biscuits no. ${index}, ${100 + (index % 900)} g`,
  `Maker ${index % 500}`,
  Math.ceil(random() * 5000) / 100,
  `Aisle ${index % 40}`,
]);
const book = XLSX.utils.book_new();
XLSX.utils.book_append_sheet(
  book,
  XLSX.utils.aoa_to_sheet([['Barcode', 'Name', 'Brand', 'Price', 'Shelf'], ...rows]),
);

/**
 * Runs in the page. Clicks Import as soon as it can be clicked.
 * @returns {Promise<number>} Milliseconds from the file's being chosen to the products' being stored.
 */
function timeImport() {
  return new Promise((resolve) => {
    let start = 0;
    addEventListener('change', ({ timeStamp }) => (start = timeStamp), { capture: true });
    new MutationObserver((_, observer) => {
      /** @type {HTMLElement | null} */ (document.querySelector('dialog .primary:enabled'))?.click();
      if (!document.querySelector('.toast')) return;
      observer.disconnect();
      resolve(performance.now() - start);
    }).observe(document.body, { subtree: true, childList: true });
  });
}

/**
 * Runs in the page.
 * @param {string} code
 * @returns {Promise<number>} Milliseconds from a typed code to its stored line.
 */
function timeLookUp(code) {
  const field = /** @type {HTMLInputElement} */ (document.querySelector('[role=combobox]'));
  const start = performance.now();
  field.value = code;
  field.dispatchEvent(new Event('input'));
  field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  return new Promise((resolve) => {
    const lines = /** @type {Element} */ (document.querySelector('.lines'));
    new MutationObserver(() => resolve(performance.now() - start)).observe(lines, { childList: true });
  });
}

const WATCH_STALLS = `globalThis.stalls = [0];
  new PerformanceObserver((list) => stalls.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' })`;

const folder = mkdtempSync(path.join(tmpdir(), 'guardbar-price-lists-'));
const server = await serve(siteFolder);
const chromium = await launchChromium();
try {
  for (const bookType of /** @type {const} */ (['xlsx', 'csv'])) {
    const buffer = XLSX.write(book, { type: 'buffer', bookType, bookSST: true, compression: true });
    const file = path.join(folder, `list.${bookType}`);
    writeFileSync(file, buffer);
    const page = await chromium.newPage();
    await page.goto(`${server.url}/checkout/`);
    await page.evaluate(`navigator.serviceWorker.ready.then(() => { ${WATCH_STALLS} })`);
    const imported = page.evaluate(timeImport);
    await page.locator('.welcome input').setInputFiles(file);
    const importMs = await imported;
    const outcome = await page.locator('.toast').innerText();
    const stallMs = Number(await page.evaluate('Math.max(...stalls)'));

    await page.reload();
    await page.getByRole('combobox').waitFor();
    const openMs = Number(await page.evaluate('performance.now()'));
    const lookUps = [];
    for (const [code] of rows.slice(-LOOK_UPS)) lookUps.push(await page.evaluate(timeLookUp, code));
    const lookUpMs = lookUps.sort((a, b) => a - b)[Math.floor(LOOK_UPS / 2)];

    console.log(`${bookType}, ${(buffer.length / 1e6).toFixed(1)} MB: ${outcome}`);
    const figures = {
      import: importMs,
      'longest stall': stallMs,
      reopening: openMs,
      'median look-up': lookUpMs,
    };
    for (const [name, ms] of Object.entries(figures)) console.log(`  ${name}: ${Math.round(ms)} ms`);
    await chromium.closePages();
  }
} finally {
  await chromium.close();
  await server.close();
  rmSync(folder, { recursive: true });
}
