import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { buildLibrary } from '../../scripts/build/library.mjs';
import { root } from '../../scripts/run.mjs';
import { Progress } from '../../web/lib/node/cli/progress.ts';
import { HEIC, makePdf, makeSvg } from '../support/documents.mjs';
import {
  dithered,
  EAN,
  gridOf,
  OTHER_EAN,
  partOfMessage,
  renderBarcode,
  renderFrame,
  temporaryFolder,
  toImage,
  toPng,
  withScrambledMiddle,
  withWrongCheckDigit,
} from './support.ts';

// Inside the project, where the program finds sharp.
mkdirSync(path.join(root, 'build'), { recursive: true });
const folder = temporaryFolder(path.join(root, 'build'));
const program = path.join(folder, 'lib/cli.js');

const HOSTILE = 'a\tb\n\x1b[2J\\\x9b';
const ADDRESS = 'https://example.com/größe';
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const qr = (text: string) => ({ format: 'qr_code', text, pixelsPerModule: 5 }) as const;
const FILES = {
  'qr.png': renderBarcode(qr(ADDRESS)),
  'turned-round.png': renderBarcode(qr('a\u202eb\u2028')),
  'torn.png': renderBarcode({ grid: withScrambledMiddle(gridOf(qr(ADDRESS))), pixelsPerModule: 5 }),
  'pack.png': renderFrame({
    symbols: [
      { text: EAN, y: 120 },
      { ...qr(ADDRESS), y: 350 },
    ],
  }),
  'binary.png': renderBarcode({ ...qr(EVERY_BYTE.toString('latin1')), encoderOptions: { binarytext: true } }),
  'parts.png': renderFrame({
    symbols: [
      { ...partOfMessage(1), y: 120 },
      { ...partOfMessage(0), y: 350 },
    ],
  }),
  'one.png': renderBarcode({ text: EAN }),
  'blank.png': renderFrame(),
  'misprint.png': renderBarcode({ widths: withWrongCheckDigit(EAN) }),
  'book.png': renderBarcode({ text: `${OTHER_EAN} 54495` }),
  'ascii.png': renderBarcode({ encoder: 'code39ext', text: 'Abc' }),
  'hostile.png': renderBarcode({
    format: 'code_128',
    text: HOSTILE.replace(/./gs, (character) => `^${String(character.charCodeAt(0)).padStart(3, '0')}`),
    encoderOptions: { parse: true },
    width: 1000,
  }),
  'shelf/2.png': renderBarcode({ text: EAN }),
  'shelf/10.png': renderBarcode({ text: OTHER_EAN }),
};

beforeAll(async () => {
  await buildLibrary(path.dirname(program));
  mkdirSync(path.join(folder, 'shelf'));
  for (const [name, frame] of Object.entries(FILES))
    writeFileSync(path.join(folder, name), await toPng(frame));
  await toImage(FILES['shelf/10.png']).toFile(path.join(folder, 'two.jpg'));
  const pages = await Promise.all(['one.png', 'blank.png', 'shelf/10.png'].map((name) => toPng(FILES[name])));
  await sharp(pages, { join: { animated: true } })
    .tiff({ compression: 'lzw' })
    .toFile(path.join(folder, 'fax.tif'));
  writeFileSync(path.join(folder, 'shelf/notes.txt'), 'milk');
  writeFileSync(path.join(folder, 'invoice.pdf'), '%PDF-1.7');
  mkdirSync(path.join(folder, 'post/2026'), { recursive: true });
  mkdirSync(path.join(folder, 'empty'));
  const letter = [{}, { symbols: [{ text: EAN }] }].map((page) => ({ ...page, size: [300, 200] }));
  const post = {
    'a.pdf': await makePdf(letter),
    'b.HEIC': HEIC.bytes(),
    'c.svg': makeSvg('code128', '=1+"2",3'),
    'notes.docx': 'PK',
    '2026/locked.pdf': await makePdf(letter, { userPassword: 'sesame' }),
  };
  for (const [name, bytes] of Object.entries(post)) writeFileSync(path.join(folder, 'post', name), bytes);
});

function guardbar(args: string, input?: Buffer) {
  const argv = [program, ...args.split(' ').filter(Boolean)];
  const { status, stdout, stderr } = spawnSync(process.execPath, argv, {
    cwd: folder,
    encoding: 'utf8',
    input,
  });
  return { status, stdout, stderr };
}

