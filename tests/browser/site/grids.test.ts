import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import {
  axeViolations,
  gridOf,
  partOfMessage,
  renderBarcode,
  renderFrame,
  withScrambledMiddle,
} from '../support/index.ts';
import {
  button,
  CLIPBOARD,
  expectClipboard,
  expectResult,
  expectTexts,
  openImage,
  overflowOf,
  PHONE,
  useSite,
} from './pages.ts';

const { server, visit } = useSite();

const qr = (text: string, more = {}) =>
  renderBarcode({ format: 'qr_code', text, pixelsPerModule: 5, ...more });

async function inspect(page: Page, frame: ReturnType<typeof renderFrame>, name: string) {
  await openImage(page, frame, name);
  await expectTexts(page, '#still-name', [name]);
  await page
    .locator('#result-actions')
    .getByText(/How it was read|See why/)
    .click();
  await page.locator('.verdict').waitFor();
}

test('an address is text, with a link that only a click opens', async () => {
  const page = await visit('/');
  const address = `${server.url}/shop/?scanned`;
  const requested: string[] = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await openImage(page, qr(address));
  await expectResult(page, address);
  expect(requested).not.toContain(address);

  const link = page.getByRole('link', { name: `Open ${new URL(address).host}` });
  const [opened] = await Promise.all([page.context().waitForEvent('page'), link.click()]);
  await opened.waitForURL(address);
  expect(await opened.evaluate('[window.opener, document.referrer]')).toEqual([null, '']);
});

test('only http and https get a link, and it names the real host', async () => {
  const page = await visit('/');
  for (const [text, links, shown = text] of [
    ['javascript:alert(1)//https://example.com', []],
    ['data:text/html,<b>bold</b>', []],
    ['//example.com', []],
    ['https://example.com and more', []],
    ['https://example.com/\u202egnp.exe', [], 'https://example.com/<U+202E>gnp.exe'],
    ['HTTPS://EXAMPLE.COM/A', ['Open example.com']],
    ['https://bank.example@other.example/', ['Open other.example']],
    ['http://bücher.example', ['Open xn--bcher-kva.example']],
  ] as const) {
    await openImage(page, qr(text));
    await expectResult(page, shown);
    await expectTexts(page, '.result a', [...links]);
  }
});

test('binary data is shown and copied in hexadecimal, and saved as it is', async () => {
  const page = await visit('/', { permissions: CLIPBOARD });
  await openImage(page, qr('\0\x01\xfe\x80A', { encoderOptions: { binarytext: true } }));
  await expectResult(page, '00 01 fe 80 41');
  await expectTexts(page, '#result dd', ['5 bytes']);
  await button(page, 'Copy the result').click();
  await expectClipboard(page, '0001fe8041');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save as a file').click(),
  ]);
  expect(readFileSync(await download.path()).toString('hex')).toBe('0001fe8041');
});

test('a long text keeps its lines and fits a phone, and a part says which it is', async () => {
  const page = await visit('/', PHONE);
  const text = Array.from({ length: 30 }, (_, line) => `Line ${line} of a long note`).join('\n');
  await openImage(page, qr(text, { pixelsPerModule: 4 }));
  await expectResult(page, text);
  expect((await page.locator('.result').boundingBox())!.height).toBeLessThan(400);
  expect(await overflowOf(page)).toBe(0);
  expect(await axeViolations(page)).toEqual([]);
  await openImage(page, renderBarcode(partOfMessage(1)));
  await expectTexts(page, '#result dd', ['2 of 2']);
});

test('the inspector draws every stage of a blurred QR Code, with what was repaired', async () => {
  const text = 'https://example.com/a';
  const grid = gridOf({ text });
  const blot = grid.ink.length - grid.width - 2;
  const ink = Array.from(grid.ink, (module, index) => (index === blot ? 1 - module : module));
  const page = await visit('/');
  await inspect(
    page,
    renderBarcode({ grid: { ...grid, ink }, pixelsPerModule: 7, blur: 0.7, angle: 100 }),
    'blurred',
  );
  await expectTexts(page, '.outcome :is(.badge, .headline)', ['Read as QR Code', text]);
  await expectTexts(page, '.step h3', [
    'Region',
    'Straightened crop',
    '25 × 25 modules',
    '44 codewords',
    '21 bytes',
  ]);
  expect(await page.locator('.measurements dd').first().textContent()).toBe('Model fit');
  expect(await page.locator('.codewords span').count()).toBe(44);
  expect(await page.locator('.codewords :not(.sound)').count()).toBeGreaterThan(0);

  const [red, , blue] = await page
    .locator('.modules canvas')
    .evaluate((canvas: HTMLCanvasElement) => [...canvas.getContext('2d')!.getImageData(23, 23, 1, 1).data]);
  expect(red - blue).toBeGreaterThan(100);
  expect(await axeViolations(page)).toEqual([]);
  expect(page.problems).toEqual([]);
});

test('the inspector draws every 2D format, on a phone in the dark theme', async () => {
  const page = await visit('/', { ...PHONE, colorScheme: 'dark' });
  for (const [format, name] of [
    ['micro_qr_code', 'Micro QR Code'],
    ['rm_qr_code', 'rMQR Code'],
    ['data_matrix', 'Data Matrix'],
    ['aztec', 'Aztec'],
    ['pdf417', 'PDF417'],
  ] as const) {
    await inspect(page, renderBarcode({ format, text: 'GRID 12', pixelsPerModule: 5, angle: 8 }), name);
    await expectTexts(page, '.outcome :is(.badge, .headline)', [`Read as ${name}`, 'GRID 12']);
    expect(await page.locator('.step').count(), name).toBe(5);
    expect(await page.locator('.inspection').innerHTML(), name).not.toMatch(/NaN|undefined|null|Infinity/);
    expect(await overflowOf(page, '#inspector-body'), name).toBe(0);
    if (format === 'pdf417') expect(await axeViolations(page)).toEqual([]);
    await page.keyboard.press('Escape');
  }
  expect(page.problems).toEqual([]);
});

test('the inspector says why a QR Code did not read, beside an EAN-13 that did', async () => {
  const torn = {
    grid: withScrambledMiddle(gridOf({ text: 'https://example.com/torn' })),
    y: 350,
    pixelsPerModule: 5,
  };
  const page = await visit('/');
  await inspect(page, renderFrame({ symbols: [{ text: '4006381333931', y: 120 }, torn] }), 'pack');
  await expectTexts(page, '.headline', ['4006381333931']);
  await button(page, 'Region 2: not read').click();
  await expectTexts(page, '.headline, .tests .failed', ['Too much damage', 'Error correction: failed']);
  await page.getByText('in a block past repair').waitFor();
  expect(await axeViolations(page)).toEqual([]);
});
