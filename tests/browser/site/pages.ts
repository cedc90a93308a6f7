import type { BrowserContextOptions, Page } from 'playwright-core';
import { expect } from 'vitest';
import { patiently, siteFolder, toPng, useChromium, useServer } from '../support/index.ts';

type Frame = Parameters<typeof toPng>[0];

export const PHONE = { viewport: { width: 360, height: 740 } };
export const CLIPBOARD = ['clipboard-read', 'clipboard-write'];

/** The built site and a browser. `visit` refuses the camera unless `permissions` allows it. */
export function useSite(chromiumOptions?: Parameters<typeof useChromium>[0]) {
  const server = useServer(siteFolder);
  const chromium = useChromium(chromiumOptions);
  async function visit(address: string, options?: BrowserContextOptions) {
    const page = await chromium.newPage({ permissions: [], reducedMotion: 'reduce', ...options });
    await page.goto(server.url + address);
    return page;
  }
  return { server, chromium, visit };
}

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

export async function pngFile(frame: Frame, name = 'photo.png') {
  return { name, mimeType: 'image/png', buffer: await toPng(frame) };
}

export async function openImage(page: Page, frame: Frame, name?: string) {
  await page.locator('#file').setInputFiles(await pngFile(frame, name));
}

export function expectTexts(page: Page, selector: string, texts: string[]) {
  return expect.poll(() => page.locator(selector).allTextContents(), patiently).toEqual(texts);
}

export const expectResult = (page: Page, value: string) => expectTexts(page, '#result .value', [value]);

/** Newest first. */
export const expectScans = (page: Page, values: string[]) => expectTexts(page, '#history .value', values);

export function expectClipboard(page: Page, text: string) {
  return expect.poll(() => page.evaluate(() => navigator.clipboard.readText()), patiently).toBe(text);
}

export function expectCameraState(page: Page, state: string) {
  const current = () => page.locator('guardbar-scanner').evaluate((element: any) => element.state);
  return expect.poll(current, patiently).toBe(state);
}

/** By how many pixels an element can be scrolled sideways. */
export function overflowOf(page: Page, selector = 'html') {
  return page.locator(selector).evaluate((element) => element.scrollWidth - element.clientWidth);
}
