// These are installed here, not with the project: together they are over 700 MB.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { useChromium } from '../browser/support/index.ts';
import { createApp, frame, photo, serveForTest, startServer, TEXT } from './support/apps.ts';
import { binary, NPM_INSTALL, sh } from './support/commands.ts';
import { expectScanInState, recipe } from './support/recipes.ts';

const NEXT = ['next@16.5.3', 'react@19.3.1', 'react-dom@19.3.1'];
/** The last major version that runs on Node 20. */
const ANGULAR = [
  ...['common', 'compiler', 'compiler-cli', 'core', 'forms', 'platform-browser'].map(
    (name) => `@angular/${name}@21.2.28`,
  ),
  '@angular/build@21.2.32',
  '@angular/cli@21.2.33',
  'rxjs@7.8.2',
  'typescript@5.9.3',
];
const WORKERD = ['workerd@1.20261211.1'];
const QUIET = { NEXT_TELEMETRY_DISABLED: '1', NG_CLI_ANALYTICS: 'false' };

const chromium = useChromium({ frames: [frame] });

async function appWith(name: string, packages: string[], files: Parameters<typeof createApp>[1]) {
  const app = createApp(name, files);
  onTestFinished(() => rmSync(app, { recursive: true, maxRetries: 5 }));
  await sh(app, [...NPM_INSTALL, '--ignore-scripts', ...packages]);
  return app;
}

async function expectRouteToScan(url: string, body: Uint8Array) {
  const response = await fetch(url, { method: 'POST', body });
  expect(response.status).toBe(200);
  expect(await response.json()).toMatchObject([{ rawValue: TEXT }]);
}

test('Cloudflare Workers, whose runtime compiles no wasm', async () => {
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (compatibilityDate = "2026-12-01", modules = [
        (name = "bundle.js", esModule = embed "bundle.js"),
        (name = "guardbar/guardbar.wasm", wasm = embed "node_modules/guardbar/dist/lib/guardbar.wasm"),
      ]))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
  const files = { 'main.js': recipe('Cloudflare Workers', 'js'), 'config.capnp': config };
  const app = await appWith('workerd', WORKERD, files);
  const options = ['--bundle', '--format=esm', '--conditions=workerd,worker', '--external:*.wasm'];
  await sh(app, [binary('esbuild'), 'main.js', ...options, '--outfile=bundle.js']);
  // The package's main export is the path of its program, which reports its port to the descriptor named.
  const { default: workerd } = createRequire(path.join(app, 'main.js'))('workerd');
  await expectRouteToScan(
    await startServer(app, [workerd, 'serve', 'config.capnp', '--control-fd=1']),
    frame.data,
  );
});

test('Next.js, built with webpack: a page and a route handler', async () => {
  const app = await appWith('next', NEXT, {
    'app/layout.jsx': 'export default ({ children }) => <html lang="en"><body>{children}</body></html>;',
    'app/page.jsx': `'use client';\n${recipe('React', 'jsx')}`,
    'app/scan/route.js': recipe('Next.js', 'js'),
    'public/favicon.ico': photo,
  });
  const next = path.join(app, 'node_modules/.bin/next');
  expect(await sh(app, [next, 'build', '--webpack'], QUIET)).toContain('Compiled successfully');
  const url = await startServer(app, [next, 'start', '--hostname', '127.0.0.1', '--port', '0'], QUIET);

  await expectRouteToScan(`${url}/scan`, photo);
  await expectScanInState(chromium, url);
});

test('Angular, built and in its dev server', async () => {
  const { build, serve } = JSON.parse(recipe('Angular', 'json'));
  const sources = { browser: 'main.ts', index: 'index.html', tsConfig: 'tsconfig.json' };
  const architect = {
    build: {
      builder: '@angular/build:application',
      options: { ...sources, ...build.options },
      configurations: { development: { optimization: false } },
    },
    serve: {
      builder: '@angular/build:dev-server',
      options: { buildTarget: 'shop:build:development', ...serve.options },
    },
  };
  const compilerOptions = { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true };
  const app = await appWith('angular', ANGULAR, {
    'angular.json': JSON.stringify({
      version: 1,
      // The dev server bundles dependencies ahead only with its cache, which it turns off in CI.
      cli: { cache: { environment: 'all' } },
      projects: { shop: { projectType: 'application', root: '', architect } },
    }),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['main.ts'] }),
    'index.html': `<!doctype html><html><head><base href="/"><link rel="icon" href="data:,"></head>
      <body><product-search></product-search></body></html>`,
    'main.ts': `import { bootstrapApplication } from '@angular/platform-browser';
      import { ProductSearch } from './search';
      bootstrapApplication(ProductSearch);`,
    'search.ts': recipe('Angular', 'ts'),
  });
  const ng = path.join(app, 'node_modules/.bin/ng');
  await sh(app, [ng, 'build'], QUIET);
  const headers = { 'content-security-policy': '' };
  await expectScanInState(
    chromium,
    (await serveForTest(path.join(app, 'dist/shop/browser'), { headers })).url,
  );
  await expectScanInState(
    chromium,
    await startServer(app, [ng, 'serve', '--host', '127.0.0.1', '--port', '0'], QUIET),
  );
});