test('prints the file, the format and the text, and nothing else', () => {
  expect(guardbar('one.png')).toEqual({ status: 0, stdout: `one.png\tean_13\t${EAN}\n`, stderr: '' });
});

test('prints several files in order, with an add-on in a fourth column and a summary apart', () => {
  expect(guardbar('two.jpg book.png')).toEqual({
    status: 0,
    stdout: `two.jpg\tean_13\t${OTHER_EAN}\nbook.png\tean_13\t${OTHER_EAN}\t54495\n`,
    stderr: '2 codes in 2 files\n',
  });
});

test('exits with 1 when a file holds no code', () => {
  expect(guardbar('blank.png one.png')).toEqual({
    status: 1,
    stdout: `one.png\tean_13\t${EAN}\n`,
    stderr: 'blank.png: no barcode found (--explain says why)\n1 code in 2 files, 1 with no code\n',
  });
});

test('goes on after a bad file, and exits with 2', () => {
  const { status, stdout, stderr } = guardbar('absent.png invoice.pdf blank.png one.png');
  expect([status, stdout]).toEqual([2, `one.png\tean_13\t${EAN}\n`]);
  expect(stderr).toContain('guardbar: absent.png could not be read: there is no such file.\n');
  expect(stderr).toContain('guardbar: invoice.pdf is a damaged or incomplete PDF file');
  expect(stderr).toContain('1 code in 4 files, 1 with no code, 2 unreadable\n');
});

test('--json has an entry for every file', () => {
  const { status, stdout } = guardbar('--json one.png blank.png invoice.pdf');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toEqual([
    {
      file: 'one.png',
      barcodes: [expect.objectContaining({ rawValue: EAN, cornerPoints: expect.any(Array) })],
    },
    { file: 'blank.png', barcodes: [] },
    { file: 'invoice.pdf', barcodes: [], error: { code: 'broken-image', message: expect.any(String) } },
  ]);
});

