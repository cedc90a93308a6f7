import bwipjs from 'bwip-js/node';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { enlarged, frameOf, lay, padded, shade, turned } from '../../scripts/compare/camera.mjs';
import { byBwip } from '../../scripts/compare/encoders.mjs';
import { Page } from '../../scripts/compare/page.mjs';
import { gridOf, openDecoder, seededRandom, texts, withCheckDigit } from './support.ts';

const TEXT = 'Lot 4711, part 9';
const DATA_MATRIX = { format: 'data_matrix', text: TEXT };
const QR_CODE = { format: 'qr_code', text: TEXT };
const ANGLES = [0, 17, 135, 260];

/** A symbol on a page, `margin` modules from its top and left. */
function pageOf(symbol, { margin = 6, isInked = undefined, cells = 10 } = {}) {
  const bitmap = symbol.ink ? symbol : gridOf(symbol);
  const page = new Page(bitmap.width + 2 * margin, bitmap.height + 2 * margin, cells);
  page.print({ bitmap, cellsPerModule: 1 }, margin, margin, isInked);
  return Object.assign(page, { side: bitmap.width });
}

function photograph(
  page,
  { pixelsPerModule = 5, degrees = 0, ink = 35, paper = 220, side = 320, depth = [0.002, -0.001] } = {},
) {
  const frame = { data: new Uint8Array(side * side).fill(paper), width: side, height: side };
  const place = { x: side / 2, y: side / 2, depth };
  lay(frame, page, { ...place, pixelsPerModule, degrees, ink, paper, samples: 3 });
  return frame;
}

/** As an encoder saves it. */
function fileOf(symbol, pixels, margin) {
  const page = pageOf(symbol, { margin, cells: 1 });
  return enlarged({ data: page.ink.map((ink) => 255 - ink), width: page.columns, height: page.rows }, pixels);
}

/** Expects each frame to read as a still, and within a few frames as a steady stream. */
async function expectRead(frames, ...expected) {
  const decoder = await openDecoder({ formats: ['all'] });
  for (const [index, frame] of frames.entries()) {
    expect(texts(decoder.decode(frame)).sort(), `still ${index}`).toEqual(expected);
    const stream = decoder.stream();
    const fired = [];
    for (let i = 0; i < 30 && fired.length < expected.length; i++) fired.push(...stream.push(frame, 33 * i));
    stream.dispose();
    expect(texts(fired).sort(), `stream ${index}`).toEqual(expected);
  }
}

describe('a Data Matrix', () => {
  test.each([0.5, 1])('reads in a table whose rules are %s modules away', async (gap) => {
    const page = pageOf(DATA_MATRIX);
    for (const at of [5 - gap, 6 + page.side + gap]) {
      page.fill(at, 0, 1, Infinity);
      page.fill(0, at, Infinity, 1);
    }
    await expectRead(
      ANGLES.map((degrees) => photograph(page, { degrees })),
      TEXT,
    );
  });

  test('reads with a rule that touches a timing side', async () => {
    const page = pageOf(DATA_MATRIX);
    page.fill(0, 5.5, Infinity, 0.5);
    await expectRead(
      ANGLES.map((degrees) => photograph(page, { degrees })),
      TEXT,
    );
  });

  test('reads with a deep shadow along a solid side', async () => {
    const page = pageOf(DATA_MATRIX, { margin: 12 });
    page.fill(0, 0, 12, Infinity, 185);
    await expectRead(
      ANGLES.map((degrees) => photograph(page, { degrees })),
      TEXT,
    );
  });

  test('reads with a solid side cut short, under a rule', async () => {
    const page = pageOf(DATA_MATRIX);
    page.fill(14, 5 + page.side, page.side, 1, 0);
    page.fill(0, 4.5, Infinity, 1);
    await expectRead(
      ANGLES.map((degrees) => photograph(page, { degrees })),
      TEXT,
    );
  });

  test('reads in a frame, with the ends of both solid sides pale', async () => {
    const page = pageOf(DATA_MATRIX);
    page.fill(6, 6, 1, 6, 120);
    page.fill(page.side, 5 + page.side, 6, 1, 120);
    for (const at of [4, 7 + page.side]) {
      page.fill(at, 0, 1, Infinity);
      page.fill(0, at, Infinity, 1);
    }
    await expectRead(
      ANGLES.map((degrees) => photograph(page, { degrees })),
      TEXT,
    );
  });

  test.each(['8x32', '8x48', '8x144', '12x88', '26x64', '10x10', '12x12'])(
    'of %s reads at any scale',
    async (version) => {
      const [rows, columns] = version.split('x').map(Number);
      const encoder = `datamatrix${rows === columns ? '' : columns > 32 ? 'rectangularextension' : 'rectangular'}`;
      const symbol = { encoder, text: '4711', encoderOptions: { version } };
      await expectRead(
        [1, 2, 3, 5].map((pixels, i) => turned(fileOf(symbol, pixels, 3 * i), i)),
        '4711',
      );
    },
  );
});

