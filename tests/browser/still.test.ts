import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { corpusFolder, hasCorpus } from '../support/corpus.mjs';
import { AWKWARD_FILES, FILE_CENTRE, FILE_TEXT, inInks, REFUSED_FILES } from '../support/image-files.mjs';
import { libraryFolder, renderBarcode, toImage, toPng, useChromium, useServer } from './support/index.ts';

const frame = renderBarcode({ text: FILE_TEXT, ...FILE_CENTRE });
const png = await toPng(frame);

const PAGE_SCRIPT = `
  import { scan } from '/lib/index.js';
  window.fetchFile = async (name) => new File([await (await fetch(name)).blob()], name);
  window.image = (src) => Object.assign(new Image(), { src });
  window.attempt = (source) =>
    scan(source).then(
      (barcodes) => barcodes.map(({ rawValue, boundingBox: { x, y, width, height } }) =>
        ({ text: rawValue, x: x + width / 2, y: y + height / 2 })),
      ({ name, code, message }) => ({ name, code, message }),
    );`;

const routes = {
  '/': '<script type="module" src="page.js"></script>',
  '/page.js': PAGE_SCRIPT,
  '/code.png': png,
};
const server = useServer({ '/lib/': libraryFolder }, { routes, headers: { 'content-security-policy': '' } });
const elsewhere = useServer({}, { routes: { '/code.png': png } });
const chromium = useChromium();

/** Opens the page, and returns a function that scans what an expression gives there. */
async function openPage() {
  const page = await chromium.newPage();
  await page.goto(server.url);
  return (source: string): Promise<any> => page.evaluate(`(async () => attempt(${source}))()`);
}

function served(name: string, body: Uint8Array): string {
  server.routes[`/${name}`] = { body };
  return `await fetchFile('${name}')`;
}

function expectCodeAt(found, { x, y }, what: string) {
  expect.soft(found, what).toMatchObject([{ text: FILE_TEXT }]);
  expect.soft(Math.hypot(found[0]?.x - x, found[0]?.y - y), what).toBeLessThan(10);
}

test('reads awkward files, upright, as files and as image elements', async () => {
  const scan = await openPage();
  for (const [name, make] of Object.entries(AWKWARD_FILES)) {
    expectCodeAt(await scan(served(name, await make())), FILE_CENTRE, name);
    expectCodeAt(await scan(`image('${name}')`), FILE_CENTRE, `<img src="${name}">`);
  }
});

test('reads every kind of source', async () => {
  const scan = await openPage();
  const bitmap = "await createImageBitmap(await fetchFile('code.png'))";
  const drawnOn = (canvas: string) =>
    `((context, bitmap) => (context.drawImage(bitmap, 0, 0), context))(${canvas}.getContext('2d'), ${bitmap})`;
  const element = "Object.assign(document.createElement('canvas'), { width: 640, height: 480 })";
  const sources = [
    "await (await fetch('code.png')).arrayBuffer()",
    "new Uint8Array(await (await fetch('code.png')).arrayBuffer())",
    bitmap,
    `new VideoFrame(${bitmap}, { timestamp: 0 })`,
    `${drawnOn(element)}.canvas`,
    `${drawnOn('new OffscreenCanvas(640, 480)')}.canvas`,
    `${drawnOn(element)}.getImageData(0, 0, 640, 480)`,
    "Object.assign(image('code.png'), { width: 50 })",
    served('code.webp', await toImage(frame).webp().toBuffer()),
    served('code.gif', await toImage(frame).gif().toBuffer()),
  ];
  for (const source of sources) expectCodeAt(await scan(source), FILE_CENTRE, source);
});

test('reads an SVG as an image element, and names it as a file', async () => {
  const scan = await openPage();
  const picture = `<image href="data:image/png;base64,${png.toString('base64')}" width="640" height="480"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="480">${picture}</svg>`;
  served('label.svg', Buffer.from(svg));
  expectCodeAt(await scan("image('label.svg')"), FILE_CENTRE, 'as an image element');
  expect(await scan("await fetchFile('label.svg')")).toMatchObject({
    message: expect.stringContaining('an SVG file'),
  });
});

test('reads a code that lies across the tiles of a very wide photo', async () => {
  const scan = await openPage();
  const place = { x: 8192, y: 512 };
  const wide = await toPng(renderBarcode({ text: FILE_TEXT, width: 9000, height: 800, angle: 30, ...place }));
  expectCodeAt(await scan(served('wide.png', wide)), place, 'wide.png');
  const bars = renderBarcode({ text: FILE_TEXT, width: 9000, height: 800, ...place });
  const inks = await toImage(inInks([0, 130, 0], [254, 0, 0], bars))
    .png()
    .toBuffer();
  expectCodeAt(await scan(served('inks.png', inks)), place, 'inks.png');
});

test('names a file that it cannot read, and the cause, and reads the next', async () => {
  const scan = await openPage();
  for (const [name, code, says, make] of REFUSED_FILES) {
    expect.soft(await scan(served(name, await make()))).toEqual({
      name: 'GuardbarError',
      code,
      message: expect.stringContaining(`${name} ${says}`),
    });
  }
  expectCodeAt(await scan("await fetchFile('code.png')"), FILE_CENTRE, 'afterwards');
});

test('reads files and large pictures in a worker, in turn, as they were at the call', async () => {
  const page = await chromium.newPage();
  await page.goto(server.url);
  const large = renderBarcode({ text: FILE_TEXT, width: 1000, height: 800, ...FILE_CENTRE });
  served('large.png', await toPng(large));
  const { results, compiledHere } = await page.evaluate<any>(`(async () => {
    let compiledHere = false;
    WebAssembly.compile = () => { compiledHere = true; };
    const file = await fetchFile('large.png');
    const context = new OffscreenCanvas(1000, 800).getContext('2d');
    context.drawImage(await createImageBitmap(file), 0, 0);
    const pixels = context.getImageData(0, 0, 1000, 800);
    const calls = [...Array(20).fill(file), pixels, context.canvas].map(attempt);
    pixels.data.fill(0);
    context.clearRect(0, 0, 1000, 800);
    return { results: await Promise.all(calls), compiledHere };
  })()`);
  expect(compiledHere).toBe(false);
  for (const found of results) expectCodeAt(found, FILE_CENTRE, 'large.png');
});

test('tells a foreign image, a broken one and a wrong kind of source apart', async () => {
  const scan = await openPage();
  expect(await scan(`image('${elsewhere.url}/code.png')`)).toMatchObject({ code: 'cross-origin-image' });
  expect(await scan("image('absent.png')")).toMatchObject({ code: 'broken-image' });
  expect(await scan("document.createElement('video')")).toMatchObject({ code: 'broken-image' });
  expect(await scan("'code.png'")).toMatchObject({
    code: 'invalid-source',
    message: expect.stringMatching(/Fetch/),
  });
});

test.runIf(hasCorpus)("reads all of the corpus's awkward stills from their files", async () => {
  const scan = await openPage();
  const set = path.join(corpusFolder, 'stills-awkward');
  for (const line of readFileSync(path.join(set, 'truth.jsonl'), 'utf8').trim().split('\n')) {
    const { file, expect: labels } = JSON.parse(line);
    const found = await scan(served(file, readFileSync(path.join(set, file))));
    expect.soft(found.map(({ text }) => text).sort(), file).toEqual(labels.map(({ text }) => text).sort());
  }
});