test('control characters in a code or a name never reach the terminal', () => {
  expect(guardbar('hostile.png').stdout).toBe('hostile.png\tcode_128\ta\\x09b\\x0a\\x1b[2J\\\\\\x9b\n');
  const { stdout, stderr } = guardbar('--json hostile.png \x1b[2J.png');
  expect(JSON.parse(stdout)[0].barcodes[0].rawValue).toBe(HOSTILE);
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('--explain says why, and never prints the doubtful number', () => {
  const { status, stdout } = guardbar('--explain misprint.png blank.png one.png');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^misprint\.png: bars at \(3\d\d, 2\d\d\): wrong check digit: expected 1, found 2/);
  expect(stdout).toContain('blank.png: no bars found');
  expect(stdout.split(EAN.slice(0, 12))).toHaveLength(2);
  const [{ unread }] = JSON.parse(guardbar('--explain --json misprint.png').stdout);
  expect(unread[0]).toMatchObject({ failure: 'check-digit', cornerPoints: expect.any(Array) });
});

test.each([
  ['--formats code_128,itf one.png', ''],
  ['--formats itf --formats=ean_13 one.png', `one.png\tean_13\t${EAN}\n`],
  ['--add-ons ignore book.png', `book.png\tean_13\t${OTHER_EAN}\n`],
  ['--code39-full-ascii ascii.png', 'ascii.png\tcode_39\tAbc\n'],
  ['--code39-check-character ascii.png', ''],
])('%s', (args, stdout) => {
  expect(guardbar(args).stdout).toBe(stdout);
});

describe('2D codes', () => {
  test.each([
    ['pack.png', ['ean_13']],
    ['--formats retail pack.png', ['ean_13']],
    ['--formats 2d pack.png', ['qr_code']],
    ['--formats retail,qr_code pack.png', ['ean_13', 'qr_code']],
    ['--formats all pack.png', ['ean_13', 'qr_code']],
  ])('%s', (args, formats) => {
    const texts = { ean_13: EAN, qr_code: ADDRESS };
    const stdout = formats.map((format) => `pack.png\t${format}\t${texts[format]}\n`).join('');
    expect(guardbar(args)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each(['', '--json', '--formats aztec'])(
    'one that "%s" leaves out gets a note, and is no read',
    (args) => {
      const { status, stdout, stderr } = guardbar(`${args} qr.png`);
      expect([status, stderr]).toEqual([
        1,
        'qr.png: holds a 2D code (qr_code). Add --formats all to read it\n',
      ]);
      expect(stdout).not.toMatch(/example|qr_code/);
    },
  );

  test('a binary payload stays on one line, and comes whole from --json and --bytes', () => {
    expect(guardbar('--formats 2d binary.png').stdout).toMatch(
      /^binary\.png\tqr_code\t\\x00\\x01\P{Cc}+ÿ\n$/u,
    );
    const [{ barcodes }] = JSON.parse(guardbar('--formats 2d --json binary.png').stdout);
    expect(barcodes[0].bytes).toBe(EVERY_BYTE.toString('base64'));
    const args = [program, '--formats', '2d', '--bytes', 'binary.png'];
    expect(spawnSync(process.execPath, args, { cwd: folder }).stdout).toEqual(EVERY_BYTE);
  });

  test('a mark that turns text round is escaped', () => {
    expect(guardbar('--formats 2d turned-round.png').stdout).toBe(
      'turned-round.png\tqr_code\ta\\u202eb\\u2028\n',
    );
  });

  test('the parts of a message are numbered, and --bytes joins them', () => {
    expect(guardbar('--formats 2d parts.png').stdout).toContain('parts.png\tdata_matrix\tB\tpart 2 of 2\n');
    expect(guardbar('--formats 2d --bytes parts.png').stdout).toBe('AB');
  });

  test('--explain says why one did not read, and nothing of one that did', () => {
    expect(guardbar('--formats all --explain torn.png').stdout).toMatch(
      /^torn\.png: qr_code at \(3\d\d, 2\d\d\): too much damage/m,
    );
    expect(guardbar('--formats all --explain qr.png').stdout).toBe(`qr.png\tqr_code\t${ADDRESS}\n`);
  });

  test('--explain does not say that a picture has no stripes when it looked for none', () => {
    expect(guardbar('--formats qr_code --explain one.png').stdout).toMatch(/^one\.png: no code found/);
  });
});

test('reads every page of a TIFF, and says which', () => {
  expect(guardbar('fax.tif')).toEqual({
    status: 0,
    stdout: `fax.tif#1\tean_13\t${EAN}\nfax.tif#3\tean_13\t${OTHER_EAN}\n`,
    stderr: '',
  });
  expect(JSON.parse(guardbar('--json fax.tif').stdout)).toMatchObject([
    { file: 'fax.tif', barcodes: [{ page: 1 }, { page: 3 }] },
  ]);
});

test('reads inks of equal brightness, as scan does', async () => {
  const { data, width, height } = FILES['one.png'];
  const rgb = Buffer.from([...data].flatMap((level) => (level < 128 ? [0, 150, 80] : [255, 70, 80])));
  const file = await sharp(rgb, { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer();
  expect(guardbar('-', file).stdout).toBe(`-\tean_13\t${EAN}\n`);
});

test('reads a faxed 2D code as scan does, and says that it is there when it is not asked for', async () => {
  const print = { pixelsPerModule: 5, width: 800, ink: 60, paper: 200, blur: 0.2, angle: 4 };
  const fax = await toPng(dithered(renderBarcode({ format: 'aztec', text: 'Coach 7, seat 42', ...print })));
  expect(guardbar('--formats 2d -', fax).stdout).toBe('-\taztec\tCoach 7, seat 42\n');
  expect(guardbar('-', fax)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--formats'),
  });
});

test.each(['shelf', 'shelf/*.p?g'])('%s stands for its pictures, in natural order', (name) => {
  expect(guardbar(name)).toMatchObject({
    status: 0,
    stdout: `shelf/2.png\tean_13\t${EAN}\nshelf/10.png\tean_13\t${OTHER_EAN}\n`,
  });
});

describe('documents', () => {
  const lines = `post/a.pdf#2\tean_13\t${EAN}\npost/b.HEIC\tean_13\t${HEIC.text}\npost/c.svg\tcode_128\t=1+"2",3\n`;
  const otherKind = '1 file (hidden, or not named as a picture or a PDF)';

  test('a folder gives its PDF, HEIC and SVG files in order, and says what it passed over', () => {
    expect(guardbar('--jobs 3 post')).toEqual({
      status: 0,
      stdout: lines,
      stderr: `3 codes in 3 files\nPassed over ${otherKind} and 1 folder (--recursive enters folders)\n`,
    });
  });

  test('--recursive enters folders, and --password opens what needs it', () => {
    expect(guardbar('--recursive --password sesame -j 1 post')).toEqual({
      status: 0,
      stdout: `post/2026/locked.pdf#2\tean_13\t${EAN}\n${lines}`,
      stderr: `4 codes in 4 files\nPassed over ${otherKind}\n`,
    });
  });

  test('--csv has a row for every code and every other file, and no formula', () => {
    const { stdout, stderr } = guardbar('--csv -j 1 post/a.pdf post/c.svg blank.png post/2026/locked.pdf');
    expect(stdout.split('\r\n')).toEqual([
      '"file","page","format","text","add_on","gtin","error"',
      `"post/a.pdf","2","ean_13","${EAN}","","0${EAN}",""`,
      `"post/c.svg","1","code_128","'=1+""2"",3","","",""`,
      '"blank.png","","","","","",""',
      '"post/2026/locked.pdf","","","","","","post/2026/locked.pdf needs a password."',
      '',
    ]);
    expect(stderr).toContain('needs a password. Give it with --password.');
  });

  test('a PDF may come through a pipe that has a name', () => {
    const command = `cat post/a.pdf | "${process.execPath}" lib/cli.js /dev/stdin`;
    const { stdout } = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
    expect(stdout).toBe(`/dev/stdin#2\tean_13\t${EAN}\n`);
  });
});

test('- is standard input', () => {
  expect(guardbar('-', readFileSync(path.join(folder, 'two.jpg'))).stdout).toBe(`-\tean_13\t${OTHER_EAN}\n`);
  expect(guardbar('-', Buffer.alloc(0)).stderr).toBe('guardbar: Standard input is empty.\n');
});

test.each([
  ['', /^Usage: guardbar/],
  ['--jsno one.png', /^guardbar: Unknown option '--jsno'\. See guardbar --help\.\n$/],
  ['--bytes --json one.png', /--bytes goes with neither/],
  ['--csv --json one.png', /--csv goes with none/],
  ['--jobs many one.png', /jobs must be a whole number/],
  ['empty', /empty is a folder with no pictures or PDFs/],
  ['one.png --formats', /--formats/],
  ['--formats ean13 one.png', /^guardbar: Unknown format "ean13"\. Use ean_13,/],
  ['--itf-lengths 14,x one.png', /even numbers from 2 to 80/],
])('"%s" is a mistake, and exits with 2', (args, says) => {
  expect(guardbar(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(says) });
});

test('--help lists only options that the manual has, and --version the version', () => {
  const { status, stdout } = guardbar('--help');
  expect(status).toBe(0);
  const manual = readFileSync(path.join(root, 'docs/cli.md'), 'utf8');
  for (const option of stdout.match(/--[\w-]+/g)!) expect(manual).toContain(option);
  const { version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  expect(guardbar('-v').stdout).toBe(`${version}\n`);
});

test('a pipe that closes early is no error', () => {
  const command = `"${process.execPath}" lib/cli.js ${'one.png '.repeat(20)} | head -n 1`;
  const { stdout, stderr } = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
  expect(stdout).toBe(`one.png\tean_13\t${EAN}\n`);
  expect(stderr).not.toMatch(/EPIPE|guardbar:/);
});

describe('progress', () => {
  afterEach(() => {
    vi.unstubAllGlobals();
  });

  test('is a line now and then in a log', () => {
    expect(guardbar('one.png '.repeat(51)).stderr).toBe(
      '25 of 51 files\n50 of 51 files\n51 codes in 51 files\n',
    );
  });

  test('is one line on a terminal, erased before each result', () => {
    const write = vi.fn();
    vi.stubGlobal('process', { ...process, env: {}, stderr: { isTTY: true, write } });
    const progress = new Progress(2);
    progress.show(1);
    progress.count({ file: 'one.png', barcodes: [] });
    progress.show(2);
    const erased = write.mock.calls.flat().join('').split('\r\x1b[K');
    expect(erased).toEqual(['', '0 of 2 files, 1 page', '', '1 of 2 files, 2 pages']);
  });
});
