import { expect, onTestFinished, test } from 'vitest';
import { fixture, GUM, OATS, workbook } from '../../checkout/support.ts';
import { patiently, siteFolder, useServer } from '../support/index.ts';
import { launchFirefox, launchWebKit } from '../support/other-browsers.mjs';

const server = useServer(siteFolder, { routes: { '/blank.html': '<!doctype html><title>Blank</title>' } });

/** Runs in the page. Both drivers can only evaluate, so the keys and clicks are the page's own events. */
function installHands() {
  const top = () => [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  const find = (selector: string, text: string) =>
    [...top().querySelectorAll<any>(selector)].find(
      (each) => each.textContent.trim() === text && !each.disabled,
    );
  const downloads: string[] = [];
  const create = URL.createObjectURL;
  URL.createObjectURL = (file: any) => {
    file
      .slice(0, 2)
      .text()
      .then((start: string) => downloads.push(start));
    return create(file);
  };
  // A real download would wait for the browser's own dialog.
  HTMLAnchorElement.prototype.click = () => {};
  Object.assign(globalThis, {
    downloads,
    text: () => top().textContent,
    click(label: string) {
      const button = find('button', label);
      button?.click();
      return Boolean(button);
    },
    fill(label: string, value: string) {
      const control = find('label', label)?.control;
      if (control) control.value = value;
      return Boolean(control?.dispatchEvent(new Event('input', { bubbles: true })));
    },
    scan(code: string) {
      const keys = [...code, 'Enter', 'Enter'].map(
        (key) => new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }),
      );
      for (const key of keys) document.activeElement!.dispatchEvent(key);
      return true;
    },
    drop(bytes: number[]) {
      const dataTransfer = { files: [new File([Uint8Array.from(bytes)], 'list.xlsx')] };
      return !dispatchEvent(Object.assign(new Event('drop', { cancelable: true }), { dataTransfer }));
    },
  });
}

function storeDatabase({ name, version, stores }: any) {
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const { name, keyPath, indexes, records } of stores) {
      const store = opening.result.createObjectStore(name, { keyPath });
      for (const index of indexes) store.createIndex(index.name, index.keyPath);
      for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
    }
  };
  return new Promise((resolve) => {
    opening.onsuccess = () => resolve(opening.result.close() ?? true);
  });
}

test.each([
  ['Firefox', launchFirefox],
  ['WebKit', launchWebKit],
])('%s opens the data of version 2, imports, sells, refunds and exports', async (_, launch) => {
  const browser = await launch();
  onTestFinished(async () => void (await browser.close()));
  const call = (name: string, ...args: unknown[]) =>
    expect.poll(() => browser.evaluate(`${name}(...${JSON.stringify(args)})`), patiently).toBe(true);
  const shows = (text: string | RegExp) =>
    expect.poll(() => browser.evaluate('text()'), patiently).toMatch(text);
  async function load(address: string) {
    await browser.goto(server.url + address);
    await browser.evaluate(`(${installHands})()`);
  }

  await browser.goto(`${server.url}/blank.html`);
  await browser.evaluate(
    `(${storeDatabase})(${JSON.stringify(JSON.parse(fixture('database-version-2.json')))})`,
  );
  await load('/checkout/');
  await shows('Unknown product: 4006381333931');
  await call('click', 'Clear');
  await shows('Nothing on the bill yet');
  const rows = [
    ['Barcode', 'Name', 'Price', 'VAT', 'Unit'],
    [OATS.code, 'Oats', 2, 1, 'each'],
    [GUM.code, 'Gum', 0.5, 1, 'each'],
    [101, 'Bananas', 1.8, 1, 'kg'],
  ];
  await call('drop', [...workbook({ List: rows })]);
  await call('fill', '“1”', '7');
  await call('click', 'Import');
  await shows('2 products added, 1 changed');

  await call('scan', OATS.code);
  await call('scan', '101');
  await shows('Weight (kg)');
  await call('scan', GUM.code);
  await shows('It waits on the bill');
  await load('/checkout/?again');
  await call('click', 'Weigh it');
  await call('fill', 'Weight (kg)', '0.5');
  await call('click', 'Add to bill');
  await call('click', 'Add it');
  await shows('Added Gum');
  await call('click', 'Finish sale');
  await call('fill', 'Cash given', '1');
  await call('click', 'Rest by card');
  await shows(/Bill 5 is finished.*2[.,]40.{0,2} by card/);
  await call('click', 'Export bill');
  await expect.poll(() => browser.evaluate('downloads'), patiently).toEqual(['PK']);

  await browser.evaluate('void (location.hash = "sales")');
  for (const label of ['Bill 5', 'Refund…', 'All lines', 'Refund']) await call('click', label);
  await shows(/Refund 6.*Card\D*2[.,]40.*Cash\D*1[.,]00/);
});
