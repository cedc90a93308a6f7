// The pool of `scanFiles`, with its real processes.
import { type ChildProcess, spawnSync } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { constants, deflateRawSync } from 'node:zlib';
import { PDFDocument, PDFName } from '@cantoo/pdf-lib';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildLibrary } from '../../scripts/build/library.mjs';
import { root } from '../../scripts/run.mjs';
import { HEIC, makePdf } from '../support/documents.mjs';
import { declaringSize } from '../support/image-files.mjs';
import { EAN, renderBarcode, temporaryFolder, texts, toPng } from './support.ts';

// Inside the project, where the library finds its packages.
mkdirSync(path.join(root, 'build'), { recursive: true });
const folder = temporaryFolder(path.join(root, 'build'));
const elsewhere = temporaryFolder();
const library = path.join(folder, 'lib');

const png = await toPng(renderBarcode({ text: EAN }));
const numbered = (count: number) =>
  makePdf(
    Array.from({ length: count }, (_, index) => ({
      size: [220, 70],
      symbols: [{ format: 'code_128', text: `PAGE ${index + 1}`, x: 30, y: 15 }],
    })),
  );
const book = await numbered(30);

let scanFiles: any;

beforeAll(async () => {
  await buildLibrary(library);
  ({ scanFiles } = createRequire(import.meta.url)(path.join(library, 'files-node.js')));
});

async function all(files, options?) {
  const results: any[] = [];
  for await (const result of scanFiles(files, options)) results.push(result);
  return results;
}

function save(name: string, bytes: Uint8Array): string {
  writeFileSync(path.join(folder, name), bytes);
  return path.join(folder, name);
}

const started: ChildProcess[] = [];
subscribe('child_process', (message: any) => started.push(message.process));

/** Those that have not been told to end. */
const readers = () =>
  started.filter(({ spawnargs, killed }) => /files-process/.test(`${spawnargs}`) && !killed);

test('gives every file back in order, with its codes on their pages, and goes on after a bad one', async () => {
  const files = [
    save('book.pdf', book),
    new Blob([png]),
    'absent.png',
    pathToFileURL(save('a b.heic', HEIC.bytes())),
    7,
    new Uint8Array(png).buffer,
    folder,
  ];
  const progress: any[] = [];
  const results = await all(files, { jobs: 2, onProgress: (step) => progress.push(step) });
  for (const [index, { file }] of results.entries()) expect(file).toBe(files[index]);
  expect(results.map(({ pages, error }) => error?.code ?? pages)).toEqual([
    30,
    1,
    'unreadable-file',
    1,
    'invalid-source',
    1,
    'unreadable-file',
  ]);
  expect(results[0].barcodes.map(({ page, rawValue }) => [page, rawValue])).toEqual(
    Array.from({ length: 30 }, (_, index) => [index + 1, `PAGE ${index + 1}`]),
  );
  expect(results.slice(1).flatMap(({ barcodes }) => texts(barcodes))).toEqual([EAN, HEIC.text, EAN]);

  expect(progress).toHaveLength(33 + 7);
  expect(progress.at(-1)).toMatchObject({ filesDone: 7, fileCount: 7, pagesDone: 33 });
  expect(progress).toContainEqual(
    expect.objectContaining({ file: files[0], filePagesDone: 12, filePages: 30 }),
  );
  expect(started.filter(({ spawnargs }) => /files-process/.test(`${spawnargs}`)).length).toBeGreaterThan(1);
});

test('takes one file for a list of one, and no files for none', async () => {
  expect(await all(png)).toMatchObject([{ pages: 1 }]);
  expect(await all([])).toEqual([]);
});

test('takes files from an endless source only as they are wanted, and closes it', async () => {
  let [taken, isClosed] = [0, false];
  async function* endless() {
    try {
      for (; ; taken++) yield Buffer.alloc(0);
    } finally {
      isClosed = true;
    }
  }
  for await (const _ of scanFiles(endless(), { jobs: 1 })) {
    await expect.poll(() => taken, { timeout: 60_000 }).toBe(16);
    await all([png, png]);
    expect(taken).toBe(16);
    break;
  }
  await expect.poll(() => isClosed, { timeout: 60_000 }).toBe(true);
});

test("gives the files before a source's own error, and then that", async () => {
  function* failing() {
    yield png;
    throw new Error('The disk is gone.');
  }
  const results = scanFiles(failing());
  expect((await results.next()).value.pages).toBe(1);
  await expect(results.next()).rejects.toThrow('The disk is gone.');
});

