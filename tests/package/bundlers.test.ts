import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useChromium } from '../browser/support/index.ts';
import {
  createApp,
  expectAppToScan,
  fixture,
  frame,
  pageWith,
  photo,
  serveForTest,
  startViteDev,
} from './support/apps.ts';
import { binary, runModule, sh } from './support/commands.ts';

const chromium = useChromium({ frames: [frame] });
const main = fixture('app/main.js');
const viteFiles = { 'index.html': pageWith('/main.js'), 'main.js': main, 'public/photo.png': photo };

function expectBrowserCodeOnly(dist: string) {
  const files = readdirSync(dist, { recursive: true, encoding: 'utf8' });
  expect(files.filter((file) => file.endsWith('.wasm'))).toHaveLength(1);
  for (const file of files.filter((file) => file.endsWith('.js'))) {
    expect(readFileSync(path.join(dist, file), 'utf8'), file).not.toMatch(/\bsharp\b|libvips/);
  }
}

test("scans in Vite's dev server", async () => {
  const url = await startViteDev(createApp('vite-dev', viteFiles));
  expect((await expectAppToScan(chromium, url)).problems).toEqual([]);
});

test('scans in a Vite build, under the strict policy and in a subfolder', async () => {
  const app = createApp('vite-build', viteFiles);
  expect(await sh(app, [binary('vite'), 'build', '--base', '/shop/'])).not.toMatch(/warn|externalized/i);
  const server = await serveForTest(
    { '/shop/': path.join(app, 'dist') },
    { routes: { '/photo.png': photo } },
  );
  expect((await expectAppToScan(chromium, `${server.url}/shop/`)).problems).toEqual([]);
  expectBrowserCodeOnly(path.join(app, 'dist'));
});

test('scans in a webpack build, under the strict policy', async () => {
  const app = createApp('webpack', { 'src/index.js': main }, ['webpack']);
  const report = await runModule(
    app,
    `import webpack from 'webpack';
     webpack({ mode: 'production' }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  );
  expect(report.trim()).toBe('webpack compiled successfully');
  const index = '<!doctype html><title>App</title><script defer src="/main.js"></script>';
  const routes = { '/': index, '/photo.png': photo };
  const server = await serveForTest(path.join(app, 'dist'), { routes });
  expect((await expectAppToScan(chromium, server.url)).problems).toEqual([]);
  expectBrowserCodeOnly(path.join(app, 'dist'));
});
