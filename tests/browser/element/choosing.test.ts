// The code that the user means, through a camera whose frames the test delivers, so that times are exact.
import { describe, expect, test } from 'vitest';
import { EAN } from '../camera/fixture.ts';
import { installPhone } from '../camera/phone.ts';
import { axeViolations, packFrame, renderBarcode, renderFrame, withCheckDigit } from '../support/index.ts';
import { besideField, inline, useElementPages } from './fixture.ts';

const pages = useElementPages();

const WIDE = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 740 };
const SETUPS = [
  { name: 'wide, mirrored', viewport: WIDE, mirrored: true },
  { name: 'on a phone, not mirrored', viewport: PHONE, mirrored: false },
  { name: 'wide, not mirrored', viewport: WIDE, mirrored: false },
  { name: 'on a phone, mirrored', viewport: PHONE, mirrored: true },
];

async function open(markup, { viewport, mirrored } = SETUPS[0]) {
  const opened = await pages.open({
    ...markup,
    camera: 'stepped',
    prepare: mirrored ? undefined : installPhone,
  });
  await opened.page.setViewportSize(viewport);
  const step = (frames: number, perSecond = 30) =>
    opened.run(`await stepFrames(element.video, ${frames}, ${perSecond})`);
  /** Opens the dialog, and returns how many frames it took to fill the field. */
  const framesToFill = () =>
    opened.run(`field.value = '';
      await element.start();
      return (await stepFrames(element.video, 90, 30, () => field.value)).length;`);
  return { ...opened, step, framesToFill };
}

const STACK = ['PART-4471', 'QTY-12', 'SERIAL-0093-A7', 'LOT-88', 'ORDER-55120-EU'];
const ROW_PITCH = 52;
const rowOf = (index: number, aimed: number) => 240 + (index - aimed) * ROW_PITCH;
const label = (aimed: number, x = 320) =>
  renderFrame({
    background: 225,
    symbols: STACK.map((text, index) => ({
      format: 'code_128',
      text,
      x,
      y: rowOf(index, aimed),
      pixelsPerModule: 2,
      barHeight: 16,
    })),
  });

/** Where the preview shows a point of the 640 × 480 frame. */
async function onScreen(page, mirrored: boolean, x: number, y: number): Promise<[number, number]> {
  const box = await page.locator('video').boundingBox();
  const scale = Math.max(box.width / 640, box.height / 480);
  return [
    box.x + box.width / 2 + (mirrored ? 320 - x : x - 320) * scale,
    box.y + box.height / 2 + (y - 240) * scale,
  ];
}

describe.each(SETUPS)('$name', (setup) => {
  test('each of five stacked codes fills the field when it is aimed at', async () => {
    const { get, show, framesToFill } = await open(besideField(), setup);
    for (const aimed of STACK.keys()) {
      await show(label(aimed));
      await framesToFill();
    }
    expect(await get('heard.scan')).toEqual(STACK);
  });

  test('each of five stacked codes is the one taken when it is tapped, and none before', async () => {
    const { page, get, run, show, step } = await open(inline('pick="tap"'), setup);
    await show(label(2, 210));
    await run('element.style.maxHeight = "700px"; await element.start()');
    await step(20);
    expect(await get('[heard.scan, part("hint").textContent]')).toEqual([[], 'Choose a code']);
    for (const index of STACK.keys()) {
      await page.mouse.click(...(await onScreen(page, setup.mirrored, 160, rowOf(index, 2))));
    }
    expect(await get('heard.scan')).toEqual(STACK);
  });

  test('a lone blurred code in a corner fills the field with no wait for the aim', async () => {
    const { get, show, framesToFill } = await open(besideField(), setup);
    await show(renderBarcode({ text: EAN, x: 470, y: 400, blur: 0.9, noise: 2, barHeight: 40 }));
    // What it took before there was an aim.
    expect(await framesToFill()).toBeLessThanOrEqual(1);
    expect(await get('field.value')).toBe(EAN);
  });
});

