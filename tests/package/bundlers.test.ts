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
  startServer,
  TEXT,
} from './support/apps.ts';
import { binary, runModule, sh } from './support/commands.ts';
import { recipe } from './support/recipes.ts';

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
  const url = await startServer(createApp('vite-dev', viteFiles), [
    binary('vite'),
    '--host',
    '127.0.0.1',
    '--port',
    '0',
  ]);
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
     // The wasm, which is fetched late, is over the size at which webpack warns. No script may be.
     const performance = { assetFilter: (name) => name.endsWith('.js') };
     webpack({ mode: 'production', performance }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  );
  expect(report.trim()).toBe('webpack compiled successfully');
  const index = '<!doctype html><title>App</title><script defer src="/main.js"></script>';
  const routes = { '/': index, '/photo.png': photo };
  const server = await serveForTest(path.join(app, 'dist'), { routes });
  expect((await expectAppToScan(chromium, server.url)).problems).toEqual([]);
  expectBrowserCodeOnly(path.join(app, 'dist'));
});

async function serveEsbuildApp(name: string, commands: string, scriptType: string) {
  const app = createApp(name, { 'main.js': main });
  await sh(app, ['sh', '-ec', commands.replace('esbuild', binary('esbuild'))]);
  const index = `<!doctype html><title>App</title><script defer ${scriptType} src="/js/main.js"></script>`;
  const routes = { '/': index, '/photo.png': photo };
  return (await serveForTest({ '/js/': path.join(app, 'public') }, { routes })).url;
}

test.each([
  ['iife', ''],
  ['esm', 'type="module"'],
])('scans in an esbuild bundle, as %s', async (format, scriptType) => {
  const commands = recipe('Bundlers', 'sh').replace('--bundle', `--bundle --format=${format}`);
  const url = await serveEsbuildApp(`esbuild-${format}`, commands, scriptType);
  expect((await expectAppToScan(chromium, url)).problems).toEqual([]);
});

test('an esbuild bundle without the copied files says which to put where', async () => {
  const url = await serveEsbuildApp('esbuild-alone', recipe('Bundlers', 'sh').split('\n')[0], '');
  const page = await chromium.newPage();
  await page.goto(url);
  expect(await page.locator('output').textContent()).toContain(
    `${url}/js/guardbar.wasm (HTTP 404). Serve node_modules/guardbar/dist/lib/guardbar.wasm there`,
  );
});

test.each(['cjs', 'esm'])(
  'scans in a server that is bundled as %s, with no wasm beside it',
  async (format) => {
    const server =
      "import { scan } from 'guardbar'; scan('photo.png').then(([code]) => console.log(code.rawValue));";
    const app = createApp(`server-${format}`, { 'server.js': server, 'photo.png': photo });
    const bundle = `out/server.${format === 'cjs' ? 'cjs' : 'mjs'}`;
    const options = ['--bundle', '--platform=node', '--external:sharp', `--format=${format}`];
    await sh(app, [binary('esbuild'), 'server.js', ...options, `--outfile=${bundle}`]);
    expect(await sh(app, ['node', bundle])).toBe(`${TEXT}\n`);
  },
);
