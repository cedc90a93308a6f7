import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { HEIC, makePdf } from '../../support/documents.mjs';
import { AWKWARD_FILES, FILE_TEXT } from '../../support/image-files.mjs';
import { axeViolations, renderBarcode, renderFrame } from '../support/index.ts';
import {
  button,
  CLIPBOARD,
  expectClipboard,
  expectResult,
  expectScans,
  expectTexts,
  openImage,
  overflowOf,
  PHONE,
  pngFile,
  useSite,
} from './pages.ts';

const EAN = '4006381333931';
const ADDRESS = 'https://example.com/pay';

const { server, visit } = useSite();

const file = (name: string, buffer: Buffer) => ({ name, mimeType: 'application/octet-stream', buffer });
const label = (...symbols) => ({ size: [300, 200], symbols });
const open = (page: Page, ...files) => page.locator('#file').setInputFiles(files);
const row = (page: Page, text: string) => page.locator('#history .row', { hasText: text });

test('lists a batch by file and page, sums it up, opens any row, and exports it', async () => {
  const page = await visit('/', PHONE);
  const invoice = await makePdf([
    label({ text: EAN }),
    label(),
    label({ format: 'qr_code', text: ADDRESS, module: 2 }),
  ]);
  await open(
    page,
    file('cut.pdf', invoice.subarray(0, 200)),
    file('invoice.pdf', invoice),
    file('=photo.heic', HEIC.bytes()),
    await pngFile(renderFrame(), 'wall.png'),
  );
  await expectTexts(page, '#batch-text', ['3 codes in 4 files (5 pages), 1 with no code, 1 unreadable.']);
  await expectResult(page, EAN);
  await expectTexts(page, '#history small', [
    'cut.pdf is a damaged or incomplete PDF file.',
    'EAN-13 · invoice.pdf, page 1',
    'QR Code · invoice.pdf, page 3',
    'EAN-13 · =photo.heic',
    'No code',
  ]);
  expect(await overflowOf(page)).toBe(0);
  expect(await axeViolations(page)).toEqual([]);

  await row(page, ADDRESS).click();
  await expectTexts(page, '#still-name', ['invoice.pdf, page 3']);
  await page.getByRole('link', { name: 'Open example.com' }).waitFor();
  const outline = await page
    .locator('#still .chosen')
    .evaluate((shape: SVGPolygonElement) => shape.getBBox().x);
  expect(outline).toBeCloseTo(100, -0.5);
  await button(page, 'How it was read').dblclick();
  await expectTexts(page, '.outcome .headline', [ADDRESS]);
  await button(page, 'Close').click();

  await button(page, 'See why wall.png gave no code').click();
  await expectTexts(page, '.outcome .headline', ['No code found']);
  await button(page, 'Close').click();

  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'Export as CSV').click()]);
  expect(readFileSync(await saved.path(), 'utf8').split('\r\n')).toEqual([
    '\ufeff"file","page","format","text","add_on","gtin","error"',
    '"cut.pdf","","","","","","cut.pdf is a damaged or incomplete PDF file."',
    `"invoice.pdf","1","ean_13","${EAN}","","0${EAN}",""`,
    `"invoice.pdf","3","qr_code","${ADDRESS}","","",""`,
    `"'=photo.heic","1","ean_13","${HEIC.text}","","0${HEIC.text}",""`,
    '"wall.png","","","","","",""',
    '',
  ]);
  expect(page.problems).toEqual([]);
  expect(await (await fetch(`${server.url}/libraries/third-party.txt`)).text()).toContain(
    'LESSER GENERAL PUBLIC',
  );
});

