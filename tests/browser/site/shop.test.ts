import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { axeViolations, libraryFolder, renderBarcode, useServer } from '../support/index.ts';
import {
  button,
  CLIPBOARD,
  expectCameraState,
  expectClipboard,
  expectTexts,
  overflowOf,
  PHONE,
  pngFile,
  useSite,
} from './pages.ts';

const OATS = '9521234567899';

const { server, chromium, visit } = useSite();
const otherShop = useServer({ '/guardbar/': libraryFolder });

const expectCart = (page: Page, names: string[]) => expectTexts(page, '#cart-lines .name', names);

test('a scan adds the product to the cart, and only then is the decoder fetched', async () => {
  chromium.play([renderBarcode({ text: OATS, blur: 0.6, pixelsPerModule: 4 })]);
  server.requests.length = 0;
  const page = await visit('/shop/', { permissions: ['camera'] });
  await expectTexts(page, '#shelf-count', ['8 products']);
  expect(server.requests.join()).not.toContain('.wasm');

  for (const [quantity, total] of [
    ['1', '$3.49'],
    ['2', '$6.98'],
  ]) {
    await button(page, 'Scan').click();
    await expectTexts(page, '#cart-lines output, #cart-total', [quantity, total]);
    await expectCameraState(page, 'stopped');
  }
  await expectCart(page, ['Rolled oats']);
  await expectTexts(page, '.product.found h3', ['Rolled oats']);
  expect(server.requests.join()).toContain('.wasm');
  expect(page.problems).toEqual([]);
});

test('a scan of a product that is not stocked says so', async () => {
  chromium.play([renderBarcode({ text: '4006381333931' })]);
  const page = await visit('/shop/', { permissions: ['camera'] });
  await button(page, 'Scan').click();
  await page.getByText('No product has the barcode 4006381333931').waitFor();
  await expectCart(page, []);
});

test('each code adds its product, both as the screen shows it and by a click', async () => {
  const page = await visit('/shop/', PHONE);
  const names = await page.locator('#shelf h3').allTextContents();
  const codes = await page.locator('.code').all();
  expect(codes).toHaveLength(8);
  for (const [index, code] of codes.entries()) {
    await code.click();
    await expectCart(page, names.slice(0, index + 1));
  }
  await page.setViewportSize({ width: 1200, height: 800 });
  await page.locator('#codes').scrollIntoViewIfNeeded();
  await page.locator('#toast').evaluate((toast) => toast.replaceChildren());
  const buffer = await page.locator('#code-list').screenshot();
  const captions = await page.locator('.code .symbol').allTextContents();
  const printed = [...captions, 'https://example.com/01/09528305716422', '01095239642071821729033110M12'];

  await page.goto(server.url);
  await page.locator('#file').setInputFiles({ name: 'screen.png', mimeType: 'image/png', buffer });
  await page.locator('#history li').first().waitFor();
  expect((await page.locator('#history .value').allTextContents()).sort()).toEqual(printed.sort());
});

test('the field finds products by name or number, and shows a query as text', async () => {
  const page = await visit('/shop/');
  const field = page.getByLabel('Product name or barcode');
  await field.fill('COCOA dark');
  await expectTexts(page, '#shelf li:not([hidden]) h3', ['Dark cocoa']);
  await field.fill('<b>tea</b>');
  await expectTexts(page, '#shelf-empty', ['Nothing matches “<b>tea</b>”.']);
  await field.fill('0412570839162');
  await field.press('Enter');
  await expectCart(page, ['Green tea']);
});

test.each([
  ['a Digital Link', { format: 'qr_code', text: `https://example.com/01/0${OATS}/10/A1` }],
  ['a GS1 DataMatrix', { format: 'data_matrix', encoder: 'gs1datamatrix', text: `(10)A1(01)0${OATS}` }],
] as const)('a scan of %s adds its product, and an advertisement is passed over', async (_, symbol) => {
  const advert = renderBarcode({ format: 'qr_code', text: 'https://example.com/win', pixelsPerModule: 6 });
  chromium.play([
    ...Array(15).fill(advert),
    ...Array(15).fill(renderBarcode({ ...symbol, pixelsPerModule: 6 })),
  ]);
  const page = await visit('/shop/', { permissions: ['camera'] });
  await button(page, 'Scan').click();
  await expectCart(page, ['Rolled oats']);
});

