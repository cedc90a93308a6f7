import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import {
  axeViolations,
  barWidths,
  liveCamera,
  renderBarcode,
  renderFrame,
  siteFolder,
} from '../support/index.ts';
import {
  button,
  expectCameraState,
  expectResult,
  expectScans,
  expectTexts,
  openImage,
  overflowOf,
  PHONE,
  useSite,
} from './pages.ts';

const EAN = '4006381333931';
const UPC = '036000291452';

const { server, chromium, visit } = useSite();

async function inspect(page: Page, frame: ReturnType<typeof renderFrame>) {
  await openImage(page, frame);
  await page
    .locator('#result-actions')
    .getByText(/How it was read|See why/)
    .click();
  await page.locator('.verdict').waitFor();
}

const joined = async (page: Page, selector: string) =>
  (await page.locator(selector).allTextContents()).join('');

/** The EAN's bars with some replaced. Its digits take four each, from index 3 on the left and 32 on the right. */
function altered(index: number, widths: number[]) {
  return barWidths({ text: EAN }).toSpliced(index, widths.length, ...widths);
}

test('draws every stage of a blurred UPC-A', async () => {
  const page = await visit('/');
  await inspect(
    page,
    renderBarcode({ format: 'upc_a', text: UPC, blur: 0.8, pixelsPerModule: 4, angle: 10 }),
  );
  await expectTexts(page, '.outcome :is(.badge, .headline)', ['Read as UPC-A', UPC]);
  await expectTexts(page, '.step h3', [
    'Gray frame',
    'Gradient map and regions',
    'Straightened crop',
    'Profile',
    'Ideal bars',
    '95 modules',
    'Digits',
    'Check digit',
    'The number',
  ]);

  const [reader, module, blur] = await page.locator('.measurements dd').allTextContents();
  expect(reader).toBe('Model fit');
  expect(Number.parseFloat(module)).toBeCloseTo(4, 0);
  expect(Math.abs(Number.parseFloat(blur) - 0.8)).toBeLessThan(0.15);

  const heights = (name: string) =>
    page
      .locator(`.curve.${name}`)
      .evaluate((curve: SVGPolylineElement) => [...curve.points].map(({ y }) => y));
  const [profile, model, derivative] = await Promise.all(['profile', 'model', 'derivative'].map(heights));
  const range = Math.max(...profile) - Math.min(...profile);
  const meanGap = profile.reduce((total, y, i) => total + Math.abs(y - model[i]), 0) / profile.length;
  expect(meanGap).toBeLessThan(range / 20);
  expect(derivative).toHaveLength(profile.length);

  const encoded = barWidths({ format: 'upc_a', text: UPC }).map((width, i) =>
    (i % 2 ? '0' : '1').repeat(width),
  );
  const drawn = await page
    .locator('.module')
    .evaluateAll((cells) => cells.map((cell) => +cell.matches('.bar')));
  expect(drawn.join('')).toBe(encoded.join(''));
  expect(await page.locator('.module.guard').count()).toBe(11);
  await expectTexts(page, '.character.guard', ['start', 'middle', 'end']);
  expect(await joined(page, '.digit b')).toBe(UPC);
  expect(await joined(page, '.digit .set')).toBe('LLLLLLRRRRRR');
  await page.getByText('The products add up to 58, and 58 + 2 = 60.').waitFor();
  await expectTexts(page, '.number-parts dt', ['Number system', 'Manufacturer', 'Product', 'Check digit']);
  await expectTexts(page, '.number-parts dd', ['0', '36000', '29145', '2']);
  expect(await axeViolations(page)).toEqual([]);
  expect(page.problems).toEqual([]);
});

test('shows the parity of an upside-down EAN-13, on a phone in the dark theme', async () => {
  const page = await visit('/', { ...PHONE, colorScheme: 'dark' });
  await inspect(page, renderBarcode({ text: EAN, angle: 180 }));
  expect(await page.locator('.measurements dd').first().textContent()).toBe('Edges');
  expect(await page.locator('.curve.model').count()).toBe(0);
  expect(await joined(page, '.digit b')).toBe(EAN.slice(1));
  await page.getByText('The order LGLLGG stands for a first digit of 4').waitFor();
  expect(await overflowOf(page, '#inspector-body')).toBe(0);
  expect(await axeViolations(page)).toEqual([]);
});

test('draws every other format', async () => {
  const page = await visit('/');
  for (const [format, text, headline = text] of [
    ['ean_8', '96385074'],
    ['upc_e', '04252614'],
    ['code_128', 'Parcel 7'],
    ['code_39', 'TAG-39'],
    ['code_93', 'TAG-93'],
    ['itf', '15400141288763'],
    ['codabar', 'A40156B'],
    ['databar', '09521234500018'],
    ['databar_expanded', '(01)09521234500018(3103)000750', '01095212345000183103000750'],
  ] as const) {
    await openImage(page, renderBarcode({ format, text, width: 900 }));
    await expectResult(page, headline);
    await button(page, 'How it was read').click();
    await expectTexts(page, '.headline', [headline]);
    expect(await page.locator('.character').count(), format).toBeGreaterThan(3);
    expect(await page.locator('.inspection').innerHTML(), format).not.toMatch(/NaN|undefined|null|Infinity/);
    await page.keyboard.press('Escape');
  }
  expect(page.problems).toEqual([]);
});

