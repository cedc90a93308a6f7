import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createDecoder, scan } from 'guardbar';
import { afterEach, expect, test, vi } from 'vitest';
import { engineFolder } from '../../scripts/build/engine.mjs';
import { useServer } from '../browser/support/hooks.ts';
import { EAN, expectError, renderBarcode, temporaryFolder, texts } from './support.ts';

const wasmFile = path.join(engineFolder, 'guardbar.wasm');
const wasm = readFileSync(wasmFile);
const frame = renderBarcode({ text: EAN });
const server = useServer({});
const folder = temporaryFolder();

afterEach(() => {
  vi.restoreAllMocks();
});

/** Each address is compiled once, so every test takes its own. */
function serving(name: string, answer): string {
  server.routes[`/${name}`] = answer;
  return `${server.url}/${name}`;
}

test('wasmUrl may be a path, a file URL or a web address', async () => {
  const file = path.join(folder, 'moved here.wasm');
  copyFileSync(wasmFile, file);
  for (const wasmUrl of [file, path.relative('.', file), pathToFileURL(file), serving('moved', wasm)]) {
    expect(texts(await scan(frame, { wasmUrl }))).toEqual([EAN]);
  }
});

test('wasmUrl may be a compiled module, where compiling is forbidden', async () => {
  const wasmUrl = await WebAssembly.compile(wasm);
  vi.spyOn(WebAssembly, 'compile').mockRejectedValue(new WebAssembly.CompileError('Disallowed by embedder'));
  expect(texts(await scan(frame, { wasmUrl }))).toEqual([EAN]);
  expect(texts((await createDecoder({ wasmUrl })).decode(frame))).toEqual([EAN]);
  const foreign = new WebAssembly.Module(wasm.subarray(0, 8));
  await expectError(() => scan(frame, { wasmUrl: foreign }), 'wasm-invalid', /module given as wasmUrl/);
});

test('the wasm is fetched once for any number of decoders and scans', async () => {
  const wasmUrl = serving('once', wasm);
  await Promise.all([createDecoder({ wasmUrl }), createDecoder({ wasmUrl }), scan(frame, { wasmUrl })]);
  await scan(frame, { wasmUrl });
  expect(server.requests.filter((address) => address === '/once')).toHaveLength(1);
});

test.each([
  ['missing', { status: 404 }, 'wasm-unreachable', /\/missing \(HTTP 404\).*wasmUrl/],
  ['page', '\n<!doctype html><title>Shop</title>', 'wasm-invalid', /\/page answered with a web page/],
  ['text', 'Forbidden', 'wasm-invalid', /not WebAssembly/],
  ['empty', { body: '' }, 'wasm-invalid', /not WebAssembly/],
  ['cut', wasm.subarray(0, 5000), 'wasm-invalid', /damaged WebAssembly/],
  ['foreign', wasm.subarray(0, 8), 'wasm-invalid', /another WebAssembly module/],
])('a %s answer is named, and the next call tries again', async (name, answer, code, says) => {
  const wasmUrl = serving(name, answer);
  await expectError(() => createDecoder({ wasmUrl }), code, says);
  await expectError(() => scan(frame, { wasmUrl }), code, says);
  serving(name, wasm);
  expect(texts(await scan(frame, { wasmUrl }))).toEqual([EAN]);
});

test('a missing file is named', async () => {
  const wasmUrl = path.join(folder, 'absent.wasm');
  await expectError(() => createDecoder({ wasmUrl }), 'wasm-unreachable', /absent\.wasm/);
});

test('a runtime without SIMD is told apart, before anything is fetched', async () => {
  vi.spyOn(WebAssembly, 'validate').mockReturnValue(false);
  await expectError(() => createDecoder({ wasmUrl: serving('old', wasm) }), 'wasm-unsupported', /SIMD/);
  expect(server.requests).not.toContain('/old');
});

test.each(['compile', 'instantiate'] as const)('a policy that refuses %s is told apart', async (step) => {
  vi.spyOn(WebAssembly, step).mockRejectedValue(new WebAssembly.CompileError('Refused'));
  await expectError(
    () => createDecoder({ wasmUrl: serving(step, wasm) }),
    'wasm-blocked',
    /wasm-unsafe-eval/,
  );
});