describe.each([DATA_MATRIX, QR_CODE])('a $format', (symbol) => {
  test('reads when it is faint and fills its picture', async () => {
    const file = fileOf(symbol, 3, 0);
    await expectRead([{ ...file, data: file.data.map((gray) => (gray ? 130 : 105)) }], TEXT);
  });

  test('reads under the hard edge of a shadow', async () => {
    const frames = [0.5, 2, 4].map((radians) => {
      const frame = photograph(pageOf(symbol), { degrees: 10 });
      shade(frame, { x: 165, y: 150, radians, share: 0.42, softness: 3 });
      return frame;
    });
    await expectRead(frames, TEXT);
  });

  test.each([
    ['dots', (across, down) => Math.hypot(across, down) < 0.38],
    ['tiles', (across, down) => Math.max(Math.abs(across), Math.abs(down)) < 0.4],
  ])('reads as %s, dark or light, on any canvas', async (_, isInked) => {
    const page = pageOf(symbol, { isInked });
    const frames = [300, 447, 448].flatMap((side, i) => {
      const view = { side, degrees: ANGLES[i], pixelsPerModule: 5 + 2.5 * i };
      return [photograph(page, view), photograph(page, { ...view, ink: 220, paper: 35 })];
    });
    await expectRead(frames, TEXT);
  });
});

test('a QR Code reads when only the middles of its modules hold their bits', async () => {
  const { width } = gridOf(QR_CODE);
  const random = seededRandom(1);
  const page = pageOf(QR_CODE, { cells: 3 });
  for (let y = 0; y < 3 * width; y++) {
    for (let x = 0; x < 3 * width; x++) {
      const [near, far] = [Math.min(x, y) / 3, Math.max(x, y) / 3];
      const isKept = (near < 8 && (far < 8 || far >= width - 8)) || (x % 3 === 1 && y % 3 === 1);
      const darkness = 0.5 + 0.45 * Math.sin(x / 9) * Math.cos(y / 7);
      if (!isKept) page.fill(6 + x / 3, 6 + y / 3, 1 / 3, 1 / 3, random() < darkness ? 255 : 0);
    }
  }
  await expectRead(
    [0, 17].map((degrees) => photograph(page, { degrees, pixelsPerModule: 10, side: 400 })),
    TEXT,
  );
});

test('a Micro QR reads when it fills its picture, and when that is padded', async () => {
  const symbol = { format: 'micro_qr_code', text: '12345' };
  const files = [1, 6, 10, 11, 16, 40].flatMap((pixels) => [
    fileOf(symbol, pixels, 0),
    fileOf(symbol, pixels, 2),
  ]);
  await expectRead([...files, padded(fileOf(symbol, 1, 2), 90, 200, 255)], '12345');
});

test.each(['micro_qr_code', 'data_matrix'])(
  'a small %s reads in steep perspective, in a frame',
  async (format) => {
    const page = pageOf({ format, text: '1234567' }, { margin: 3 });
    for (const at of [0, 5 + page.side]) {
      page.fill(at, 0, 1, Infinity);
      page.fill(0, at, Infinity, 1);
    }
    const depths = [
      [0.016, 0.016],
      [-0.016, 0.016],
      [-0.016, -0.016],
    ];
    await expectRead(
      depths.map((depth, i) => photograph(page, { depth, degrees: ANGLES[i], pixelsPerModule: 9 })),
      '1234567',
    );
  },
);

