import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { root } from '../../../scripts/run.mjs';
import { patiently, renderBarcode, serve, toPng } from '../../browser/support/index.ts';
import { userEnv } from './commands.ts';

export const { folder, repository, tarball, installed, nodeOnly } = inject('package');
export const installedLibrary = path.join(installed, 'node_modules/guardbar/dist/lib');

export const TEXT = '4006381333931';
export const frame = renderBarcode({ text: TEXT });
export const photo = await toPng(frame);

export const fixture = (file: string) => readFileSync(path.join(root, 'tests/package', file), 'utf8');

/** A project with the tarball installed, the given files, and links to tools that this project has. */
export function createApp(name: string, files: Record<string, string | Uint8Array>, tools: string[] = []) {
  const app = path.join(folder, name);
  cpSync(installed, app, { recursive: true, verbatimSymlinks: true });
  const inFolder = (file: string) => {
    mkdirSync(path.dirname(path.join(app, file)), { recursive: true });
    return path.join(app, file);
  };
  for (const [file, content] of Object.entries(files)) writeFileSync(inFolder(file), content);
  for (const tool of tools)
    symlinkSync(path.join(root, 'node_modules', tool), inFolder(`node_modules/${tool}`));
  return app;
}

export const pageWith = (script: string) =>
  `<!doctype html><title>App</title><link rel="icon" href="/photo.png"><div id="app"></div><script type="module" src="${script}"></script>`;

/** A server that lasts until the test ends. */
export async function serveForTest(...args: Parameters<typeof serve>) {
  const server = await serve(...args);
  onTestFinished(() => server.close());
  return server;
}

/** Runs a server's command until the test ends, and returns the address that it prints. */
export async function startServer(app: string, [command, ...args]: string[], env = {}): Promise<string> {
  const server = spawn(command, args, { cwd: app, env: { ...userEnv, NO_COLOR: '1', ...env } });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  let log = '';
  for (const stream of [server.stdout, server.stderr]) {
    stream.on('data', (text) => {
      log += text;
    });
  }
  const port = /(?:http:\/\/127\.0\.0\.1:|"port":)(\d+)\D/;
  await expect.poll(() => log, patiently).toMatch(port);
  return `http://127.0.0.1:${log.match(port)![1]}`;
}

/** Runs in the page: counts the workers that have answered more than their greeting. */
function countWorkers() {
  const page = Object.assign(window, { workersAtWork: 0 });
  window.Worker = class extends Worker {
    constructor(...args: ConstructorParameters<typeof Worker>) {
      super(...args);
      let replies = 0;
      this.addEventListener('message', () => ++replies === 2 && page.workersAtWork++);
    }
  };
}

/** A worker that failed to load would go unnoticed, since the package then reads on the main thread. */
export async function pageCountingWorkers(chromium, url: string) {
  const page = await chromium.newPage();
  await page.addInitScript(countWorkers);
  await page.goto(url);
  return page;
}

/** Opens a page that runs app/main.js, and expects every entry of the package to have read the code. */
export async function expectAppToScan(chromium, url: string, { workers = 2 } = {}) {
  const page = await pageCountingWorkers(chromium, url);
  const results = JSON.parse(await page.locator('output').textContent());
  expect(results).toEqual({
    scan: TEXT,
    inspect: TEXT,
    detector: TEXT,
    polyfill: TEXT,
    gs1: `0${TEXT}`,
    camera: TEXT,
  });
  // The scanner's, and the detectors'.
  expect(await page.evaluate('workersAtWork')).toBe(workers);
  return page;
}
