import { expect, test } from 'vitest';
import { besideField, ELEMENT_SCRIPT, inline } from '../element/fixture.ts';
import { partOfMessage, renderBarcode, renderFrame } from '../support/index.ts';
import { EAN, useLibraryPages } from './fixture.ts';

const { open, chromium } = useLibraryPages();

const OFFER = 'https://example.com/größe';
const pack = renderFrame({
  symbols: [
    { text: EAN, y: 120 },
    { format: 'qr_code', text: OFFER, y: 350, pixelsPerModule: 5 },
  ],
});

test.each(['auto', 'canvas'])(
  'Scanner reads a QR Code blurred by 0.6 modules, by capture %s',
  async (capture) => {
    const symbol = { format: 'qr_code', text: OFFER, blur: 0.6, pixelsPerModule: 5, noise: 3 } as const;
    chromium.play(
      [1, 2, 3, 4, 5, 6].map((seed) => renderBarcode({ ...symbol, seed, x: 318 + seed * 0.7, angle: 14 })),
    );
    const { get, run, eventually } = await open();
    await run(`await create({ formats: ['qr_code'], capture: '${capture}' }).start()`);
    await eventually('heard.scan').toEqual([OFFER]);
    expect(await get('new TextDecoder().decode(heard.barcodes[0].bytes)')).toBe(OFFER);
  },
);

test('Scanner reads every 2D format, with its sequence', async () => {
  const symbols = [
    { format: 'micro_qr_code', text: 'MICRO', x: 180, y: 150 },
    { format: 'aztec', text: 'Aztec', x: 420, y: 150 },
    { ...partOfMessage(1), x: 660, y: 150 },
    { format: 'rm_qr_code', text: 'rMQR', x: 1000, y: 150 },
    { format: 'pdf417', text: 'PDF417', x: 640, y: 480 },
  ] as const;
  chromium.play([
    renderFrame({
      width: 1280,
      height: 720,
      symbols: symbols.map((symbol) => ({ ...symbol, pixelsPerModule: 5 })),
    }),
  ]);
  const { get, run, eventually } = await open();
  await run(`await create({ formats: ['2d'] }).start()`);
  await eventually('heard.scan.toSorted()').toEqual(['Aztec', 'B', 'MICRO', 'PDF417', 'rMQR']);
  expect(await get('heard.barcodes.flatMap(({ sequence }) => sequence ?? [])')).toMatchObject([
    { index: 1, count: 2 },
  ]);
});

test('the element passes over the QR Code on a pack until its formats name it', async () => {
  chromium.play([pack]);
  const { get, run, eventually } = await open({ ...inline(), script: ELEMENT_SCRIPT });
  await eventually('heard.scan').toEqual([EAN]);
  const sent = 'probe.sent.videoFrames + probe.sent.rgba';
  await eventually(sent).toBeGreaterThan((await get(sent)) + 10);
  expect(await get('heard.scan')).toEqual([EAN]);
  await run(`element.setAttribute('formats', 'itf, 2d')`);
  await eventually('heard.scan').toEqual([EAN, OFFER]);
});

test('the element fills a field from a QR Code', async () => {
  chromium.play([pack]);
  const { page, eventually } = await open({ ...besideField('formats="qr_code"'), script: ELEMENT_SCRIPT });
  await page.getByRole('button', { name: 'Scan' }).click();
  await eventually('field.value').toBe(OFFER);
});

test('a browser gives the same text for each character set as Node', async () => {
  const text =
    '^ECI000018\xaa^ECI000020\x93\xfa\x1c^ECI000023\x80^ECI000003\x80^ECI000002\x80^ECI000030\xc7\xd1';
  const encoderOptions = { binarytext: true, parsefnc: true };
  chromium.play([renderBarcode({ format: 'qr_code', text, encoderOptions, pixelsPerModule: 5 })]);
  const { run, eventually } = await open();
  await run(`await create({ formats: ['all'] }).start()`);
  await eventually('heard.scan').toEqual(['Ș日\x1c€\x80Ç한']);
});
