import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makePdf, makeSvg } from '../support/documents.mjs';
import { EAN, NOTHING_HELD } from './camera/fixture.ts';
import { besideField, ELEMENT_SCRIPT, inline } from './element/fixture.ts';
import {
  installLiveCamera,
  libraryFolder,
  packFrame,
  patiently,
  renderBarcode,
  STRICT_POLICY,
  toPng,
  useServer,
} from './support/index.ts';
import { launchFirefox, launchWebKit } from './support/other-browsers.mjs';
import { htmlPage, installRecorder } from './support/pages.mjs';
import { installProbe } from './support/probe.mjs';

const code = renderBarcode({ text: EAN });
const page = htmlPage(besideField().body!, '/prepare.js', '/page.js');
const server = useServer(
  { '/lib/': libraryFolder },
  {
    routes: {
      '/': page,
      '/no-worker.html': {
        body: page,
        headers: { 'content-security-policy': `${STRICT_POLICY}; worker-src 'none'` },
      },
      '/inline.html': htmlPage(inline().body!, '/prepare.js', '/page.js'),
      '/own-camera.html': htmlPage(inline().body!, '/probe.js', '/page.js'),
      '/probe.js': `(${installProbe})(); (${installRecorder})();`,
      '/prepare.js': `(${installLiveCamera})(); (${installProbe})(); (${installRecorder})();
        showOnCamera(${JSON.stringify(packFrame(code))});`,
      '/page.js': `${ELEMENT_SCRIPT}
        import { BarcodeDetector } from '/lib/detector.js';
        window.detector = new BarcodeDetector();`,
    },
  },
);

describe.each([
  ['Firefox', launchFirefox],
  ['WebKit', launchWebKit],
])('%s', (name, launch) => {
  let browser: any;
  beforeAll(async () => {
    server.routes['/code.png'] = await toPng(code);
    server.routes['/code.pdf'] = await makePdf([{ size: [300, 200], symbols: [{ text: EAN }] }]);
    server.routes['/code.svg'] = makeSvg('ean13', EAN);
    browser = await launch();
  });
  afterAll(() => browser?.close());

  async function load(address = '/') {
    await browser.goto(server.url + address);
    await expect.poll(() => browser.evaluate('Boolean(window.detector)'), patiently).toBe(true);
  }

  test.each([
    ['auto', 'videoFrames'],
    ['canvas', 'rgba'],
  ])('the element scans into its field, with capture: %s', async (capture, kind) => {
    await load();
    await browser.evaluate(`(element.setAttribute('capture', '${capture}'), part('button').click())`);
    await expect
      .poll(() => browser.evaluate('[...heard.scan, ...heard.messages]'), patiently)
      .not.toEqual([]);
    expect(await browser.evaluate('[heard.scan, heard.messages, field.value]')).toEqual([[EAN], [], EAN]);
    expect(await browser.evaluate(`probe.sent.${kind}`)).toBeGreaterThan(0);
    expect(await browser.evaluate('probe.held()')).toEqual(NOTHING_HELD);
  });

  test('scanFiles reads a photo, a PDF and an SVG', async () => {
    await load();
    const results = await browser.evaluate(`(async () => {
      const { scanFiles } = await import('/lib/files.js');
      const files = await Promise.all(['png', 'pdf', 'svg'].map(async (type) => (await fetch('code.' + type)).blob()));
      const results = [];
      for await (const { barcodes, error } of scanFiles(files, { jobs: 1 })) {
        results.push(error?.message ?? barcodes[0]?.rawValue);
      }
      return results;
    })()`);
    expect(results).toEqual([EAN, EAN, EAN]);
  });

  test('it scans on the main thread where no worker may start', async () => {
    await load('/no-worker.html');
    await browser.evaluate('part("button").click()');
    await expect.poll(() => browser.evaluate('[...heard.scan, ...heard.messages]'), patiently).toEqual([EAN]);
    expect(await browser.evaluate('probe.sent')).toEqual({ videoFrames: 0, rgba: 0 });
  });

  test('it scans from a preview that is not displayed', async () => {
    await load();
    await browser.evaluate('(element.video.hidden = true, part("button").click())');
    await expect.poll(() => browser.evaluate('[...heard.scan, ...heard.messages]'), patiently).toEqual([EAN]);
  });

  test('it carries on when its video is paused, and lets go while it is not rendered', async () => {
    const eventually = () =>
      expect.poll(
        () => browser.evaluate('[element.state, probe.held().tracks, element.video.paused]'),
        patiently,
      );
    await load('/inline.html');
    await eventually().toEqual(['scanning', 1, false]);
    await browser.evaluate('element.video.pause()');
    await eventually().toEqual(['scanning', 1, false]);
    await browser.evaluate('void (element.hidden = true)');
    await eventually().toEqual(['suspended', 0, expect.anything()]);
    await browser.evaluate('void (element.hidden = false)');
    await eventually().toEqual(['scanning', 1, false]);
  });

  test('the detector reads a video in a worker, and finds nothing in a canvas with no context', async () => {
    await load('/inline.html');
    await expect.poll(() => browser.evaluate('heard.scan'), patiently).toEqual([EAN]);
    const found = await browser.evaluate(`Promise.all([element.video, new OffscreenCanvas(9, 9)].map(
      async (source) => (await detector.detect(source)).map((code) => code.rawValue)))`);
    expect(found).toEqual([[EAN], []]);
    expect(await browser.evaluate('probe.held().workers')).toBe(2);
  });

  test('the detector refuses what the standard refuses', async () => {
    await load();
    const outcomes = await browser.evaluate(`createImageBitmap(new ImageData(2, 2)).then((closed) => {
      closed.close();
      const empty = Object.assign(document.createElement('canvas'), { width: 0 });
      const sources = [closed, new Image(), document.createElement('video'), new Blob(['text']), null, empty];
      return Promise.all(sources.map((source) => detector.detect(source).catch((error) => error.name)));
    })`);
    expect(outcomes).toEqual([...Array(4).fill('InvalidStateError'), 'TypeError', []]);
  });

  // Only Firefox's driver can hide a tab, and only it has a camera of its own.
  if (name === 'Firefox') {
    test('a tab that is really hidden releases the camera, and takes it back', async () => {
      const eventually = () =>
        expect.poll(() => browser.evaluate('[window.element?.state, probe.held().tracks]'), patiently);
      await browser.goto(`${server.url}/own-camera.html`);
      await eventually().toEqual(['scanning', 1]);
      const uncover = await browser.coverTab();
      await eventually().toEqual(['suspended', 0]);
      await uncover();
      await eventually().toEqual(['scanning', 1]);
      await browser.evaluate('void (probe.sent.videoFrames = 0)');
      await expect.poll(() => browser.evaluate('probe.sent.videoFrames'), patiently).toBeGreaterThan(2);
    });
  }

  test('the detector reads a file', async () => {
    await load();
    const values = await browser.evaluate(`fetch('/code.png')
      .then(async (response) => detector.detect(await response.blob()))
      .then((codes) => codes.map((code) => code.rawValue))`);
    expect(values).toEqual([EAN]);
  });
});
