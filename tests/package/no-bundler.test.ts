import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { entries } from '../../scripts/build/entries.mjs';
import { STRICT_POLICY, useChromium } from '../browser/support/index.ts';
import {
  expectAppToScan,
  fixture,
  frame,
  installedLibrary,
  pageWith,
  photo,
  serveForTest,
} from './support/apps.ts';

const chromium = useChromium({ frames: [frame] });
const wasm = readFileSync(path.join(installedLibrary, 'guardbar.wasm'));

/** The app, importing the package's files by their addresses. */
function serveApp(library: string, { policy = STRICT_POLICY, routes = {} } = {}) {
  const main = entries.reduce(
    (source, { name, file }) => source.replace(`'${name}'`, `'${library}/${file}.js'`),
    fixture('app/main.js'),
  );
  return serveForTest(library.startsWith('/') ? { [`${library}/`]: installedLibrary } : {}, {
    routes: { '/': pageWith('/main.js'), '/main.js': main, '/photo.png': photo, ...routes },
    headers: { 'content-security-policy': policy },
  });
}

const serveCdn = () => serveForTest(installedLibrary, { headers: { 'access-control-allow-origin': '*' } });
const cdnPolicy = (cdn: string) =>
  `default-src 'self'; script-src 'self' ${cdn} 'wasm-unsafe-eval'; connect-src 'self' ${cdn}`;

test("scans from the page's origin, under the strict policy", async () => {
  const server = await serveApp('/guardbar');
  expect((await expectAppToScan(chromium, server.url)).problems).toEqual([]);
});

test('scans from another origin, in a worker', async () => {
  const cdn = await serveCdn();
  const server = await serveApp(cdn.url, { policy: `${cdnPolicy(cdn.url)}; worker-src blob: ${cdn.url}` });
  expect((await expectAppToScan(chromium, server.url)).problems).toEqual([]);
  expect(cdn.requests).toContain('/guardbar.wasm');
  expect(server.requests.filter((address) => address.startsWith('/guardbar'))).toEqual([]);
});

test('scans from another origin on the main thread, when the policy allows no blob: worker', async () => {
  const cdn = await serveCdn();
  const server = await serveApp(cdn.url, { policy: cdnPolicy(cdn.url) });
  await expectAppToScan(chromium, server.url, { workers: 0 });
});

test("scans on the main thread under worker-src 'none'", async () => {
  const server = await serveApp('/guardbar', { policy: `${STRICT_POLICY}; worker-src 'none'` });
  await expectAppToScan(chromium, server.url, { workers: 0 });
});

test('scans when the wasm has the wrong MIME type', async () => {
  const headers = { 'content-type': 'text/plain', 'x-content-type-options': 'nosniff' };
  const server = await serveApp('/guardbar', {
    routes: { '/guardbar/guardbar.wasm': { body: wasm, headers } },
  });
  expect((await expectAppToScan(chromium, server.url)).problems).toEqual([]);
});

test('takes the wasm from an address relative to the page, in every entry', async () => {
  const server = await serveApp('/guardbar', { routes: { '/static/moved.wasm': wasm } });
  expect((await expectAppToScan(chromium, `${server.url}/?wasm=static/moved.wasm`)).problems).toEqual([]);
  const fetched = server.requests.filter((address) => address.endsWith('.wasm'));
  expect(new Set(fetched)).toEqual(new Set(['/static/moved.wasm']));
});

test("finds the wasm when the scripts have been moved as Vite 7's dev server moves them", async () => {
  const cache = '/node_modules/.vite/deps';
  const routes = {
    [`${cache}/guardbar.wasm`]: { status: 404 },
    '/node_modules/guardbar/dist/lib/guardbar.wasm': wasm,
  };
  await expectAppToScan(chromium, (await serveApp(cache, { routes })).url);
});

test("says what to add to a policy that lacks 'wasm-unsafe-eval'", async () => {
  const server = await serveApp('/guardbar', { policy: "default-src 'self'" });
  const page = await chromium.newPage();
  await page.goto(server.url);
  expect(await page.locator('output').textContent()).toMatch(/GuardbarError.*Add 'wasm-unsafe-eval'/);
});
