import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { libraryFolder, renderBarcode, STRICT_POLICY, useServer } from '../support/index.ts';
import { htmlPage, installRecorder, workerAfter } from '../support/pages.mjs';
import { EAN, NOTHING_HELD, type PageOptions, SCANNER_SCRIPT, useLibraryPages } from './fixture.ts';

const frames = [renderBarcode({ text: EAN })];
const START =
  'create(window.options).start().then(() => "started", (e) => e instanceof GuardbarError && e.code)';

type Pages = ReturnType<typeof useLibraryPages>;

async function expectRefusal({ open }: Pages, options: PageOptions, code: string, advice: RegExp) {
  const { get, eventually } = await open(options);
  expect(await get(START)).toBe(code);
  expect(await get('[heard.error, scanner.state]')).toEqual([[code], 'stopped']);
  expect(await get('heard.messages[0]')).toMatch(advice);
  await eventually('probe.held()').toEqual(NOTHING_HELD);
}

describe('with a camera', () => {
  const pages = useLibraryPages({}, { frames, args: ['--host-resolver-rules=MAP shop.test 127.0.0.1'] });
  const elsewhere = useServer(
    { '/lib/': libraryFolder },
    {
      routes: {
        '/': htmlPage('<video></video>', '/page.js'),
        '/page.js': `(${installRecorder})();${SCANNER_SCRIPT}`,
      },
      headers: { 'access-control-allow-origin': '*' },
    },
  );
  const policy = (text: string) => ({ 'content-security-policy': text });

  test('camera-denied', () =>
    expectRefusal(pages, { context: { permissions: [] } }, 'camera-denied', /settings/));

  test('camera-busy', () => {
    const prepare = () => {
      MediaDevices.prototype.getUserMedia = () => Promise.reject(new DOMException('', 'NotReadableError'));
    };
    return expectRefusal(pages, { prepare }, 'camera-busy', /other app/);
  });

  test('insecure-page', () => expectRefusal(pages, { host: 'shop.test' }, 'insecure-page', /https/));

  test('camera-blocked-by-policy, by a header', () => {
    const headers = { 'permissions-policy': 'camera=()' };
    return expectRefusal(pages, { headers }, 'camera-blocked-by-policy', /Permissions-Policy/);
  });

  test('camera-blocked-by-policy, in a frame that lacks allow="camera"', async () => {
    const body = `<iframe name="plain" src="${elsewhere.url}"></iframe>
      <iframe name="allowed" src="${elsewhere.url}" allow="camera"></iframe>`;
    const { page } = await pages.open({ body, headers: policy('') });
    const outcomes = Promise.all(['plain', 'allowed'].map((name) => page.frame(name)!.evaluate(START)));
    expect(await outcomes).toEqual(['camera-blocked-by-policy', 'started']);
  });

  test('wasm-unsupported', () => {
    const routes = {
      '/lib/worker.js': workerAfter('WebAssembly.validate = (bytes) => !bytes.includes(123)'),
    };
    return expectRefusal(pages, { routes }, 'wasm-unsupported', /SIMD/);
  });

  test('wasm-blocked', () => {
    const headers = policy("default-src 'self'");
    const routes = { '/lib/worker.js': { body: workerAfter(''), headers } };
    return expectRefusal(pages, { headers, routes }, 'wasm-blocked', /wasm-unsafe-eval/);
  });

  test('wasm-invalid', () => {
    const routes = { '/lib/guardbar.wasm': htmlPage('Not found') };
    return expectRefusal(pages, { routes }, 'wasm-invalid', /guardbar\.wasm answered with a web page/);
  });

  test('wasm-unreachable, after which a start can succeed', async () => {
    const { get, eventually } = await pages.open({ routes: { '/lib/guardbar.wasm': { status: 404 } } });
    expect(await get(START)).toBe('wasm-unreachable');
    delete pages.server.routes['/lib/guardbar.wasm'];
    await get('scanner.start()');
    await eventually('heard.scan').toEqual([EAN]);
  });

  test('bad arguments throw at once, and name the cause', async () => {
    const { run } = await pages.open();
    const attempt = (args: string) =>
      run(`try { new Scanner(${args}); } catch (error) { return error.code + ': ' + error.message; }`);
    expect(await attempt('null')).toMatch(/^invalid-option: .*<video>.*Null/);
    expect(await attempt('document.body')).toMatch(/^invalid-option: .*HTMLBodyElement/);
    expect(await attempt('video, { formats: ["han_xin"] }')).toMatch(/^unknown-format: .*han_xin/);
    for (const option of ['capture: "gpu"', 'deviceId: 3', 'repeatAfterMs: -1', 'wasmUrl: "http://["']) {
      expect(await attempt(`video, { ${option} }`)).toContain(`invalid-option: ${option.split(':')[0]}`);
    }
  });

  async function expectScan(options: PageOptions, workers: number) {
    const { get, run, eventually } = await pages.open(options);
    expect(await get(START)).toBe('started');
    await eventually('heard.scan').toEqual([EAN]);
    expect(await get('probe.held().workers')).toBe(workers);
    await run('scanner.stop()');
    await eventually('probe.held()').toEqual(NOTHING_HELD);
    expect(await get('heard.error')).toEqual([]);
  }

  describe('falls back to the main thread', () => {
    test('where the policy allows no worker', () =>
      expectScan({ headers: policy(`${STRICT_POLICY}; worker-src 'none'`) }, 0));

    test('under Trusted Types', () =>
      expectScan({ headers: policy(`${STRICT_POLICY}; require-trusted-types-for 'script'`) }, 0));

    test('when the worker’s script is missing', () =>
      expectScan({ routes: { '/lib/worker.js': { status: 404 } } }, 0));

    test('when only the worker’s own policy blocks wasm', () => {
      const worker = { body: workerAfter(''), headers: policy("default-src 'self'") };
      return expectScan({ routes: { '/lib/worker.js': worker } }, 0);
    });
  });

  test('still uses a worker when the library is on another origin', () => {
    const script = SCANNER_SCRIPT.replace('/lib/', `${elsewhere.url}/lib/`);
    return expectScan({ script, headers: policy('') }, 1);
  });

  const wasm = () => readFileSync(path.join(libraryFolder, 'guardbar.wasm'));

  test('survives a wrong MIME type on the wasm', () => {
    const answer = { body: wasm(), headers: { 'content-type': 'text/plain' } };
    return expectScan({ routes: { '/lib/guardbar.wasm': answer } }, 1);
  });

  test('resolves wasmUrl against the page, not the worker', async () => {
    const prepare = () => Object.assign(window, { options: { wasmUrl: 'assets/moved.wasm' } });
    await expectScan({ prepare, routes: { '/assets/moved.wasm': wasm() } }, 1);
    expect(pages.server.requests.filter((name) => name.endsWith('.wasm'))).toEqual(['/assets/moved.wasm']);
  });
});

describe('with none', () => {
  const pages = useLibraryPages({}, { cameras: 0 });
  test('no-camera', () => expectRefusal(pages, {}, 'no-camera', /photo/));
});
