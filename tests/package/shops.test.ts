import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useChromium } from '../browser/support/index.ts';
import {
  createApp,
  fixture,
  frame,
  installedLibrary,
  serveForTest,
  startServer,
  TEXT,
} from './support/apps.ts';
import { recipe } from './support/recipes.ts';

const chromium = useChromium({ frames: [frame] });

test('Shopify, whose CDN still has old files under their plain addresses', async () => {
  const cdn = await serveForTest(installedLibrary, { headers: { 'access-control-allow-origin': '*' } });
  const theme = recipe('Shopify', 'liquid')
    .replace(/{{ '(.*?)' \| asset_url }}/g, `${cdn.url}/$1?v=2`)
    .replace('{{ routes.search_url }}', '/search.html');
  const routes = { '/': `<!doctype html>${theme}`, '/search.html': '<!doctype html>Results' };
  const shop = await serveForTest({}, { routes, headers: { 'content-security-policy': '' } });

  const page = await chromium.newPage();
  const asked: string[] = [];
  await page.context().route(/worker\.js|\.wasm/, (route) => {
    const { pathname, search } = new URL(route.request().url());
    asked.push(pathname + search.replace(/=.*/, ''));
    return search ? route.continue() : route.abort();
  });
  await page.goto(shop.url);
  await page.getByRole('button', { name: 'Scan' }).click();
  await page.waitForURL(`${shop.url}/search.html?q=${TEXT}`);
  expect(asked).toEqual(['/worker.js?guardbar', '/guardbar.wasm?v']);
});

test('WooCommerce finds a product however its number is stored, and says when there is none', async () => {
  /** What is scanned, and what is stored. */
  const PAIRS = [
    [TEXT, TEXT],
    ['036000291452', '0036000291452'],
    ['012345678905', '00012345678905'],
    ['0614141000418', '614141000418'],
    ['96385074', '00000096385074'],
    ['01234505', '012000003455'],
    ['04252614', '0042100005264'],
    ['01234531', '012300000451'],
    ['01234543', '012340000053'],
    ['11234562', '112345000062'],
    ['01234565', '01234565'],
    ['9780306406157', '978-0-306-40615-7'],
    ['9780804429573', '0-8044-2957-X'],
  ];
  const products = {
    ...Object.fromEntries(PAIRS.map(([scanned, stored]) => [`p${scanned}`, ['publish', stored]])),
    draft: ['draft', '5901234123457'],
  };
  const site = createApp('wordpress', {
    'index.php': fixture('wordpress/index.php'),
    'functions.php': `<?php\n${recipe('WooCommerce', 'php')}`,
    'products.json': JSON.stringify(products),
  });
  cpSync(installedLibrary, path.join(site, 'guardbar'), { recursive: true });
  const url = await startServer(site, ['php', '-S', '127.0.0.1:0']);
  const search = (text: string) => fetch(`${url}/?${new URLSearchParams({ post_type: 'product', s: text })}`);

  for (const [scanned] of PAIRS) expect((await search(scanned)).url).toBe(`${url}/product/p${scanned}`);
  for (const text of ['5901234123457', '4006381333948', 'tea', "') OR 1 --"]) {
    expect(await (await search(text)).text(), text).toContain('No products were found');
  }

  const page = await chromium.newPage();
  await page.goto(url);
  await page.getByRole('button', { name: 'Scan' }).click();
  await page.waitForURL(`${url}/product/p${TEXT}`);
});
