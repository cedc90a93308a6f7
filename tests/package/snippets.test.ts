// Every block of JavaScript and TypeScript in the manual, against the installed package.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { useChromium } from '../browser/support/index.ts';
import { renderBarcode, toPng } from '../support/index.mjs';
import { createApp, fixture, frame, installedLibrary, photo, serveForTest, TEXT } from './support/apps.ts';
import { binary, runModule, sh } from './support/commands.ts';

/** These need another framework or package. The tests of the recipes run all but the one for libheif-js. */
const FOREIGN = /from '(@angular\/|@vitejs\/|libheif-js\/|parse-usdl|bcbp|ical\.js|guardbar\/guardbar\.wasm)/;

const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)];
const snippets = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) => {
    const text = readFileSync(path.join(root, page), 'utf8');
    return [...text.matchAll(/^```([jt]sx?)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => {
      const line = text.slice(0, index).split('\n').length;
      return { file: `${path.basename(page, '.md')}-${line}.${language}`, code };
    });
  })
  .filter(({ code }) => !FOREIGN.test(code));
const opensPath = ({ code }) => /scan(Files)?\(\[?'/.test(code);

const context = fixture('snippets/context.ts');
const names = [...context.matchAll(/^export (?:const )?(?:\{(.*?)\}|(\w+))/gm)].flatMap(([, list, name]) =>
  (list ?? name).match(/\w+/g),
);
const compilerOptions = {
  module: 'esnext',
  moduleResolution: 'bundler',
  target: 'es2022',
  jsx: 'react-jsx',
  moduleDetection: 'force',
  types: [],
  noEmit: true,
  checkJs: true,
};
const app = createApp(
  'snippets',
  {
    ...Object.fromEntries(snippets.map(({ file, code }) => [file, code])),
    'photo.jpg': photo,
    'poster.png': await toPng(renderBarcode({ format: 'qr_code', text: 'POSTER', pixelsPerModule: 6 })),
    'context.ts': context,
    'globals.d.ts': names
      .map((name) => `declare const ${name}: typeof import('./context').${name};`)
      .join(''),
    'setup.js': `import * as context from './context'; Object.assign(globalThis, context);`,
    'ts.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, strict: true },
      include: ['*.ts', '*.tsx'],
    }),
    'js.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, strict: false },
      include: ['*.js', '*.jsx', '*.ts'],
    }),
  },
  ['react', '@types/react'],
);

const chromium = useChromium({ frames: [frame] });

test.each(['ts', 'js'])('the %s snippets pass the type check', async (language) => {
  expect(snippets.filter(({ file }) => file.includes(`.${language}`)).length).toBeGreaterThan(5);
  expect(await sh(app, [binary('tsc'), '-p', `${language}.json`])).toBe('');
});

test('those that open a path run in Node', async () => {
  const imports = snippets.filter(opensPath).map(({ file }) => `await import('./${file}');`);
  expect(await runModule(app, imports.join(''))).toContain('qr_code POSTER');
});

test('the others run in a page, and their listeners take a scan', async () => {
  // Components have tests of their own.
  const files = snippets
    .filter((snippet) => !opensPath(snippet) && !snippet.file.endsWith('x'))
    .map(({ file }) => file);
  const entryOf = (name: string) => `/lib/${name.split('/')[1] ?? 'index'}.js`;
  const { outputFiles } = await build({
    absWorkingDir: app,
    entryPoints: ['setup.js', ...files],
    outdir: '/',
    bundle: true,
    write: false,
    format: 'esm',
    plugins: [
      {
        name: 'served',
        setup: (builder) =>
          builder.onResolve({ filter: /^guardbar/ }, ({ path }) => ({ path: entryOf(path), external: true })),
      },
    ],
  });
  const routes = {
    '/': '<!doctype html><video></video><guardbar-scanner manual></guardbar-scanner>',
    '/photo.png': photo,
    '/tickets': 'Welcome',
    ...Object.fromEntries(outputFiles.map(({ path, text }) => [path, text])),
  };
  const { url } = await serveForTest({ '/lib/': installedLibrary, '/static/': installedLibrary }, { routes });
  const page = await chromium.newPage();
  page.on(
    'console',
    (message) =>
      message.type() === 'warning' && /^guardbar/.test(message.text()) && page.problems.push(message.text()),
  );
  for (const file of files) {
    await page.goto(url);
    const scanned = await page.evaluate(`(async () => {
      await import('/setup.js');
      await import('/${file.replace(/ts$/, 'js')}');
      let scanned;
      element.addEventListener('scan', ({ barcode }) => (scanned = barcode.rawValue));
      await element.scanImage(photo);
      element.click();
      return scanned;
    })()`);
    expect([scanned, page.problems], file).toEqual([TEXT, []]);
  }
});
