import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { buildLibrary } from '../../scripts/build/library.mjs';
import { root } from '../../scripts/run.mjs';
import { Progress } from '../../web/lib/node/cli/progress.ts';
import {
  EAN,
  OTHER_EAN,
  renderBarcode,
  renderFrame,
  temporaryFolder,
  toImage,
  toPng,
  withWrongCheckDigit,
} from './support.ts';

// Inside the project, where the program finds sharp.
mkdirSync(path.join(root, 'build'), { recursive: true });
const folder = temporaryFolder(path.join(root, 'build'));
const program = path.join(folder, 'lib/cli.js');

const HOSTILE = 'a\tb\n\x1b[2J\\\x9b';
const FILES = {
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
  writeFileSync(path.join(folder, 'shelf/notes.txt'), 'milk');
  writeFileSync(path.join(folder, 'invoice.pdf'), '%PDF-1.7');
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
  expect(stderr).toContain('guardbar: invoice.pdf is a PDF file');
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
    { file: 'invoice.pdf', barcodes: [], error: { code: 'unsupported-image', message: expect.any(String) } },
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

test.each(['shelf', 'shelf/*.p?g'])('%s stands for its pictures, in natural order', (name) => {
  expect(guardbar(name)).toMatchObject({
    status: 0,
    stdout: `shelf/2.png\tean_13\t${EAN}\nshelf/10.png\tean_13\t${OTHER_EAN}\n`,
  });
});

test('- is standard input', () => {
  expect(guardbar('-', readFileSync(path.join(folder, 'two.jpg'))).stdout).toBe(`-\tean_13\t${OTHER_EAN}\n`);
  expect(guardbar('-', Buffer.alloc(0)).stderr).toBe('guardbar: Standard input is empty.\n');
});

test.each([
  ['', /^Usage: guardbar/],
  ['--jsno one.png', /^guardbar: Unknown option '--jsno'\. See guardbar --help\.\n$/],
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
    progress.show();
    progress.count({ file: 'one.png', barcodes: [] });
    progress.show();
    expect(write.mock.calls.flat()).toEqual(['0 of 2 files', '\r\x1b[K', '1 of 2 files']);
  });
});
