import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BAG, JAM, OATS, openWorkbook } from '../../checkout/support.ts';
import { patiently, renderBarcode, serve, siteFolder } from '../support/index.ts';
import { tillOn, useTill } from './till.ts';

const { open, chromium, server } = useTill();
const IS_STORED_OFFLINE = 'navigator.serviceWorker.controller?.state === "activated"';

test('two tabs share one bill, lose no line and repeat no number', async () => {
  const first = await open();
  await first.importList();
  const second = tillOn(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  await second.entry.waitFor();

  await first.enter(OATS.code);
  await Promise.all([first, second].map(({ page }) => page.keyboard.type(`${BAG.code}\n`.repeat(10))));
  for (const tab of [first, second]) await tab.expectLines(`1 ${OATS.name}`, `20 ${BAG.name}`);

  await second.click('Finish sale');
  await first.pay();
  await first.shows('Bill 1 is finished');
  await second.dialog.waitFor({ state: 'detached' });
  await second.enter(JAM.code);
  await second.pay();
  await second.shows('Bill 2 is finished');
});

test('a line that was shown survives a crash', async () => {
  const till = await open();
  await till.importList();
  await till.enter(OATS.code);
  await till.expectLines(`1 ${OATS.name}`);
  const context = till.page.context();
  const session = await context.newCDPSession(till.page);
  session.send('Page.crash').catch(() => undefined);
  await till.page.waitForEvent('crash');

  const again = tillOn(await context.newPage());
  await again.page.goto(`${server.url}/checkout/`);
  await again.expectLines(`1 ${OATS.name}`);
});

test('persistent storage is asked for, and a write that fails is shown', async () => {
  const till = await open((page) =>
    page.addInitScript('StorageManager.prototype.persist = async () => (globalThis.asked = true)'),
  );
  await till.importList();
  expect(await till.page.evaluate('globalThis.asked')).toBe(true);
  await till.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await till.enter(OATS.code);
  expect(await till.page.getByRole('alert').innerText()).toMatch(/not saved.*storage is full/);
  await till.expectLines();
});

test('a backup is restored in another browser, which first saves what it had', async () => {
  const till = await open();
  await till.importList();
  await till.enter(OATS.code);
  await till.pay();
  await till.enter(BAG.code);
  await till.goTo('Settings');
  const backup = await till.download('Back up');

  const other = await open();
  await other.click('Try the sample');
  await other.shows('Codes to try');
  await other.goTo('Settings');
  await other.chooseFile('Restore a backup', 'half.json', backup.subarray(0, 300));
  await other.shows('This backup is damaged');
  await other.chooseFile('Restore a backup', 'backup.json', backup);
  await other.shows('It holds 5 products and 1 bill.');
  expect(String(await other.download('Restore'))).toContain('Basmati rice');
  await other.goTo('Sell');
  await other.expectLines(`1 ${BAG.name}`);
  await other.shows('No. 2');
});

test('after one visit it imports, scans and exports with the server gone', async () => {
  chromium.play([renderBarcode({ text: OATS.code })]);
  const ownServer = await serve({ '/some/folder/': siteFolder });
  onTestFinished(async () => void (await ownServer.close()));
  const page = await chromium.newPage({ locale: 'en-US' });
  await page.goto(`${ownServer.url}/some/folder/checkout/`);
  await expect.poll(() => page.evaluate(IS_STORED_OFFLINE), patiently).toBe(true);
  expect(ownServer.requests.filter((address) => !address.includes('/checkout/'))).toEqual([]);

  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  // Every test has a private profile.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  expect(JSON.parse((await session.send('Page.getAppManifest')).data!)).toMatchObject({
    display: 'standalone',
  });

  await ownServer.close();
  await page.goto(`${ownServer.url}/some/folder/checkout/index.html?from=home`);
  const till = tillOn(page);
  await till.importList();
  await till.click('Start camera');
  await till.expectLines(`1 ${OATS.name}`);
  await till.pay();
  expect(openWorkbook(await till.download('Export bill'))[0]!.rows[1]![0]).toBe(OATS.code);
  await till.goTo('guardbar');
  await till.entry.waitFor();
  expect(page.problems).toEqual([]);
});

test('a new version waits to be taken, and keeps the bill', async () => {
  const till = await open();
  await till.importList();
  await till.enter(OATS.code);
  await expect.poll(() => till.page.evaluate(IS_STORED_OFFLINE), patiently).toBe(true);

  const built = (file: string) => readFileSync(path.join(siteFolder, 'checkout', file), 'utf8');
  server.routes['/checkout/service-worker.js'] = built('service-worker.js').replace(/[\da-f]{16}/, 'next');
  server.routes['/checkout/'] = built('index.html').replace('>Settings<', '>Options<');
  await till.page.evaluate(
    'navigator.serviceWorker.ready.then((registration) => void registration.update())',
  );
  await till.shows('A new version of the till is ready');
  await till.shows('Settings');
  await till.click('Update now');
  await till.shows('Options');
  await till.expectLines(`1 ${OATS.name}`);
  await expect.poll(() => till.page.evaluate('caches.keys()'), patiently).toHaveLength(1);
});
