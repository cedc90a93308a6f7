import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { libraryFolder, renderBarcode } from '../support/index.ts';
import { EAN, useLibraryPages } from './fixture.ts';

const { open } = useLibraryPages({}, { frames: [renderBarcode({ text: EAN })] });

const wasm = readFileSync(path.join(libraryFolder, 'guardbar.wasm'));
/** The stamp is the file's last section, and the first release had none. */
const OTHER_WASMS = {
  'another stamp': Buffer.concat([wasm.subarray(0, -12), Buffer.from('0123456789ab')]),
  'no stamp': wasm.subarray(0, wasm.lastIndexOf('guardbar') - 3),
};
/** Answers as the first release's did. */
const OLD_WORKER = 'onmessage = () => postMessage({ reading: null })';

test.each(Object.entries(OTHER_WASMS))('a wasm with %s is named as another version’s', async (_, other) => {
  const { get, run } = await open({ routes: { '/lib/guardbar.wasm': other } });
  await run('await create().start().catch(() => {})');
  expect(await get('[heard.error, heard.messages]')).toEqual([
    ['wasm-invalid'],
    [expect.stringMatching(/\/lib\/guardbar\.wasm answered with .*another version of guardbar/)],
  ]);
  expect(await get('scan(new ImageData(9, 9)).catch(({ message }) => message)')).toMatch(/another version/);
});

test('a worker of another version is named, and the main thread reads in its place', async () => {
  const { page, get, run, eventually } = await open({ routes: { '/lib/worker.js': OLD_WORKER } });
  const warning = page.waitForEvent('console', (message) => message.type() === 'warning');
  await run('await create().start()');
  expect((await warning).text()).toMatch(/worker\.js is from another version/);
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('probe.held().workers')).toBe(0);
});

test('old files that only a cache holds are fetched anew', async () => {
  const { page, get, run, eventually } = await open({ context: {} });
  const served: string[] = [];
  for (const [name, body, contentType] of [
    ['worker.js', OLD_WORKER, 'text/javascript'],
    ['guardbar.wasm', OTHER_WASMS['no stamp'], 'application/wasm'],
  ] as const) {
    await page.context().route(
      ({ pathname, search }) => pathname.endsWith(name) && !search,
      (route) => served.push(name) && route.fulfill({ body, contentType }),
    );
  }
  await run('await create().start()');
  await eventually('heard.scan').toEqual([EAN]);
  expect(served).toEqual(['worker.js', 'guardbar.wasm']);
  expect(await get('probe.held().workers')).toBe(1);
});

test('a compiled module serves the scanner and scan, and no wasm is fetched', async () => {
  const routes = { '/lib/guardbar.wasm': { status: 404 }, '/own.wasm': wasm };
  const { get, run, eventually } = await open({ routes });
  await run(`window.wasmUrl = await WebAssembly.compileStreaming(fetch('/own.wasm'));
    await create({ wasmUrl }).start()`);
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('probe.held().workers')).toBe(1);
  expect(await get('scan(video, { wasmUrl }).then(([code]) => code.rawValue)')).toBe(EAN);
});
