import { expect, test } from 'vitest';
import { GUM, HEADINGS, JAM, OATS, openWorkbook, PRODUCTS, workbook } from '../../checkout/support.ts';
import { liveCamera, patiently, renderBarcode, renderFrame } from '../support/index.ts';
import { tillOn, useTill } from './till.ts';

const { open, chromium } = useTill();

/** In modules. Thresholding fails from about 0.5. */
const BLUR = 0.8;

/** At 30 a second or fewer, longer than a code must be out of view to count again. */
const AWAY_FRAMES = 45;

const blurred = (format: 'ean_13' | 'upc_a' | 'ean_8', text: string) =>
  renderBarcode({ format, text, blur: BLUR, angle: 6, noise: 2 });
const cameraState = (till: ReturnType<typeof tillOn>) => () =>
  till.page.locator('guardbar-scanner').evaluate((element: any) => element.state);

const letFramesPass = (till: ReturnType<typeof tillOn>) =>
  till.page.locator('guardbar-scanner').evaluate(async ({ video }: any, frames) => {
    for (let i = 0; i < frames; i++) await new Promise((next) => video.requestVideoFrameCallback(next));
  }, AWAY_FRAMES);

test('a workbook, three blurred products through the camera, a reload, the sale and its export', async () => {
  let camera!: Awaited<ReturnType<typeof liveCamera>>;
  const till = await open(async (page) => {
    camera = await liveCamera(page);
  });
  const rows = PRODUCTS.map(({ code, name, manufacturer, price }) => [
    Number(code) || code,
    name,
    manufacturer,
    price / 100,
  ]);
  await till.importList(workbook({ Prices: [HEADINGS, ...rows] }), 'prices.xlsx');
  await till.click('Start camera');
  await camera.show(blurred('ean_13', OATS.code));
  await till.expectLines(`1 ${OATS.name}`);
  await camera.show(blurred('upc_a', JAM.code));
  await till.expectLines(`1 ${OATS.name}`, `1 ${JAM.name}`);
  await camera.show(blurred('ean_8', GUM.code));
  await till.expectLines(`1 ${OATS.name}`, `1 ${JAM.name}`, `1 ${GUM.name}`);
  // The gum is held still meanwhile, and must stay one.
  await letFramesPass(till);
  await camera.show(blurred('ean_13', OATS.code));
  const lines = [`2 ${OATS.name}`, `1 ${JAM.name}`, `1 ${GUM.name}`];
  await till.expectLines(...lines);

  await till.page.reload();
  await till.expectLines(...lines);
  expect(await till.bill.getByRole('listitem').first().innerText()).toMatch(/Mühle & Co · \$1\.89\s+\$3\.78/);
  expect(await till.bill.getByLabel('Total').innerText()).toBe('$1,254.33');

  await till.pay('1300');
  await till.shows('Bill 1 is finished');
  await till.shows('Change $45.67');
  const [sheet] = openWorkbook(await till.download('Export bill'));
  expect(sheet!.rows.slice(1, 5)).toEqual([
    ['5012345678900', OATS.name, OATS.manufacturer, 1.89, 2, null, 3.78],
    ['036000291452', JAM.name, JAM.manufacturer, 1250.5, 1, null, 1250.5],
    ['96385074', '=2+2 <i>Gum</i>', GUM.manufacturer, 0.05, 1, null, 0.05],
    ['Total', null, null, null, null, null, 1254.33],
  ]);
  expect(sheet!.cells.B4.f).toBeUndefined();
});

test('the camera comes back after a reload, and only one window has it', async () => {
  const first = await open();
  await first.click('Start camera');
  await expect.poll(cameraState(first), patiently).toBe('scanning');
  await first.goTo('Sales');
  await first.goTo('Sell');
  await first.page.reload();
  await expect.poll(cameraState(first), patiently).toBe('scanning');

  const second = tillOn(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  await expect.poll(cameraState(second), patiently).toBe('scanning');
  await expect.poll(cameraState(first), patiently).toBe('stopped');
});

test('a pack that stays in view is not charged again after another screen or a reload', async () => {
  chromium.play([renderBarcode({ text: OATS.code })]);
  const till = await open();
  await till.importList();
  await till.click('Start camera');
  await till.expectLines(`1 ${OATS.name}`);
  await till.pay();
  await till.goTo('Sales');
  await till.goTo('Sell');
  await till.shows(`${OATS.name} was already in view`);
  await till.page.reload();
  await till.shows(`${OATS.name} was already in view`);
  await till.expectLines();
  await till.click('Add it');
  await till.expectLines(`1 ${OATS.name}`);
});

test('a pack with two codes counts once and warns of its date, and an advertisement is ignored', async () => {
  let camera!: Awaited<ReturnType<typeof liveCamera>>;
  const till = await open(async (page) => {
    camera = await liveCamera(page);
  });
  const bars = { text: OATS.code, y: 120, pixelsPerModule: 2.5 };
  const square = { y: 350, pixelsPerModule: 5 };
  const matrix = {
    ...square,
    x: 160,
    format: 'data_matrix',
    encoder: 'gs1datamatrix',
    text: `(01)0${OATS.code}(17)200131`,
  };
  const qr = (text: string) => ({ ...square, x: 460, format: 'qr_code', text });
  const show = (...symbols: any[]) => camera.show(renderFrame({ symbols }));
  await till.importList();
  await till.click('Start camera');
  await show(bars);
  await till.expectLines(`1 ${OATS.name}`);
  await show(bars, matrix, qr('https://example.com/win'));
  await till.shows('Past its date: Jan 31, 2020');
  await letFramesPass(till);
  await show(qr(`https://example.com/01/00${JAM.code}`));
  await till.expectLines(`1 ${OATS.name}`, `1 ${JAM.name}`);
  await letFramesPass(till);
  await show(matrix);
  await till.expectLines(`2 ${OATS.name}`, `1 ${JAM.name}`);
  expect(await till.page.getByText('Unknown product').count()).toBe(0);
});
