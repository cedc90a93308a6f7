import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { useChromium } from '../browser/support/index.ts';
import { HEIC, makePdf, makeSvg } from '../support/documents.mjs';
import {
  createApp,
  fixture,
  installedLibrary,
  nodeOnly,
  pageCountingWorkers,
  pageWith,
  photo,
  serveForTest,
  startServer,
  TEXT,
} from './support/apps.ts';
import { binary, runModule, sh } from './support/commands.ts';

const chromium = useChromium();
const main = fixture('app/files.js');
const documents = {
  'invoice.pdf': await makePdf([{ size: [300, 200], symbols: [{ text: TEXT }] }]),
  'photo.heic': HEIC.bytes(),
  'label.svg': makeSvg('code128', 'VECTOR'),
};
const READ = [TEXT, HEIC.text, 'VECTOR'];

const under = (prefix: string) =>
  Object.fromEntries(Object.entries(documents).map(([name, bytes]) => [prefix + name, bytes]));

/** The two ways that the manual gives to name libheif's file. */
const LIBHEIF = 'libheif-js/libheif-wasm/libheif-bundle.mjs';
const FOR_VITE = `export { default as libheifUrl } from '${LIBHEIF}?url';`;
const FOR_WEBPACK = `export const libheifUrl = new URL('${LIBHEIF}', import.meta.url);`;

async function expectToReadInWorker(url: string) {
  const page = await pageCountingWorkers(chromium, url);
  expect(JSON.parse(await page.locator('output').textContent())).toEqual(READ);
  expect(await page.evaluate('workersAtWork')).toBe(1);
  expect(page.problems).toEqual([]);
}

test('npx guardbar reads a PDF and an SVG at once, and a HEIC once libheif is installed', async () => {
  const app = createApp('files-node', documents);
  const command = ['npx', '--no', 'guardbar', 'invoice.pdf', 'label.svg'];
  expect(await sh(app, command, nodeOnly)).toBe(
    `invoice.pdf\tean_13\t${TEXT}\nlabel.svg\tcode_128\tVECTOR\n`,
  );
  const program = `
    import { GuardbarError } from 'guardbar';
    import { scanFiles } from 'guardbar/files';
    for await (const { barcodes, error } of scanFiles(['photo.heic'])) {
      console.log(error instanceof GuardbarError ? error.message : barcodes[0].rawValue);
    }`;
  expect(await runModule(app, program)).toContain('npm install libheif-js');
  symlinkSync(path.join(root, 'node_modules/libheif-js'), path.join(app, 'node_modules/libheif-js'));
  expect(await runModule(app, program)).toBe(`${HEIC.text}\n`);
});

test("reads documents in a Vite build, and in Vite's dev server", async () => {
  const files = {
    'index.html': pageWith('/main.js'),
    'main.js': main,
    'libheif.js': FOR_VITE,
    ...under('public/'),
  };
  const app = createApp('files-vite', { ...files, 'public/photo.png': photo });
  cpSync(path.join(root, 'node_modules', LIBHEIF), path.join(app, 'node_modules', LIBHEIF));
  expect(await sh(app, [binary('vite'), 'build'])).not.toMatch(/warn|externalized/i);
  await expectToReadInWorker((await serveForTest(path.join(app, 'dist'))).url);
  await expectToReadInWorker(await startServer(app, [binary('vite'), '--host', '127.0.0.1', '--port', '0']));
});

test('reads documents in a webpack build', async () => {
  const app = createApp('files-webpack', { 'src/index.js': main, 'src/libheif.js': FOR_WEBPACK }, [
    'webpack',
    'libheif-js',
  ]);
  const report = await runModule(
    app,
    `import webpack from 'webpack';
     // Minifying libheif's two megabytes would only make the test slow.
     const config = { mode: 'production', performance: false, optimization: { minimize: false } };
     webpack(config, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  );
  expect(report.trim()).toBe('webpack compiled successfully');
  const routes = { '/': '<!doctype html><script defer src="/main.js"></script>', ...under('/') };
  await expectToReadInWorker((await serveForTest(path.join(app, 'dist'), { routes })).url);
});

test('reads documents with no bundler, from another origin', async () => {
  const cdn = await serveForTest(installedLibrary, {
    headers: { 'access-control-allow-origin': '*' },
    routes: { '/libheif-bundle.mjs': readFileSync(path.join(root, 'node_modules', LIBHEIF)) },
  });
  const routes = {
    '/': pageWith('/main.js'),
    '/photo.png': photo,
    '/main.js': main.replace("'guardbar/files'", `'${cdn.url}/files.js'`),
    '/libheif.js': 'export const libheifUrl = undefined;',
    ...under('/'),
  };
  const policy = `default-src 'self' ${cdn.url} 'wasm-unsafe-eval'; worker-src blob: ${cdn.url}`;
  await expectToReadInWorker(
    (await serveForTest({}, { routes, headers: { 'content-security-policy': policy } })).url,
  );
});
