import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { HEIC, makePdf, makeSvg } from '../support/documents.mjs';
import {
  libraryFolder,
  renderBarcode,
  STRICT_POLICY,
  toImage,
  toPng,
  useChromium,
  useServer,
} from './support/index.ts';

const EAN = '4006381333931';
const png = await toPng(renderBarcode({ text: EAN }));
const label = (text: string) => ({ size: [220, 70], symbols: [{ format: 'code_128', text, x: 30, y: 15 }] });
const book = await makePdf(['A', 'B', 'C', 'D', 'E', 'F'].map((letter) => label(`PAGE ${letter}`)));

const PAGE_SCRIPT = `
  import { scanFiles } from '/lib/files.js';
  const fetchFile = async (name) => new File([await (await fetch(name)).blob()], name);
  window.libheifUrl = 'heif/libheif-bundle.mjs';
  window.read = async (names, options) => {
    const results = [];
    for await (const { file, barcodes, error } of scanFiles(await Promise.all(names.map(fetchFile)), options)) {
      const codes = barcodes.map(({ page, rawValue }) => page + ':' + rawValue);
      results.push([file.name, error ? error.code + ': ' + error.message : codes.join()]);
    }
    return results;
  };`;

const HTML = '<script type="module" src="page.js"></script>';
const ACTIVE = '<script>fetch("/called")</script><image href="/called.png" width="9" height="9"/></svg>';
const routes = {
  '/': HTML,
  '/alone.html': {
    body: HTML,
    headers: { 'content-security-policy': `${STRICT_POLICY}; worker-src 'none'` },
  },
  '/page.js': PAGE_SCRIPT,
  '/photo.png': png,
  '/photo.heic': HEIC.bytes(),
  '/photo.tif': await toImage(renderBarcode({ text: EAN }))
    .tiff()
    .toBuffer(),
  '/book.pdf': book,
  '/cut.pdf': book.subarray(0, 300),
  '/locked.pdf': await makePdf([label('SECRET')], { userPassword: 'sesame' }),
  '/label.svg': String(makeSvg('code128', 'VECTOR')).replace('</svg>', ACTIVE),
};
const heif = path.join(root, 'node_modules/libheif-js/libheif-wasm');
const server = useServer({ '/lib/': libraryFolder, '/heif/': heif }, { routes });
const chromium = useChromium();

async function openPage(address = '/') {
  const page = await chromium.newPage();
  server.requests.length = 0;
  await page.goto(server.url + address);
  return page;
}

const EXPECTED = [
  ['book.pdf', '1:PAGE A,2:PAGE B,3:PAGE C,4:PAGE D,5:PAGE E,6:PAGE F'],
  ['cut.pdf', 'broken-image: cut.pdf is a damaged or incomplete PDF file.'],
  ['photo.heic', `1:${HEIC.text}`],
  ['locked.pdf', '1:SECRET'],
  ['label.svg', '1:VECTOR'],
  ['photo.tif', expect.stringMatching(/^unsupported-image: photo.tif is a TIFF/)],
  ['photo.png', `1:${EAN}`],
];
const READ_ALL = `read(${JSON.stringify(EXPECTED.map(([name]) => name))}, { jobs: 2, password: 'sesame', libheifUrl })`;

test('reads every type in workers under the strict policy, and loads each library only for its type', async () => {
  const page = await openPage();
  expect(await page.evaluate("read(['photo.png'])")).toEqual([['photo.png', `1:${EAN}`]]);
  expect(server.requests.filter((address) => /pdfium|resvg|heif|reader/.test(address))).toEqual([]);
  expect(await page.evaluate(READ_ALL)).toEqual(EXPECTED);
  expect(server.requests.filter((address) => /called|reader/.test(address))).toEqual([]);
  expect(page.problems).toEqual([]);
});

test('reads the same on the main thread, where no worker may start', async () => {
  expect(await (await openPage('/alone.html')).evaluate(READ_ALL)).toEqual(EXPECTED);
});

test('says how to get libheif, and stops on a signal', async () => {
  const page = await openPage();
  expect(await page.evaluate("read(['photo.heic'])")).toEqual([
    ['photo.heic', expect.stringMatching(/^unsupported-image: .*npm install libheif-js.*libheifUrl/)],
  ]);
  const stopped = await page.evaluate(`{
    const control = new AbortController();
    let pages = 0;
    const onProgress = () => ++pages === 2 && control.abort();
    read(['book.pdf'], { signal: control.signal, onProgress }).catch((error) => [error.name, pages]);
  }`);
  expect(stopped).toEqual(['AbortError', 2]);
});
