import { afterEach, expect } from 'vitest';
import {
  installLiveCamera,
  launchChromium,
  libraryFolder,
  packFrame,
  patiently,
  use,
  useServer,
} from '../support/index.ts';
import { htmlPage, installRecorder } from '../support/pages.mjs';
import { installProbe } from '../support/probe.mjs';
import { installSteppedFrames } from '../support/stepped-frames.mjs';

export const EAN = '4006381333931';
export const OTHER_EAN = '5901234123457';
export const NOTHING_HELD = { tracks: 0, workers: 0, loops: 0, videoFrames: 0 };

export const SCANNER_SCRIPT = `
import * as guardbar from '/lib/index.js';
Object.assign(window, guardbar);
window.video = document.querySelector('video');
window.create = (options) => (window.scanner = record(new guardbar.Scanner(video, options)));`;

type Chromium = Awaited<ReturnType<typeof launchChromium>>;
type Page = Awaited<ReturnType<Chromium['newPage']>>;

export interface PageOptions {
  body?: string;
  /** The page's module. */
  script?: string;
  /** For the page alone. */
  headers?: Record<string, string>;
  routes?: Record<string, any>;
  /** `live`: the test paints the picture. `stepped`: it also delivers each frame. Default: the clip. */
  camera?: 'live' | 'stepped';
  /** Runs in the page before its scripts, and before the probe wraps what it replaces. */
  prepare?: () => void;
  /** Asks for a fresh profile. Other tests share one page, which is several times quicker. */
  context?: Parameters<Chromium['newPage']>[0];
  host?: string;
}

/** Opens pages on the built library, with a probe and a recorder in each. By default: a video and `create`. */
export function useLibraryPages(defaults: PageOptions = {}, launch?: Parameters<typeof launchChromium>[0]) {
  const server = useServer({ '/lib/': libraryFolder });
  const chromium = use(() => launchChromium(launch));
  const uncaught: string[] = [];
  let shared: Page | undefined;
  let page: Page | undefined;

  async function newPage(context?: PageOptions['context']): Promise<Page> {
    const page = await chromium.newPage(context);
    page.on('pageerror', (error) => uncaught.push(String(error)));
    return page;
  }

  afterEach(async () => {
    if (page !== shared) await page?.context().close();
    else await page?.evaluate('localStorage.clear()').then(() => page?.goto('about:blank'));
    page?.problems.splice(0);
    page = undefined;
    for (const route of Object.keys(server.routes)) delete server.routes[route];
    server.requests.length = 0;
    expect(uncaught.splice(0)).toEqual([]);
  });

  async function open(given: PageOptions = {}) {
    const options = { body: '<video></video>', script: SCANNER_SCRIPT, ...defaults, ...given };
    const preparations = [
      options.camera && installLiveCamera,
      options.prepare,
      installProbe,
      installRecorder,
      options.camera === 'stepped' && installSteppedFrames,
    ];
    Object.assign(server.routes, {
      '/': { body: htmlPage(options.body, '/prepare.js', '/page.js'), headers: options.headers },
      '/prepare.js': preparations.map((install) => (install ? `(${install})();` : '')).join(''),
      '/page.js': options.script,
      ...options.routes,
    });
    if (!options.context) shared ??= await newPage();
    const current = options.context ? await newPage(options.context) : shared!;
    page = current;
    await current.goto(server.url.replace('127.0.0.1', options.host ?? '127.0.0.1'));

    /** Evaluates an expression in the page. */
    const get = (expression: string): Promise<any> => current.evaluate(expression);
    return {
      page: current,
      get,
      /** Runs statements, which may await and return, in the page. */
      run: (statements: string) => get(`(async () => { ${statements} })()`),
      /** The driver may hear of a worker after the page has. */
      worker: async () => current.workers()[0] ?? (await current.waitForEvent('worker')),
      eventually: (expression: string) => expect.poll(() => get(expression), patiently),
      show: (frame: Parameters<typeof packFrame>[0]) =>
        get(`showOnCamera(${JSON.stringify(packFrame(frame))})`),
    };
  }

  return { open, server, chromium };
}
