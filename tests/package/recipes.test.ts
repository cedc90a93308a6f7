import path from 'node:path';
import { expect, test } from 'vitest';
import { useChromium } from '../browser/support/index.ts';
import { createApp, frame, installedLibrary, pageWith, photo, serveForTest } from './support/apps.ts';
import { binary, runModule, sh } from './support/commands.ts';
import { expectScanInState, recipe, scanIntoField } from './support/recipes.ts';

const chromium = useChromium({ frames: [frame] });

async function expectStateToFollowScan(app: string) {
  await sh(app, [binary('vite'), 'build']);
  const server = await serveForTest(path.join(app, 'dist'), { routes: { '/photo.png': photo } });
  await expectScanInState(chromium, server.url);
}

const reactApp = (name: string, files: Record<string, string>) =>
  createApp(name, { 'Search.jsx': recipe('React', 'jsx'), ...files }, ['react', 'react-dom']);

test('plain HTML', async () => {
  const routes = { '/': `<!doctype html>${recipe('Plain HTML', 'html')}` };
  await scanIntoField(chromium, (await serveForTest({ '/guardbar/': installedLibrary }, { routes })).url);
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
