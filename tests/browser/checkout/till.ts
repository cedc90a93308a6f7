import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterEach, expect } from 'vitest';
import { delimited, HEADINGS, PRODUCTS, rowsOf } from '../../checkout/support.ts';
import { patiently, siteFolder, useChromium, useServer } from '../support/index.ts';

export const PRICE_LIST = delimited([HEADINGS, ...rowsOf(PRODUCTS)]);

/** The till's page, in a shopkeeper's words. */
export function tillOn(page: Page) {
  const bill = page.getByRole('region', { name: 'Bill', exact: true });
  const dialog = page.getByRole('dialog').last();
  const entry = page.getByRole('combobox', { name: 'Barcode or product name' });
  const click = (name: string) => page.getByRole('button', { name, exact: true }).last().click();
  const shows = (text: string | RegExp) => page.getByText(text).first().waitFor();
  const lines = () =>
    bill
      .getByRole('listitem')
      .evaluateAll((items) =>
        items.map(
          (item) => `${item.querySelector('input')!.value} ${item.querySelector('strong')!.textContent}`,
        ),
      );

  let clock = 0;

  /** As a USB scanner types: the keys carry their own times, so a slow machine makes no difference. */
  async function press(keys: (string | Record<string, unknown>)[]) {
    const session = await page.context().newCDPSession(page);
    clock = Math.max(clock + 1, Date.now() / 1000 + 1);
    const sent = keys.flatMap((each) => {
      clock += 0.01;
      const enter = each === 'Enter' && { text: '\r', windowsVirtualKeyCode: 13 };
      const key = typeof each === 'string' ? { key: each, text: each, ...enter } : each;
      return ('type' in key ? [key.type] : ['keyDown', 'keyUp']).map((type) =>
        session.send('Input.dispatchKeyEvent', { ...key, type, timestamp: clock } as any),
      );
    });
    await Promise.all(sent);
    await session.detach();
  }

  async function chooseFile(button: string, name: string, content: string | Buffer) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click(button)]);
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  }

  return {
    page,
    bill,
    dialog,
    entry,
    click,
    shows,
    chooseFile,
    goTo: (screen: string) => page.getByRole('link', { name: screen, exact: true }).click(),
    expectLines: (...expected: string[]) => expect.poll(lines, patiently).toEqual(expected),
    async importList(content: string | Buffer = PRICE_LIST, name = 'prices.csv') {
      await chooseFile('Load price list', name, content);
      await click('Import');
      await dialog.waitFor({ state: 'detached' });
    },
    async enter(text: string) {
      await entry.fill(text);
      await entry.press('Enter');
    },
    press,
    scan: (code: string) => press([...code, 'Enter']),
    expectTotal: (total: string) =>
      expect.poll(() => bill.getByLabel('Total').innerText(), patiently).toBe(total),
    async pay(cash = '') {
      await click('Finish sale');
      await page.getByLabel('Cash given').fill(cash);
      await click('Paid in cash');
      await dialog.waitFor({ state: 'detached' });
    },
    async download(button: string) {
      const [download] = await Promise.all([page.waitForEvent('download'), click(button)]);
      return readFileSync(await download.path());
    },
  };
}

/** Serves the site, and fails a test whose page logged an error or broke the content security policy. */
export function useTill() {
  const server = useServer(siteFolder);
  const chromium = useChromium();
  const problems: string[][] = [];
  afterEach(() => expect(problems.splice(0).flat()).toEqual([]));

  async function open(prepare?: (page: Page) => unknown, options?: Parameters<typeof chromium.newPage>[0]) {
    const page = await chromium.newPage({ locale: 'en-US', ...options });
    problems.push(page.problems);
    await prepare?.(page);
    await page.goto(`${server.url}/checkout/`);
    return tillOn(page);
  }
  return { server, chromium, open };
}
