import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { patiently, useChromium } from '../browser/support/index.ts';
import { createApp, frame, installedLibrary, pageWith, photo, serveForTest, TEXT } from './support/apps.ts';
import { binary, runModule, sh } from './support/commands.ts';

const chromium = useChromium({ frames: [frame] });
const manual = readFileSync(path.join(root, 'docs/installing.md'), 'utf8');

/** The manual's first block of code in a language, under a heading. */
function recipe(heading: string, language: string): string {
  const section = manual.split(`\n### ${heading}\n`)[1];
  return section.split(`\`\`\`${language}\n`)[1].split('```')[0];
}

async function scanIntoField(url: string) {
  const page = await chromium.newPage();
  await page.goto(url);
  await page.getByRole('button', { name: 'Scan' }).click();
  await expect.poll(() => page.getByRole('textbox', { name: 'Product' }).inputValue(), patiently).toBe(TEXT);
  expect(page.problems).toEqual([]);
  return page;
}

async function expectStateToFollowScan(app: string) {
  await sh(app, [binary('vite'), 'build']);
  const server = await serveForTest(path.join(app, 'dist'), { routes: { '/photo.png': photo } });
  const page = await scanIntoField(server.url);
  await expect.poll(() => page.locator('output').textContent(), patiently).toBe(TEXT);
}

const reactApp = (name: string, files: Record<string, string>) =>
  createApp(name, { 'Search.jsx': recipe('React', 'jsx'), ...files }, ['react', 'react-dom']);

test('plain HTML', async () => {
  const routes = { '/': `<!doctype html>${recipe('Plain HTML', 'html')}` };
  await scanIntoField((await serveForTest({ '/guardbar/': installedLibrary }, { routes })).url);
});

test('React', async () => {
  const main = `import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import Search from './Search.jsx';
    createRoot(document.getElementById('app')).render(<StrictMode><Search /></StrictMode>);`;
  await expectStateToFollowScan(reactApp('react', { 'index.html': pageWith('/main.jsx'), 'main.jsx': main }));
});

test('React, rendered on a server', async () => {
  const server = `import { renderToString } from 'react-dom/server';
    import Search from './Search.jsx';
    console.log(renderToString(<Search />));`;
  const app = reactApp('react-server', { 'server.jsx': server });
  await sh(app, [binary('vite'), 'build', '--ssr', 'server.jsx']);
  expect(await runModule(app, "import './dist/server.js'")).toContain('<guardbar-scanner for="code"');
});

test('Vue', async () => {
  const files = {
    'index.html': pageWith('/main.js'),
    'main.js': `import { createApp } from 'vue'; import Search from './Search.vue'; createApp(Search).mount('#app');`,
    'Search.vue': recipe('Vue', 'vue'),
    'vite.config.js': recipe('Vue', 'js'),
  };
  await expectStateToFollowScan(createApp('vue', files, ['vue', '@vitejs/plugin-vue']));
});
