// What a reader makes of each type of file. Unbuilt, it runs on this thread; files.test.ts has the processes.

import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import { GuardbarError } from 'guardbar';
import { drawPage, scanFiles } from 'guardbar/files';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { A4, HEIC, MM, makePdf, makeSvg } from '../support/documents.mjs';
import { AWKWARD_FILES, FILE_CENTRE, FILE_TEXT } from '../support/image-files.mjs';
import {
  centreOf,
  distance,
  EAN,
  expectError,
  gridOf,
  OTHER_EAN,
  renderBarcode,
  renderFrame,
  seededRandom,
  temporaryFolder,
  texts,
  toImage,
  toPng,
} from './support.ts';

const folder = temporaryFolder();
const LABEL = [300, 220];
const label = (...symbols) => ({ size: LABEL, symbols });
const byPage = ({ barcodes }) => barcodes.map(({ page, rawValue }) => [page, rawValue]);

async function read(file, options = {}) {
  const { value } = await scanFiles([file], { formats: ['all'], jobs: 1, ...options }).next();
  return value!;
}

function expectFailure(result, code: string, says: RegExp) {
  expect(result.error).toBeInstanceOf(GuardbarError);
  expect(result.error).toMatchObject({ code, message: expect.stringMatching(says) });
}

describe('PDF', () => {
  test('gives each code its page, and its place in points from the top left', async () => {
    const result = await read(
      await makePdf([label({ text: EAN, x: 50, y: 30 }), label(), label({ text: OTHER_EAN })]),
    );
    expect(result).toMatchObject({ pages: 3 });
    expect(result).not.toHaveProperty('error');
    expect(byPage(result)).toEqual([
      [1, EAN],
      [3, OTHER_EAN],
    ]);
    expect(distance(centreOf(result.barcodes[0]), { x: 50 + 95 / 2, y: 30 + 40 / 2 })).toBeLessThan(1);
  });

  test('places a code on a turned page as a viewer shows it', async () => {
    const pages = [90, 180, 270].map((rotate) => ({ ...label({ text: EAN, x: 52.5, y: 30 }), rotate }));
    const centres = (await read(await makePdf(pages))).barcodes.map(centreOf);
    const near = (x: number, y: number) => ({ x: expect.closeTo(x, -0.5), y: expect.closeTo(y, -0.5) });
    expect(centres).toEqual([near(170, 100), near(200, 170), near(50, 200)]);
  });

  test.each(['path', 'rectangles', 'image', 'field', 'annotation'])(
    'reads a 6 mm Data Matrix drawn as %s',
    async (as) => {
      const symbols = [10, 200].map((length, index) => {
        const symbol = { format: 'data_matrix', text: 'Ab-'.repeat(70).slice(0, length) } as const;
        return { ...symbol, as, x: 60.3 + 100 * index, y: 77.7, module: (6 * MM) / gridOf(symbol).width };
      });
      const { barcodes } = await read(await makePdf([label(...symbols)]));
      barcodes.sort((a, b) => a.boundingBox.x - b.boundingBox.x);
      expect(texts(barcodes)).toEqual(symbols.map(({ text }) => text));
      expect(distance(centreOf(barcodes[1]), { x: 160.3 + 3 * MM, y: 77.7 + 3 * MM })).toBeLessThan(1);
    },
  );

  test.each(['font', 'rectangles', 'image'])(
    'reads bars of any usual width drawn as %s, once',
    async (as) => {
      const pages = [0.15, 0.19, 0.25, 0.33].map((mm) =>
        label({ format: 'itf', text: '00123456789012', as, module: mm * MM, x: 50.2 }),
      );
      expect(byPage(await read(await makePdf(pages)))).toEqual(
        [1, 2, 3, 4].map((page) => [page, '00123456789012']),
      );
    },
  );

  test('finds a small code among the text of a letter, and on a drawing of A0', async () => {
    const symbol = {
      format: 'data_matrix',
      text: 'Invoice 2026-0042, sheet 1 of 1, to be paid in 30 days',
      module: 0.53,
    };
    const result = await read(
      await makePdf([
        { size: A4, lines: 25, symbols: [symbol] },
        { size: [2384, 3370], symbols: [symbol] },
      ]),
      { formats: ['data_matrix'] },
    );
    expect(byPage(result)).toEqual([
      [1, symbol.text],
      [2, symbol.text],
    ]);
  });

  test('draws a scan at its own resolution, whatever size its page claims', async () => {
    const scan = await toImage(renderBarcode({ text: EAN, width: 1600, height: 1200, pixelsPerModule: 2 }))
      .jpeg()
      .toBuffer();
    for (const size of [
      [80, 60],
      [1600, 1200],
    ]) {
      const pdf = await makePdf([{ size, scan }]);
      expect(await drawPage(pdf)).toMatchObject({
        width: 1600,
        height: 1200,
        scale: expect.closeTo(1600 / size[0]),
      });
      expect(texts((await read(pdf)).barcodes)).toEqual([EAN]);
    }
  });

  test('draws a form field that was saved with only its value', async () => {
    const pdf = await PDFDocument.create();
    const field = pdf.getForm().createTextField('code');
    field.addToPage(pdf.addPage([100, 40]), { x: 0, y: 0, width: 100, height: 40, borderWidth: 0 });
    field.setText('WWWW');
    for (const widget of field.acroField.getWidgets()) widget.dict.delete(pdf.context.obj('AP'));
    const { data } = await drawPage(await pdf.save({ updateFieldAppearances: false }));
    expect(data.filter((level) => level < 64).length).toBeGreaterThan(1000);
  });

  test('reads inks of equal brightness', async () => {
    const pdf = await makePdf([{ ...label({ text: EAN, ink: '0 0.51 0' }), paper: '1 0 0' }]);
    expect(texts((await read(pdf)).barcodes)).toEqual([EAN]);
  });

  test('keeps to the region, in close-ups too', async () => {
    const fine = { format: 'code_128', module: 0.4 };
    const pdf = await makePdf([label({ ...fine, text: 'TOP', y: 30 }, { ...fine, text: 'FOOT', y: 160 })]);
    expect(texts((await read(pdf, { region: { x: 0, y: 0.5, width: 1, height: 0.5 } })).barcodes)).toEqual([
      'FOOT',
    ]);
  });

  test('asks for a password, and does not mind one where none is needed', async () => {
    const locked = await makePdf([label({ text: EAN })], { userPassword: 'sesame' });
    expectFailure(await read(locked), 'password-needed', /needs a password/);
    expectFailure(
      await read(locked, { password: 'barley' }),
      'wrong-password',
      /does not open with this password/,
    );
    expectFailure(await read(locked.subarray(0, -60), { password: 'sesame' }), 'broken-image', /incomplete/);
    const readOnly = await makePdf([label({ text: EAN })], { ownerPassword: 'other' });
    for (const pdf of [locked, readOnly, await makePdf([label({ text: EAN })])]) {
      expect(byPage(await read(pdf, { password: 'sesame' }))).toEqual([[1, EAN]]);
    }
  });

  test('takes things before and after it', async () => {
    const pdf = Buffer.concat([
      Buffer.from('\ufeff\r\n'),
      await makePdf([label({ text: EAN })]),
      Buffer.alloc(5000),
    ]);
    const result = await read(pdf);
    expect([result.error, byPage(result)]).toEqual([undefined, [[1, EAN]]]);
  });

  test('that is cut anywhere is broken, and gives what is left', async () => {
    const pdf = await makePdf([label({ text: EAN }), label({ text: OTHER_EAN })]);
    for (const length of [9, pdf.length >> 2, pdf.length >> 1, pdf.length - 100]) {
      expectFailure(await read(pdf.subarray(0, length)), 'broken-image', /damaged or incomplete PDF/);
    }
    const result = await read(pdf.subarray(0, -4));
    expectFailure(result, 'broken-image', /incomplete/);
    expect(texts(result.barcodes)).toEqual([EAN, OTHER_EAN]);
  });

  test('with any bytes changed gives the right code, none, or an error', async () => {
    const [whole, random] = [
      await makePdf([{ size: [150, 60], symbols: [{ text: EAN, x: 25, y: 10 }] }]),
      seededRandom(4),
    ];
    for (let round = 0; round < 40; round++) {
      const bytes = Buffer.from(whole);
      bytes[Math.floor(random() * bytes.length)] = random() * 256;
      const { barcodes, error } = await read(bytes, { formats: ['retail'] });
      expect([[], [EAN]]).toContainEqual(texts(barcodes));
      expect(error?.code).not.toBe('worker-crashed');
    }
  });

  test('names a page that is too large, and reads the others', async () => {
    const result = await read(await makePdf([{ size: [14_400, 14_400] }, label({ text: EAN })]));
    expectFailure(result, 'image-too-large', /^Page 1: The file has a page of 14400 × 14400 points/);
    expect(byPage(result)).toEqual([[2, EAN]]);
  });

  test('is read whole when it is long enough to be opened anew', async () => {
    const pages = Array.from({ length: 260 }, (_, index) =>
      index % 129 ? { size: [9, 9] } : label({ text: EAN }),
    );
    expect(byPage(await read(await makePdf(pages)))).toEqual([1, 130, 259].map((page) => [page, EAN]));
  });
});