test('a Digital Link address or a GS1 string finds its product', async () => {
  const page = await visit('/shop/');
  const field = page.getByLabel('Product name or barcode');
  for (const text of [`https://example.com/01/0${OATS}/10/A1?17=270331`, `010${OATS}10A1`]) {
    await field.fill(text);
    await field.press('Enter');
  }
  await expectTexts(page, '#cart-lines .name, #cart-lines output', ['Rolled oats', '2']);
});

test('on a phone a bar shows the cart’s total, and leads to it', async () => {
  const page = await visit('/shop/', PHONE);
  const bar = page.getByRole('link', { name: 'View the cart' });
  const isInView = (element: Element) => {
    const { top, bottom, height } = element.getBoundingClientRect();
    return height > 0 && top >= 0 && bottom <= innerHeight;
  };
  expect(await bar.isVisible()).toBe(false);
  await button(page, 'Add Rolled oats').click();
  await expectTexts(page, '#cart-bar-count, #cart-bar-total', ['1', '$3.49']);
  expect(await bar.evaluate(isInView)).toBe(true);
  await bar.click();
  await bar.waitFor({ state: 'hidden' });
  expect(await page.locator('#cart-lines').evaluate(isInView)).toBe(true);
});

test('the cart adds up, steps and empties', async () => {
  const page = await visit('/shop/');
  for (const name of ['Add Olive oil', 'Add Whole milk', 'One more Whole milk'])
    await button(page, name).click();
  await expectTexts(page, '#cart-count, .amount, #cart-total', ['3', '$11.50', '$3.30', '$14.80']);
  await button(page, 'One less Olive oil').click();
  await expectCart(page, ['Whole milk']);
  await button(page, 'Empty the cart').click();
  await expectTexts(page, '#cart-count, .amount, #cart-total', ['0', '$0.00']);
});

test('the cart takes a number as printed, and outlives a reload', async () => {
  const page = await visit('/shop/');
  const field = page.getByLabel('Product name or barcode');
  for (const printed of ['9 521234 567899', '4 12570 83916 2', ' 9521-2345-67899']) {
    await field.fill(printed);
    await field.press('Enter');
  }
  await page.reload();
  await expectTexts(page, '#cart-lines .name, #cart-lines output', ['Rolled oats', '2', 'Green tea', '1']);
});

test('a photo of an advertisement is answered with why it will not do', async () => {
  const page = await visit('/shop/');
  await button(page, 'Scan').click();
  await page.getByText('Camera access was refused').waitFor();
  const advert = renderBarcode({ format: 'qr_code', text: 'https://example.com/win', pixelsPerModule: 6 });
  await page.locator('[type=file]').setInputFiles(await pngFile(advert));
  await page.getByText('That code names no product').waitFor();
});

test('the snippet, pasted into another page, scans', async () => {
  chromium.play([renderBarcode({ text: OATS })]);
  const page = await visit('/shop/', { permissions: ['camera', ...CLIPBOARD] });
  const snippet = (await page.locator('#snippet').textContent())!;
  await button(page, 'Copy the snippet').click();
  await expectClipboard(page, snippet);

  otherShop.routes['/'] = `<!doctype html><form><input id="search" name="q">${snippet}</form>`;
  await page.goto(otherShop.url);
  await button(page, 'Scan').click();
  await page.waitForURL(`${otherShop.url}/?q=${OATS}`);
});

test.each(['light', 'dark'] as const)('fits a phone and passes axe, in the %s theme', async (colorScheme) => {
  const page = await visit('/shop/', { ...PHONE, colorScheme });
  await button(page, 'Add Chopped tomatoes').click();
  expect(await overflowOf(page)).toBe(0);
  expect(await axeViolations(page)).toEqual([]);
});