test('a sheet of Micro QR symbols is not taken for QR Codes', async () => {
  const labels = Array.from({ length: 20 }, (_, index) => String(1_000_000 + 7919 * index));
  const page = new Page(5 * 18 + 4, 4 * 18 + 4, 1);
  labels.forEach((text, index) => {
    const bitmap = gridOf({ format: 'micro_qr_code', text });
    page.print({ bitmap, cellsPerModule: 1 }, 4 + 18 * (index % 5), 4 + 18 * Math.floor(index / 5));
  });
  await expectRead([photograph(page, { pixelsPerModule: 4, side: 440 })], ...labels);
});

/** The bars of a symbol of one row, `height` modules high. */
function barsOf(encoder, text, height) {
  const { ink, width } = byBwip(encoder, text, {}, true);
  return { ink: Array(height).fill(ink).flat(), width, height };
}

async function expectStills(frames, text) {
  const decoder = await openDecoder({ formats: ['all'] });
  expect(frames.map((frame) => texts(decoder.decode(frame)))).toEqual(frames.map(() => [text]));
}

test('the shortest symbols read at one pixel a module and up, at every turn', async () => {
  for (const [symbol, text] of [
    [byBwip('databarstacked', '(01)59716919131433', {}, false), '59716919131433'],
    [barsOf('upce', '02774763', 17), '02774763'],
    [gridOf({ encoder: 'aztecrune', text: '75' }), '075'],
  ]) {
    const files = [1, 2, 3].flatMap((pixels) => [fileOf(symbol, pixels, 0), fileOf(symbol, pixels, 9)]);
    await expectStills(
      files.flatMap((file) => [0, 1, 2, 3].map((quarters) => turned(file, quarters))),
      text,
    );
  }
});

describe('a DataBar in a frame one module away', () => {
  const framed = (symbol, ink, paper) => {
    const page = pageOf(symbol, { margin: 2, cells: 1 });
    for (const at of [0, page.columns - 1]) page.fill(at, 0, 1, Infinity);
    return photograph(page, { pixelsPerModule: 4, side: 480, ink, paper, depth: [0, 0] });
  };

  test.each(['databaromni', 'databarstackedomni'])('reads as %s', async (encoder) => {
    const data = '(01)59716919131433';
    const symbol = encoder === 'databaromni' ? barsOf(encoder, data, 30) : byBwip(encoder, data, {}, false);
    await expectStills([framed(symbol, 35, 220)], '59716919131433');
  });

  test('is never taken for the symbol that its spaces make', async () => {
    const decoder = await openDecoder();
    const text = withCheckDigit('8899671838179');
    for (const symbol of [
      barsOf('databaromni', `(01)${text}`, 30),
      byBwip('databarstackedomni', `(01)${text}`, {}, false),
    ]) {
      const read = [framed(symbol, 35, 220), framed(symbol, 220, 35)].flatMap((frame) =>
        texts(decoder.decode(frame)),
      );
      expect(read.filter((each) => each !== text)).toEqual([]);
    }
  });
});

test('six EAN-8 in a row all read', async () => {
  const labels = [1, 2, 3, 4, 5, 6].map((index) => withCheckDigit(String(1_234_567 * index)));
  const page = new Page(6 * 81 + 14, 70, 1);
  labels.forEach((text, index) => {
    page.print({ bitmap: barsOf('ean8', text, 50), cellsPerModule: 1 }, 14 + 81 * index, 10);
  });
  const frame = enlarged({ data: page.ink.map((ink) => 255 - ink), width: page.columns, height: 70 }, 3);
  expect(texts((await openDecoder()).decode(frame)).sort()).toEqual(labels);
});

test('a two-digit add-on reads when its last bar ends the file', async () => {
  const file = await bwipjs.toBuffer({ bcid: 'ean13', text: '9780306406157 12', includetext: true });
  const frame = await frameOf(sharp(file).flatten({ background: '#fff' }));
  expect((await openDecoder()).decode(frame)).toMatchObject([{ rawValue: '9780306406157', addOn: '12' }]);
});

test('a QR Code reads when the centres of all its finders are pale', async () => {
  const page = pageOf(QR_CODE);
  const far = page.side + 1;
  for (const [left, top] of [
    [8, 8],
    [far, 8],
    [8, far],
  ])
    page.fill(left, top, 3, 3, 100);
  await expectRead(
    [0, 17].map((degrees) => photograph(page, { degrees, pixelsPerModule: 9, side: 400 })),
    TEXT,
  );
});