describe('HEIC', () => {
  test('is read upright, and drawn at any size', async () => {
    const { barcodes, pages } = await read(HEIC.bytes());
    expect([pages, texts(barcodes)]).toEqual([1, [HEIC.text]]);
    expect(distance(centreOf(barcodes[0]), FILE_CENTRE)).toBeLessThan(3);
    const small = await drawPage(HEIC.bytes(), { maxPixels: 100_000 });
    expect(small).toMatchObject({ width: 320, height: 240, scale: 0.5 });
    expect(texts((await read(await toPng(small))).barcodes)).toEqual([HEIC.text]);
  });

  test.each([1, 300, 1500])('that lacks %i bytes is broken', async (lost) => {
    expectFailure(await read(HEIC.bytes().subarray(0, -lost)), 'broken-image', /incomplete HEIC/);
  });
});

describe('TIFF', () => {
  const makeTiff = async () => {
    const frames = [renderBarcode({ text: EAN }), renderFrame(), renderBarcode({ text: OTHER_EAN })];
    return sharp(await Promise.all(frames.map(toPng)), { join: { animated: true } })
      .tiff({ compression: 'lzw' })
      .toBuffer();
  };

  test('is read with all its pages, and with those that are left when it is cut', async () => {
    const tiff = await makeTiff();
    expect(byPage(await read(tiff))).toEqual([
      [1, EAN],
      [3, OTHER_EAN],
    ]);
    const cut = await read(tiff.subarray(0, -500));
    expectFailure(cut, 'broken-image', /incomplete TIFF/);
    expect(byPage(cut)).toEqual([[1, EAN]]);
  });
});

