import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { GuardbarError, scan } from 'guardbar';
import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { checkOptions } from '../../web/lib/decoder/options.ts';
import { openImageFile } from '../../web/lib/node/image-file.ts';
import { smoothedViews } from '../../web/lib/still/dither.ts';
import { decodeStill, stillOfFrame } from '../../web/lib/still/shared-engine.ts';
import { corpusFolder, hasCorpus } from '../support/corpus.mjs';
import { AWKWARD_FILES, FILE_CENTRE, FILE_TEXT, inInks, REFUSED_FILES } from '../support/image-files.mjs';
import {
  centreOf,
  distance,
  dithered,
  EAN,
  expectError,
  OTHER_EAN,
  openDecoder,
  randomEan13,
  renderBarcode,
  renderFrame,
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

test.each([
  { compression: 'lzw' },
  { compression: 'jpeg', tile: true },
  { compression: 'ccittfax4', bitdepth: 1 },
  { compression: 'deflate', bigtiff: true },
] as const)('reads a TIFF: %j', async (options) => {
  const tiff = await toImage(frame).toColourspace('b-w').tiff(options).toBuffer();
  expect(texts(await scan(tiff))).toEqual([EAN]);
});

test('a TIFF has pages, of which scan reads the first, and an animation has none', async () => {
  const pages = [png, await toPng(renderFrame()), await toPng(renderBarcode({ text: OTHER_EAN }))];
  const joined = () => sharp(pages, { join: { animated: true } });
  const tiff = await joined().tiff().toBuffer();
  const file = await openImageFile(tiff);
  const found = [];
  for (let index = 0; index < file.pageCount; index++) {
    found.push(texts(await scan((await file.readPage(index)).frame)));
  }
  expect(found).toEqual([[EAN], [], [OTHER_EAN]]);
  expect(texts(await scan(tiff))).toEqual([EAN]);

  const gif = await joined().gif({ effort: 1 }).toBuffer();
  expect((await openImageFile(gif)).pageCount).toBe(1);
  expect(texts(await scan(gif))).toEqual([EAN]);
});

describe('other views', () => {
  const countViews = async (file) =>
    [...(await (await (await openImageFile(file)).readPage(0)).otherViews())].length;

  test.each([
    ['gray, stored as colour', [20, 20, 20], [230, 230, 230], 0],
    ['black on cream', [30, 25, 20], [250, 235, 190], 0],
    ['blue on white', [0, 0, 160], [255, 255, 255], 0],
    ['green on red', [0, 130, 0], [254, 0, 0], 1],
    ['white on nothing', [255, 255, 255, 255], [0, 0, 0, 0], 1],
    ['black on nothing', [0, 0, 0, 255], [0, 0, 0, 0], 0],
  ])('of %s: %j on %j has %i', async (_, bars, ground, count) => {
    expect(await countViews(await toImage(inInks(bars, ground)).png().toBuffer())).toBe(count);
  });

  test('are tried for a frame too, which is left as it was', async () => {
    const rgba = inInks([0, 130, 0], [254, 0, 0]);
    const before = Buffer.from(rgba.data);
    expect((await openDecoder()).decode(rgba)).toEqual([]);
    expect(texts(await scan(rgba))).toEqual([FILE_TEXT]);
    expect(before.equals(rgba.data)).toBe(true);
  });

  test('include a smoothed one only for a dithered picture', () => {
    expect([frame, renderFrame({ noise: 20 })].flatMap(smoothedViews)).toEqual([]);
    const dots = dithered(renderFrame({ width: 64, height: 64, background: 128 }));
    const [{ data }] = smoothedViews(dots);
    expect(data[32 * 64 + 32]).toBeGreaterThan(100);
    expect(data[32 * 64 + 32]).toBeLessThan(156);
  });

  test('are not looked at when the picture reads at once', async () => {
    const still = { ...stillOfFrame(frame), otherViews: vi.fn(() => []) };
    expect(texts(await decodeStill(still, checkOptions({})))).toEqual([EAN]);
    expect(still.otherViews).not.toHaveBeenCalled();
  });
});

test('keeps scans that run at once apart', async () => {
  const random = seededRandom(1);
  const all = Array.from({ length: 12 }, () => randomEan13(random));
  const files = await Promise.all(all.map((text, n) => toPng(renderBarcode({ text, width: 400 + 90 * n }))));
  expect((await Promise.all(files.map((file) => scan(file)))).flatMap(texts)).toEqual(all);
});

test('calls made at once wait their turn', async () => {
  let [open, most] = [0, 0];
  class Counted extends Blob {
    override arrayBuffer() {
      most = Math.max(most, ++open);
      return super.arrayBuffer();
    }
  }
  await Promise.all(Array.from({ length: 12 }, () => scan(new Counted([png])).then(() => open--)));
  // One more has begun by the time that a result is seen.
  expect(most).toBeLessThanOrEqual(4);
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
    ['webp', 'WebP'],
    ['gif', 'GIF'],
    ['tiff', 'TIFF'],
    ['avif', 'AVIF'],
  ] as const)('a %s that is cut short', async (type, what) => {
    const bytes = await toImage(frame).resize(64).toFormat(type).toBuffer();
    await expectError(() => scan(bytes.subarray(0, 40)), 'broken-image', `incomplete ${what} file`);
  });

  test.each([{}, { bigtiff: true }, { tile: true }])(
    'a TIFF that lacks its last bytes: %j',
    async (options) => {
      const bytes = await toImage(frame)
        .tiff({ compression: 'lzw', ...options })
        .toBuffer();
      for (const lost of [1, 5, 30, 100, 400]) {
        await expectError(() => scan(bytes.subarray(0, -lost)), 'broken-image', 'incomplete TIFF file');
      }
    },
  );

  test('an SVG, which may name other files', async () => {
    const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
    await expectError(() => scan(svg), 'unsupported-image', 'is an SVG file');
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