test('says that it is reading, and keeps what it has read when it is cancelled', async () => {
  const page = await visit('/');
  // PDFium never comes, so the batch stays where it is.
  await page.context().route(/pdfium.*\.wasm/, () => {});
  const pdf = file('slow.pdf', await makePdf([label()]));
  await open(page, pdf);
  await expectTexts(page, '#result :is(.no-value, .muted)', ['Reading…', 'slow.pdf']);
  await button(page, 'Cancel reading').click();
  await expectTexts(page, '#result .no-value', ['No scan yet']);

  await open(page, await pngFile(renderBarcode({ text: EAN })), pdf);
  await expectScans(page, [EAN]);
  await expectTexts(page, '#batch-text', ['Read 1 of 2 files, 1 page']);
  await button(page, 'Cancel reading').click();
  await expectTexts(page, '#batch-text', ['Stopped with 1 file to go. 1 code in 1 file.']);
  await expectResult(page, EAN);
});

test('asks for the password of a PDF', async () => {
  const page = await visit('/');
  await open(page, file('ticket.pdf', await makePdf([label({ text: EAN })], { userPassword: 'sesame' })));
  for (const [said, password] of [
    ['needs a password', 'barley'],
    ['does not open with this password', 'sesame'],
  ]) {
    await page.locator('#result').getByText(said).waitFor();
    await page.getByLabel('Password').fill(password);
    await page.keyboard.press('Enter');
  }
  await expectResult(page, EAN);
  expect(await page.locator('#still canvas, #history li').count()).toBe(2);
});

test('says that a format is off, turns it on, and lists no code twice', async () => {
  const page = await visit('/');
  await button(page, 'All formats').click();
  await button(page, 'Retail only').click();
  await button(page, 'Apply').click();
  const poster = await pngFile(
    renderBarcode({ format: 'qr_code', text: ADDRESS, pixelsPerModule: 5 }),
    'poster.png',
  );
  await open(page, await pngFile(renderBarcode({ text: EAN })), poster);
  await button(page, 'See why poster.png gave no code').click();
  await expectTexts(page, '#result .no-value', ['QR Code is turned off']);
  await page.locator('#inspector').getByRole('button', { name: 'Turn on QR Code' }).click();
  await expectResult(page, ADDRESS);
  await expectScans(page, [EAN, ADDRESS]);
  expect(await page.locator('#history li').count()).toBe(2);
});

test('the inspector shows the view in which a code was read', async () => {
  const page = await visit('/');
  for (const [name, note] of [
    ['olive-on-blue.png', 'blue channel'],
    ['white-on-transparent.png', 'read on black'],
  ]) {
    await open(page, file(name, await AWKWARD_FILES[name]()));
    await expectTexts(page, '#still-name', [name]);
    await button(page, 'How it was read').click();
    await expectTexts(page, '.outcome :is(.badge, .headline)', ['Read as EAN-13', FILE_TEXT]);
    expect(await page.locator('.inspection > .notice').textContent()).toContain(note);
    await button(page, 'Close').click();
  }
});

test('copies an add-on, and shows a price as money', async () => {
  const page = await visit('/', { permissions: CLIPBOARD });
  await openImage(page, renderBarcode({ text: '9780306406157 54495' }));
  await button(page, 'Copy the result').click();
  await expectClipboard(page, '9780306406157 54495');
  const text = '(01)09521234500018(3932)9781050';
  await openImage(page, renderBarcode({ encoder: 'gs1-128', text, width: 1000, pixelsPerModule: 2 }));
  await expectTexts(page, '#result dd', ['09521234500018', '10.50 EUR']);
});

test("a tab follows another's formats, and does not overwrite them", async () => {
  const older = await visit('/');
  const newer = await older.context().newPage();
  await newer.goto(server.url);
  await button(newer, 'All formats').click();
  await button(newer, 'Retail only').click();
  await button(newer, 'Apply').click();
  const chosen = await newer.locator('#formats-summary').allTextContents();
  await older.getByLabel('Beep').uncheck();
  await expectTexts(older, '#formats-summary', chosen);
  await newer.reload();
  await expectTexts(newer, '#formats-summary', [expect.stringMatching(/^4 of/)]);
});