test('a failure names the test that stopped it, and claims none that come after', async () => {
  const ean8 = barWidths({ format: 'ean_8', text: '96385074' });
  const wrongEndGuard = altered(56, [4, 1, 4]);
  const blotted = ean8.toSpliced(28, 4, 0.4, 0.4, 5.8, 0.4);
  const halfwayBetweenDigits = altered(11, [1.75, 1.75, 1.75, 1.75]);
  const page = await visit('/');
  for (const [widths, headline, outcomes, showsDigits] of [
    [wrongEndGuard, 'No guard pattern', 'Guards: failed', false],
    [blotted, 'Unreadable digit', 'Guards: passed, Characters: failed', false],
    [halfwayBetweenDigits, 'Too little evidence', 'Characters: passed, Evidence: failed', false],
    [altered(3, [1, 1, 2, 3]), 'Wrong parity', 'Evidence: passed, Parity: failed', true],
    [altered(52, [1, 3, 1, 2]), 'Wrong check digit: expected 1, found 7', 'Check digit: failed', true],
    [[...ean8, 2, 12], 'No quiet zone', 'Check digit: passed, Quiet zone: failed', true],
  ] as const) {
    await openImage(page, renderBarcode({ widths: [...widths], pixelsPerModule: 4 }), headline);
    await expectTexts(page, '#still-name', [headline]);
    await button(page, 'See why').click();
    await expectTexts(page, '.outcome :is(.badge, .headline)', ['Not read', headline]);
    const applied = await page.locator('.tests li:not(.skipped)').allTextContents();
    expect(applied.join(', ').slice(-outcomes.length)).toBe(outcomes);
    expect(await page.locator('.curve.profile').count(), headline).toBe(1);
    expect(await page.locator('.digits').isVisible(), headline).toBe(showsDigits);
    expect(await page.locator('.number-parts').count(), headline).toBe(0);
    await page.keyboard.press('Escape');
  }
  await expectScans(page, []);
  expect(page.problems).toEqual([]);
});

test('shows an add-on beside the parts of its number', async () => {
  const page = await visit('/');
  await inspect(page, renderBarcode({ text: '9780000952127 51299' }));
  await expectTexts(page, '.number-parts dd', ['978', '000095212', '7', '51299']);
});

test('does not call one row of a stacked DataBar a read', async () => {
  const page = await visit('/');
  // The top row is the left half of the one-row symbol, closed by a guard.
  const topRow = [...barWidths({ format: 'databar', text: '09521234500018' }).slice(0, 22), 1];
  await inspect(page, renderBarcode({ widths: topRow, pixelsPerModule: 4 }));
  await expectTexts(page, '.outcome .badge', ['Not read']);
});

test('shows a damaged code once, not the half of it that passes for a UPC-E', async () => {
  const page = await visit('/');
  await inspect(
    page,
    renderBarcode({ widths: barWidths({ text: EAN }).toSpliced(40, 3, 6), pixelsPerModule: 4 }),
  );
  await expectTexts(page, '.headline, .measurements div:first-child dd', ['Unreadable digit', 'EAN-13']);
  expect(await page.locator('.region').count()).toBe(1);
});

test('says so when there is nothing like a code', async () => {
  const page = await visit('/');
  await inspect(page, renderFrame());
  await expectTexts(page, '.headline', ['No code found']);
  await expectTexts(page, '.step h3', ['Gray frame', 'Gradient map and regions']);
});

test('goes from region to region', async () => {
  const page = await visit('/');
  const misprinted = { widths: altered(52, [1, 3, 1, 2]), y: 110 };
  await inspect(page, renderFrame({ symbols: [misprinted, { format: 'upc_a', text: UPC, y: 360 }] }));
  await expectTexts(page, '.headline', [UPC]);
  await button(page, 'Region 2: not read').click();
  await expectTexts(page, '.headline', ['Wrong check digit: expected 1, found 7']);
  expect(await axeViolations(page)).toEqual([]);
});

test('inspects a live frame, and the frame of the last scan once the product is put down', async () => {
  const page = await chromium.newPage();
  const camera = await liveCamera(page);
  await page.goto(server.url);
  await camera.show(renderBarcode({ text: EAN }));
  await expectResult(page, EAN);
  await button(page, 'Inspect frame').click();
  await expectTexts(page, '.headline', [EAN]);
  await expectCameraState(page, 'paused');
  await camera.show(renderFrame({ width: 800 }));
  await button(page, 'Close').click();
  await expectCameraState(page, 'scanning');

  await page.waitForFunction(() => (document.getElementById('camera') as any).video.videoWidth === 800);
  await button(page, 'Inspect frame').click();
  await expectTexts(page, '.headline', ['No code found']);
  await page.keyboard.press('Escape');
  await button(page, 'How it was read').click();
  await expectTexts(page, '.headline', [EAN]);
});

test('is fetched only when it is opened', async () => {
  server.requests.length = 0;
  const fetchedCode = () =>
    server.requests
      .filter((address) => /\.(js|css)$/.test(address))
      .map((address) => readFileSync(path.join(siteFolder, address), 'utf8'))
      .join();
  const page = await visit('/');
  await openImage(page, renderBarcode({ text: EAN }));
  await expectResult(page, EAN);
  const signs = ['Gradient map', '.number-parts', 'too-little-evidence'];
  expect(signs.filter((sign) => fetchedCode().includes(sign))).toEqual([]);
  await button(page, 'How it was read').click();
  await expectTexts(page, '.headline', [EAN]);
  expect(signs.filter((sign) => fetchedCode().includes(sign))).toEqual(signs);
});

test('says so when it cannot be fetched', async () => {
  const page = await visit('/');
  await openImage(page, renderBarcode({ text: EAN }));
  await expectResult(page, EAN);
  await page.context().setOffline(true);
  await button(page, 'How it was read').click();
  await page.getByText('The inspector could not run').waitFor();
  await button(page, 'Close').click();
  await expectResult(page, EAN);
});