describe('SVG', () => {
  const wrapped = (content: string, size = 'width="640" height="480"') =>
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`);

  test.each([
    ['qrcode', 'hello', {}],
    ['datamatrix', 'white on nothing', { barcolor: 'ffffff' }],
    ['ean13', EAN, { includetext: true }],
    ['code128', 'PARCEL-7', {}],
  ])('of %s, with no quiet zone', async (bcid, text, options) => {
    expect(texts((await read(makeSvg(bcid, text, options))).barcodes)).toEqual([text]);
  });

  test('that counts in modules, behind a long comment, has positions in its own units', async () => {
    const { ink, width } = gridOf({ text: 'tiny' });
    const squares = Array.from(ink, (isInk, at) =>
      isInk ? `M${at % width} ${Math.floor(at / width)}h1v1h-1z` : '',
    );
    const svg = wrapped(`<path d="${squares.join('')}"/>`, `viewBox="0 0 ${width} ${width}"`);
    const { barcodes } = await read(
      Buffer.concat([Buffer.from(`<?xml version="1.0"?><!--${' '.repeat(900)}-->`), svg]),
    );
    expect(barcodes).toMatchObject([
      { rawValue: 'tiny', boundingBox: { x: expect.closeTo(0, 0), width: expect.closeTo(width, 0) } },
    ]);
  });

  test('shows a picture that it holds, and none that it names', async () => {
    const png = await toPng(renderBarcode({ text: EAN }));
    const requests: unknown[] = [];
    const server = createServer((request, response) => response.end(png, () => requests.push(request.url)));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const file = path.join(folder, 'code.png');
    writeFileSync(file, png);
    const showing = async (address: string) => {
      writeFileSync(
        path.join(folder, 'label.svg'),
        wrapped(`<image href="${address}" width="640" height="480"/>`),
      );
      const { barcodes, error } = await read(path.join(folder, 'label.svg'));
      return error ?? texts(barcodes);
    };
    expect(await showing(`data:image/png;base64,${png.toString('base64')}`)).toEqual([EAN]);
    for (const address of [`http://127.0.0.1:${(server.address() as any).port}/code.png`, file, 'code.png']) {
      expect(await showing(address)).toEqual([]);
    }
    expect(requests).toEqual([]);
  });

  test('that is cut is broken, and one of a vast size is drawn small', async () => {
    expectFailure(await read(makeSvg('qrcode', 'hello').subarray(0, -20)), 'broken-image', /incomplete SVG/);
    const vast = wrapped('', 'width="9000000" height="3000000"');
    expect(await drawPage(vast, { maxPixels: 30_000 })).toMatchObject({ width: 300, height: 100 });
  });
});

test.each(['orientation-6.jpg', 'green-on-red.png', 'white-on-transparent.png'])(
  'reads %s as scan does',
  async (name) => {
    const { barcodes } = await read(await AWKWARD_FILES[name]());
    expect(barcodes).toMatchObject([{ rawValue: FILE_TEXT, page: 1 }]);
    expect(distance(centreOf(barcodes[0]), FILE_CENTRE)).toBeLessThan(10);
  },
);

test('drawPage refuses a page that is not there', async () => {
  const pdf = await makePdf([label()]);
  await expectError(() => drawPage(pdf, { page: 2 }), 'invalid-option', 'page must be at most 1');
});
