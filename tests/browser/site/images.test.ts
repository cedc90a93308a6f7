import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { axeViolations, renderBarcode, toImage, toPng } from '../support/index.ts';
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
const UPC = '036000291452';

const { server, visit } = useSite();

const code128 = (text: string) =>
  renderBarcode({ format: 'code_128', text, width: 1400, pixelsPerModule: 2.5 });

function outlineOf(page: Page) {
  return page.locator('#still polygon').evaluate((polygon: SVGPolygonElement) => {
    const { x, y, width, height } = polygon.getBBox();
    return { x: x + width / 2, y: y + height / 2, viewBox: polygon.ownerSVGElement!.getAttribute('viewBox') };
  });
}

test('reads a chosen image, outlines its code, and takes the same file again', async () => {
  const page = await visit('/');
  const file = await pngFile(renderBarcode({ format: 'upc_a', text: UPC, x: 250, y: 150 }));
  for (const scans of [[UPC], [UPC, UPC]]) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Open files').click(),
    ]);
    await chooser.setFiles(file);
    await expectScans(page, scans);
  }
  await expectTexts(page, '#result :is(.badge, dd)', ['UPC-A', `00${UPC}`]);
  expect(await outlineOf(page)).toMatchObject({ x: expect.closeTo(250, -1), y: expect.closeTo(150, -1.5) });
  expect(page.problems).toEqual([]);
});

test('shows a photo upright, with the outline where the code is', async () => {
  const page = await visit('/');
  const stored = toImage(renderBarcode({ text: EAN, x: 250, y: 150 }));
  const buffer = await stored.withMetadata({ orientation: 6 }).jpeg({ quality: 95 }).toBuffer();
  await page.locator('#file').setInputFiles({ name: 'turned.jpg', mimeType: 'image/jpeg', buffer });
  await expectResult(page, EAN);
  const turned = { viewBox: '0 0 480 640', x: expect.closeTo(330, -1.5), y: expect.closeTo(250, -1) };
  expect(await outlineOf(page)).toEqual(turned);
});

test('reads a dropped image, and says what to do with a dropped link', async () => {
  const page = await visit('/');
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'dropped.png', { type: 'image/png' }));
      return transfer;
    },
    [...(await toPng(renderBarcode({ text: EAN })))],
  );
  const invitation = page.getByText('Drop photos or PDFs to scan them');
  await page.dispatchEvent('h1', 'dragenter', { dataTransfer });
  expect(await invitation.isVisible()).toBe(true);
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await expectResult(page, EAN);
  expect(await invitation.isVisible()).toBe(false);

  await page.dispatchEvent('h1', 'drop', {
    dataTransfer: await page.evaluateHandle(() => new DataTransfer()),
  });
  expect(await page.locator('#problems').textContent()).toContain('Save the image');
});

test('reads a pasted image', async () => {
  const page = await visit('/', { permissions: CLIPBOARD });
  await page.evaluate(
    (bytes) => {
      const image = new Blob([new Uint8Array(bytes)], { type: 'image/png' });
      return navigator.clipboard.write([new ClipboardItem({ 'image/png': image })]);
    },
    [...(await toPng(renderBarcode({ text: EAN })))],
  );
  await page.keyboard.press('ControlOrMeta+V');
  await expectResult(page, EAN);
});

test('reads each sample, but for the misprinted one', async () => {
  const page = await visit('/');
  const sample = (title: string) => page.locator('#samples').getByRole('button', { name: title }).click();
  for (const [title, value, ...details] of [
    ['In focus', '9521234567899', '09521234567899'],
    ['Webcam blur', '412570839162', '00412570839162'],
    ['Heavy blur', '9524810736054', '09524810736054'],
    ['Priced book', '9780000952127', '51299', '09780000952127'],
    ['Carton label', '01095212345000181729033110A17', '09521234500018', '2029-03-31', 'A17'],
    ['Blurred menu', 'https://example.com/menu'],
    ['Medicine', '01095212345000321728113010K27␝215083', '09521234500032', '2028-11-30', 'K27', '5083'],
    ['Boarding pass', 'FLIGHT XX123 SEAT 14C GATE 9'],
    ['Product link', 'https://example.com/01/09521234500025/10/B4', '09521234500025', 'B4'],
    ['Train ticket', expect.stringMatching(/^78 9c 73 ce .* 03 d4 …$/), '50 bytes'],
    ['Stained', 'WIFI:T:WPA;S:Guests;P:flat white;;'],
  ]) {
    await sample(title);
    await expectResult(page, value);
    await expectTexts(page, '#result dd', details);
  }
  await sample('Misprinted');
  await button(page, 'See why').click();
  await expectTexts(page, '.headline', ['Wrong check digit: expected 9, found 4']);
  expect(await page.locator('#history .value').count()).toBe(11);
  expect(await page.locator('#samples li').count()).toBe(12);
  expect(page.problems).toEqual([]);
});