test('many calls at once share a few readers', async () => {
  const results = await Promise.all(Array.from({ length: 100 }, () => all([Buffer.alloc(0)], { jobs: 1 })));
  expect(results.flat()).toHaveLength(100);
  expect(readers().length).toBeLessThanOrEqual(Math.max(2, availableParallelism()));
});

test('a signal stops it in the middle of a document, and ends the reader', async () => {
  const control = new AbortController();
  let [pages, ended] = [0, 0];
  const onProgress = () => {
    if (++pages !== 3) return;
    const before = readers().length;
    control.abort();
    ended = before - readers().length;
  };
  await expect(all([book, png], { jobs: 1, signal: control.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect({ pages, ended }).toEqual({ pages: 3, ended: 1 });
  await expect(all([png], { signal: control.signal })).rejects.toMatchObject({ name: 'AbortError' });
});

test('a reader that dies fails its file and no other', async () => {
  const onProgress = ({ pagesDone }) => {
    if (pagesDone === 2) for (const reader of readers()) reader.kill('SIGKILL');
  };
  const [killed, next] = await all([new File([book], 'book.pdf'), png], { jobs: 1, onProgress });
  expect(killed.error).toMatchObject({
    code: 'worker-crashed',
    message: expect.stringMatching(/^Page 3: book\.pdf stopped the worker.* were not read\.$/),
  });
  expect([texts(killed.barcodes), texts(next.barcodes)]).toEqual([['PAGE 1', 'PAGE 2'], [EAN]]);
});

test.each([
  [[png], { jobs: 0 }, 'invalid-option'],
  [[png], { password: 1234 }, 'invalid-option'],
  [[png], { signal: new AbortController() }, 'invalid-option'],
  [[png], { formats: ['ean13'] }, 'unknown-format'],
  [[png], { wasmUrl: 'absent.wasm' }, 'wasm-unreachable'],
  [undefined, {}, 'invalid-source'],
])('what is no file’s fault is thrown, %#', async (files, options, code) => {
  await expect(all(files, options)).rejects.toMatchObject({ name: 'GuardbarError', code });
});

test('without libheif, a HEIC gets the command that installs it', () => {
  cpSync(library, elsewhere, { recursive: true, filter: (file) => !/pdfium|resvg|\.map$/.test(file) });
  writeFileSync(path.join(elsewhere, 'package.json'), '{ "type": "module" }');
  const options = { input: HEIC.bytes(), encoding: 'utf8', env: {} } as const;
  const { stderr } = spawnSync(process.execPath, [path.join(elsewhere, 'cli.js'), '-'], options);
  expect(stderr).toMatch(/Standard input is a HEIC file.*npm install libheif-js/);
});

describe.runIf(process.platform === 'linux')('under a cap of 1.5 GB on each process', () => {
  /** One page whose drawing unpacks into 4 GB of spaces. */
  async function bomb() {
    const megabyte = deflateRawSync(Buffer.alloc(1 << 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
    const packed = Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(4096).fill(megabyte)]);
    const pdf = await PDFDocument.create();
    const drawing = pdf.context.register(pdf.context.stream(packed, { Filter: 'FlateDecode' }));
    pdf.addPage([99, 99]).node.set(PDFName.of('Contents'), drawing);
    return pdf.save();
  }

  async function manyPages() {
    const pdf = await PDFDocument.create();
    const { ref } = pdf.addPage();
    pdf.catalog.Pages().set(PDFName.of('Kids'), pdf.context.obj(Array(10_001).fill(ref)));
    pdf.catalog.Pages().set(PDFName.of('Count'), pdf.context.obj(10_001));
    return pdf.save();
  }

  test('what is past a limit is refused, and the next file is read', async () => {
    const files = {
      'bomb.pdf': await bomb(),
      'long.pdf': await manyPages(),
      'vast.pdf': await makePdf([{ size: [200_000, 200_000] }]),
      'vast-scan.pdf': await makePdf([{ scan: await declaringSize('jpeg', 60_000, 60_000) }]),
      'vast.png': await declaringSize('png', 100_000, 90_000),
      'good.pdf': await numbered(1),
    };
    for (const [name, bytes] of Object.entries(files)) save(name, bytes);
    const command = `ulimit -d 1500000; "${process.execPath}" lib/cli.js --json -j 1 ${Object.keys(files).join(' ')}`;
    const { stdout } = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
    expect(JSON.parse(stdout).map(({ error, barcodes }) => error?.code ?? barcodes[0]?.rawValue)).toEqual([
      'out-of-memory',
      'too-many-pages',
      'image-too-large',
      'image-too-large',
      'image-too-large',
      'PAGE 1',
    ]);
  });
});
