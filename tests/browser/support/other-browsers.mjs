import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { findProgram } from './chromium.mjs';

/**
 * The little that Firefox and WebKit can both be asked.
 * @typedef {object} Driver
 * @property {(url: string) => Promise<unknown>} goto
 * @property {(expression: string) => Promise<any>} evaluate Waits for a promise.
 * @property {() => Promise<unknown>} close
 */

/**
 * Its own camera shows a test pattern. `coverTab` hides the page behind a new tab, and gives a function that shows it.
 * @returns {Promise<Driver & { coverTab(): Promise<() => Promise<void>> }>}
 */
export async function launchFirefox() {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findProgram('firefox-esr', 'firefox'),
    timeout: 120_000,
    extraPrefsFirefox: { 'media.navigator.streams.fake': true, 'media.navigator.permission.disabled': true },
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    async coverTab() {
      await (await browser.newPage()).bringToFront();
      return () => page.bringToFront();
    },
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

/** @returns {Promise<Driver>} WebKitGTK on a virtual display, through plain WebDriver. */
export async function launchWebKit() {
  const port = await freePort();
  const folder = mkdtempSync(path.join(tmpdir(), 'guardbar-webkit-'));
  // In a process group of its own, so that the display and the browser end with it.
  const driver = spawn(findProgram('xvfb-run'), ['-a', findProgram('WebKitWebDriver'), `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: folder },
  });
  async function end() {
    if (driver.exitCode === null) process.kill(-Number(driver.pid));
    // The processes still write there while they end.
    await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  }

  /** @type {(method: string, address: string, body?: object) => Promise<any>} */
  async function command(method, address, body) {
    const response = await fetch(`http://127.0.0.1:${port}${address}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    while (!(await command('GET', '/status').catch(() => false))) {
      if (driver.exitCode !== null) throw new Error('WebKitWebDriver did not start.');
      await sleep(100);
    }
    const { sessionId } = await command('POST', '/session', { capabilities: {} });
    const session = `/session/${sessionId}`;
    return {
      goto: (url) => command('POST', `${session}/url`, { url }),
      evaluate: (script) =>
        command('POST', `${session}/execute/sync`, { script: `return ${script}`, args: [] }),
      close: () => command('DELETE', session).finally(end),
    };
  } catch (error) {
    await end();
    throw error;
  }
}