test('copies one scan or all of them, and clears the list', async () => {
  const page = await visit('/', { permissions: CLIPBOARD });
  await openImage(page, renderBarcode({ text: EAN }));
  await openImage(page, code128('=1+1'));
  await expectScans(page, ['=1+1', EAN]);

  await button(page, `Copy ${EAN}`).click();
  await expectClipboard(page, EAN);
  await button(page, 'Copy the result').click();
  await expectClipboard(page, '=1+1');
  await button(page, 'Copy all scans').click();
  await expectClipboard(page, `${EAN}\n'=1+1`);
  await button(page, 'Clear').click();
  await expectScans(page, []);
});

test('shows the text of a barcode and the name of a file as text', async () => {
  const markup = '<img src=x id=made>';
  const page = await visit('/');
  await openImage(page, code128(markup), `${markup}.png`);
  await expectResult(page, markup);
  await expectScans(page, [markup]);
  await expectTexts(page, '#still-name', [`${markup}.png`]);
  await button(page, 'How it was read').click();
  await expectTexts(page, '.headline', [markup]);
  expect(await page.locator('#made').count()).toBe(0);
  expect(page.problems).toEqual([]);
});

test('the format chooser rereads the image, needs one format, and remembers', async () => {
  const page = await visit('/');
  await openImage(page, renderBarcode({ format: 'upc_a', text: UPC }));
  await expectResult(page, UPC);

  await button(page, 'All formats').click();
  await button(page, 'Retail only').click();
  for (const name of ['EAN-13', 'EAN-8', 'UPC-A', 'UPC-E']) await page.getByLabel(name).uncheck();
  expect(await button(page, 'Apply').isDisabled()).toBe(true);
  expect(await axeViolations(page)).toEqual([]);
  await page.getByLabel('EAN-13').check();
  await button(page, 'Apply').click();
  await expectResult(page, `0${UPC}`);

  await button(page, 'EAN-13 only').click();
  await button(page, 'All').click();
  await button(page, 'Cancel').click();
  await page.reload();
  await expectTexts(page, '#formats-summary', ['EAN-13 only']);
  await openImage(page, code128('PARCEL-7'));
  await page.getByText('Code 128 is turned off').waitFor();
});

test('starts with every format when the stored settings are damaged', async () => {
  const page = await visit('/');
  await page.evaluate(() => localStorage.setItem('guardbar-scanner-page', '{"formatsOff":'));
  await page.reload();
  await openImage(page, code128('PARCEL-7'));
  await expectResult(page, 'PARCEL-7');
});

test.each(['light', 'dark'] as const)('fits a phone and passes axe, in the %s theme', async (colorScheme) => {
  const page = await visit('/', { ...PHONE, colorScheme });
  const long = 'A-LONG-LABEL-WITH-NO-SPACES-IN-IT-WHATEVER';
  await openImage(page, code128(long), `${long}.png`);
  await expectResult(page, long);
  expect(await overflowOf(page)).toBe(0);
  expect(await axeViolations(page)).toEqual([]);
});

test('links to the other pages', async () => {
  const page = await visit('/');
  const links = await page.locator('.site-nav a').evaluateAll((all) => all.map((link: any) => link.href));
  expect(links).toEqual(
    ['/', '/shop/', '/stock/', '/gate/', '/checkout/'].map((address) => server.url + address),
  );
  for (const link of links) expect((await fetch(link)).status).toBe(200);
});
