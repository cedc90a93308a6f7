import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { GuardbarError, scan } from 'guardbar';
import { describe, expect, test } from 'vitest';
import { corpusFolder, hasCorpus } from '../support/corpus.mjs';
import { AWKWARD_FILES, FILE_CENTRE, FILE_TEXT, REFUSED_FILES } from '../support/image-files.mjs';
import {
  centreOf,
  distance,
  EAN,
  expectError,
  randomEan13,
  renderBarcode,
  seededRandom,
  temporaryFolder,
  texts,
  toImage,
  toPng,
} from './support.ts';

const folder = temporaryFolder();
const frame = renderBarcode({ text: EAN });
const png = await toPng(frame);

function save(name: string, bytes: Uint8Array): string {
  writeFileSync(path.join(folder, name), bytes);
  return path.join(folder, name);
}

test.each([
  ['a path', () => save('ein Foto #1 ü.png', png)],
  ['a relative path', () => path.relative('.', save('relative.png', png))],
  ['a file URL', () => pathToFileURL(save('a url.png', png))],
  ['a file URL as text', () => pathToFileURL(save('a url.png', png)).href],
  ['a Buffer', () => png],
  ['a view into a larger buffer', () => Buffer.concat([Buffer.alloc(9), png]).subarray(9)],
  ['an ArrayBuffer', () => new Uint8Array(png).buffer],
  ['a Blob', () => new Blob([png])],
  ['a File', () => new File([png], 'photo.png')],
  ['a frame', () => frame],
])('reads %s', async (_, source) => {
  expect(texts(await scan(source()))).toEqual([EAN]);
});

test.each(Object.entries(AWKWARD_FILES))('reads %s, upright', async (name, make) => {
  const barcodes = await scan(save(name, await make()));
  expect(texts(barcodes)).toEqual([FILE_TEXT]);
  expect(distance(centreOf(barcodes[0]), FILE_CENTRE)).toBeLessThan(10);
});

test('reads a file that is larger than the header it looks at first', async () => {
  const noisy = await toPng(renderBarcode({ text: EAN, width: 2000, height: 1500, noise: 4 }));
  expect(noisy.length).toBeGreaterThan(2 ** 20);
  expect(texts(await scan(save('noisy.png', noisy)))).toEqual([EAN]);
});

test('keeps scans that run at once apart', async () => {
  const random = seededRandom(1);
  const all = Array.from({ length: 12 }, () => randomEan13(random));
  const files = await Promise.all(all.map((text, n) => toPng(renderBarcode({ text, width: 400 + 90 * n }))));
  expect((await Promise.all(files.map((file) => scan(file)))).flatMap(texts)).toEqual(all);
});

describe('names the file and the cause', () => {
  test.each(REFUSED_FILES)('%s', async (name, code, says, make) => {
    const bytes = await make();
    await expectError(() => scan(save(name, bytes)), code, `${name} ${says}`);
    await expectError(() => scan(new File([bytes], name)), code, `${name} ${says}`);
    await expectError(() => scan(bytes), code, `The file ${says}`);
  });

  test('a JPEG that is cut short', async () => {
    const jpeg = await toImage(frame).jpeg().toBuffer();
    await expectError(() => scan(jpeg.subarray(0, jpeg.length >> 1)), 'broken-image', /incomplete JPEG/);
  });

  test.each([
    ['webp', 'a WebP'],
    ['gif', 'a GIF'],
    ['tiff', 'a TIFF'],
    ['avif', 'an AVIF'],
  ] as const)('%s', async (type, what) => {
    const bytes = await toImage(frame).resize(16).toFormat(type).toBuffer();
    await expectError(() => scan(bytes), 'unsupported-image', `is ${what} file, which cannot be read here`);
  });

  test('a WebP that declares a vast canvas', async () => {
    const header = Buffer.from('RIFF\x16\0\0\0WEBPVP8X\n\0\0\0\0\0\0\0\x9f\x86\x01\x09\0\0', 'latin1');
    await expectError(() => scan(header), 'image-too-large', '100000 × 10 pixels');
  });

  test.each([
    [path.join(folder, 'absent.png'), /absent\.png could not be read: there is no such file/],
    [folder, /it is a folder/],
    ['http://127.0.0.1/photo.png', /it is an address, so fetch it first/],
  ])('%s', async (source, says) => {
    await expectError(() => scan(source), 'unreadable-file', says);
  });

  test.each([undefined, null, 7, {}, [png], Promise.resolve(png)])(
    'a source of the wrong kind, %#',
    async (source) => {
      await expectError(() => scan(source as any), 'invalid-source', /scan takes a path/);
    },
  );
});

test('a file with any bytes changed gives the right code, none, or a GuardbarError', async () => {
  const random = seededRandom(9);
  const picture = renderBarcode({ text: EAN, width: 260, height: 60, pixelsPerModule: 2 });
  for (const whole of [await toPng(picture), await toImage(picture).jpeg().toBuffer()]) {
    for (let round = 0; round < 60; round++) {
      const bytes = Buffer.from(whole);
      bytes[Math.floor(random() ** 2 * bytes.length)] = random() * 256;
      const outcome = await scan(bytes).then(texts, (error) => (error instanceof GuardbarError ? [] : error));
      expect([[], [EAN]]).toContainEqual([...new Set(outcome)]);
    }
  }
});

test.runIf(hasCorpus)("reads all of the corpus's awkward stills from their files", async () => {
  const set = path.join(corpusFolder, 'stills-awkward');
  for (const line of readFileSync(path.join(set, 'truth.jsonl'), 'utf8').trim().split('\n')) {
    const { file, expect: labels } = JSON.parse(line);
    expect
      .soft(texts(await scan(path.join(set, file))).sort(), file)
      .toEqual(labels.map(({ text }) => text).sort());
  }
});