// The decoder gets the same frames whatever the page's width and mirroring, so two setups cover both of each.
describe.each(SETUPS.slice(0, 2))('$name', (setup) => {
  test('a pan over a shelf of 30 packs with copies counts 30', async () => {
    const texts = Array.from({ length: 30 }, (_, pack) =>
      withCheckDigit(`95200000${1000 + 37 * Math.floor(pack / 4)}`),
    );
    const symbols = texts.map((text, pack) => ({
      text,
      x: 770 + 260 * (pack % 6),
      y: 48 + 96 * Math.floor(pack / 6),
      pixelsPerModule: 2,
      barHeight: 28,
    }));
    const shelf = packFrame(renderFrame({ width: 2840, background: 120, symbols }));
    const { get, run } = await open(inline('count-copies'), setup);
    await run(`showOnCamera(${JSON.stringify(shelf)});
      const shelf = await createImageBitmap(cameraCanvas);
      cameraCanvas.width = 640;
      await element.start();
      for (let x = 100; x <= 2100; x += 25) {
        cameraCanvas.getContext('2d').drawImage(shelf, -x, 0);
        await stepFrames(element.video, 1);
      }`);
    expect((await get('heard.scan')).sort()).toEqual(texts);
  });

  test('a ticket held for ten seconds, and partly covered for two, is asked about once', async () => {
    const { get, run, show, step } = await open(inline('formats="2d" pick="aim"'), setup);
    await run(`window.asked = 0;
      element.addEventListener('beforescan', (event) => event.waitUntil(Promise.resolve(++asked === 1)));
      await element.start();`);
    for (let second = 0; second < 10; second += 2) {
      const place = { x: 320 + 2 * second, y: 240 - second, angle: second / 2 };
      const ticket = renderBarcode({ format: 'qr_code', text: 'TICKET-0042', pixelsPerModule: 8, ...place });
      // A thumb over a finder pattern and a quarter of the code.
      if (second === 4) for (let y = 235; y < 480; y++) ticket.data.fill(140, y * 640 + 200, y * 640 + 325);
      await show(ticket);
      await step(30, 15);
    }
    expect(await get('[asked, heard.scan]')).toEqual([1, ['TICKET-0042']]);
  });
});

test('the code that would be taken is marked before it fires', async () => {
  const { page, get, run, show, step } = await open(inline('pick="aim"'));
  await show(label(3));
  await run('await element.start()');
  await step(8);
  const { y, height } = await get('part("outline-aimed").getBoundingClientRect().toJSON()');
  expect(Math.abs(y + height / 2 - (await onScreen(page, true, 320, 240))[1])).toBeLessThan(10);
  expect(await get('heard.scan')).toEqual([]);
  await step(20);
  expect(await get('heard.scan')).toEqual([STACK[3]]);
});

test('an unread code holds back its neighbour, with a hint: for a second, or with pick for good', async () => {
  const { get, run, show, step, framesToFill } = await open(besideField());
  const frame = renderFrame({
    symbols: [
      { text: EAN, y: 90, barHeight: 30 },
      { format: 'code_128', text: 'SMUDGED', y: 250, barHeight: 30 },
    ],
  });
  for (let y = 200; y < 300; y++) frame.data.fill(30, y * 640 + 300, y * 640 + 330);
  await show(frame);
  const frames = await framesToFill();
  expect(frames).toBeGreaterThan(25);
  expect(frames).toBeLessThan(35);
  expect(await get('field.value')).toBe(EAN);

  await run('element.setAttribute("pick", "aim"); await element.start()');
  await step(45, 15);
  expect(
    await get('[heard.scan.length, !!heard.hint.at(-1), !!part("outline-unread").getAttribute("d")]'),
  ).toEqual([1, true, true]);
});

test('for a field, a code that the page passes over or refuses gives way to its neighbour', async () => {
  const { get, run, show, step } = await open(besideField());
  await show(label(2));
  await run(`window.asked = [];
    element.addEventListener('beforescan', (event) => {
      asked.push(event.barcode.rawValue);
      if (asked.length === 1) event.preventDefault();
      if (asked.length === 2) event.waitUntil(new Promise((resolve) => (window.answer = resolve)));
    });
    await element.start();`);
  await step(45);
  expect(await get('[asked.length, asked[0], field.value]')).toEqual([2, STACK[2], '']);
  await run('answer(false)');
  expect(await get('[asked.length, field.value === asked[2]]')).toEqual([3, true]);
});

test('the keyboard chooses among tapped codes, from the top down', async () => {
  const { page, get, run, show, step } = await open(besideField('pick="tap"'));
  await show(label(2));
  await run('await element.start()');
  await step(20);
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole('button', { name: STACK[0] }).focus();
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  expect(await get('field.value')).toBe(STACK[3]);
});

test('the guide shows the region, which moves with no restart', async () => {
  const { page, get, run, show, step } = await open(inline('region="0.1 0.45 0.6 0.1"'));
  await show(label(2));
  await run('element.style.maxHeight = "700px"; await element.start()');
  await step(10);
  const { x, y, width, height } = await page.locator('[part=guide]').boundingBox();
  const corners = [...(await onScreen(page, true, 448, 216)), ...(await onScreen(page, true, 64, 264))];
  for (const [index, side] of [x, y, x + width, y + height].entries())
    expect(side).toBeCloseTo(corners[index], -0.5);
  await run('element.setAttribute("region", "0, 0.56, 1, 0.1")');
  await step(10);
  expect(await get('[heard.scan, probe.requests.length]')).toEqual([[STACK[2], STACK[3]], 1]);
  await run('element.setAttribute("region", "100 100 250 250")');
  expect(await get('heard.error')).toEqual(['invalid-option']);
});
