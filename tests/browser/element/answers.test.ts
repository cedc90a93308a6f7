// waitUntil, marks, and codes that are passed over or do not fit.
import { expect, test } from 'vitest';
import { EAN, OTHER_EAN } from '../camera/fixture.ts';
import { axeViolations, renderBarcode, renderFrame, toPng } from '../support/index.ts';
import { besideField, inline, useElementPages } from './fixture.ts';

const { open } = useElementPages();
const code = renderBarcode({ text: EAN });
const routes = {
  '/one.png': await toPng(code),
  '/two.png': await toPng(
    renderFrame({
      symbols: [
        { text: EAN, y: 120 },
        { text: OTHER_EAN, y: 360 },
      ],
    }),
  ),
};
const scanPhoto = (name: string) => `element.scanImage(await (await fetch('/${name}.png')).blob())`;

function listenToTones() {
  const tones: number[] = [];
  Object.assign(window, { tones });
  OscillatorNode.prototype.start = function () {
    tones.push(this.frequency.value);
  };
  OscillatorNode.prototype.stop = () => {};
  // A test machine may have no sound card.
  AudioContext.prototype.resume = async () => {};
  Object.defineProperty(AudioContext.prototype, 'state', { value: 'running' });
}

const ASK_THE_TEST = `window.asked = [];
  element.addEventListener('beforescan', (event) =>
    event.waitUntil(new Promise((answer) => asked.push({ text: event.barcode.rawValue, answer }))));`;
const MARK = 'element.shadowRoot.querySelector("[part~=mark]")';

test('pending, refused and accepted differ in sign, sound and words, and only the last is a scan', async () => {
  const { page, get, run, show, eventually } = await open({
    ...inline(),
    camera: 'live',
    prepare: listenToTones,
  });
  const signs = new Set();
  async function expectState(state: string, words: string, tones: number[]) {
    await eventually(`[${MARK}?.part.value, part('answer').textContent, tones]`).toEqual([
      `mark ${state}`,
      words,
      tones,
    ]);
    signs.add(await get(`tones.length = 0, ${MARK}.innerHTML`));
  }
  await run(ASK_THE_TEST);
  await show(code);
  await expectState('pending', 'Checking…', [660]);
  await run('asked[0].answer("<b>Used at 9:41")');
  await expectState('refused', '<b>Used at 9:41', [220, 220]);
  expect(await get('[part("answer").role, part("outline").getAttribute("d"), heard.scan]')).toEqual([
    'status',
    '',
    [],
  ]);
  expect(await axeViolations(page)).toEqual([]);

  await run('element.mark(element.visible[0].id, null)');
  await eventually(`[${MARK}, part("outline").getAttribute("d")]`).toEqual([null, '']);

  await show(renderBarcode({ text: OTHER_EAN }));
  await expectState('pending', 'Checking…', [660]);
  await run('asked[1].answer(true)');
  await expectState('accepted', 'Accepted', [1760]);
  expect([await get('heard.scan'), signs.size]).toEqual([[OTHER_EAN], 3]);
});

test('nothing but true accepts, and every listener must give it', async () => {
  const { get, run } = await open({ ...inline('manual'), routes });
  await run(`element.addEventListener('beforescan', (event) => {
    window.last = event;
    for (const answer of answers) event.waitUntil(answer);
  })`);
  const failed = 'The code could not be checked. Try again.';
  for (const [answers, words] of [
    ['Promise.resolve(false)', 'Not accepted'],
    ['Promise.resolve("")', 'Not accepted'],
    ['{ then: (_, reject) => reject(new Error("SQL")) }', failed],
    ['Promise.resolve()', failed],
    ['new Response("", { status: 404 })', failed],
    ['true, "Wrong day"', 'Wrong day'],
  ]) {
    await run(`window.answers = [${answers}]; await ${scanPhoto('one')}`);
    expect(await get('[part("answer").textContent, heard.scan]')).toEqual([words, []]);
  }
  expect(await run('try { last.waitUntil(true) } catch ({ name }) { return name }')).toBe(
    'InvalidStateError',
  );
});

test('a field waits for the answer, and one that comes after the dialog has closed is dropped', async () => {
  const { get, run, show, eventually } = await open({ ...besideField(), camera: 'live' });
  await show(code);
  await run(`${ASK_THE_TEST} await element.start()`);
  await eventually('asked.length').toBe(1);
  await run('element.stop(); asked[0].answer(true)');
  await run('await element.start()');
  await eventually('asked.length').toBe(2);
  expect(await get('[field.value, heard.scan]')).toEqual(['', []]);
  await run('asked[1].answer(true)');
  await eventually('[field.value, part("dialog").open]').toEqual([EAN, false]);
});

test('for a field, a second code is asked about only once the first is refused', async () => {
  const { get, run, eventually } = await open({ ...besideField(), routes });
  await run(`${ASK_THE_TEST} ${scanPhoto('two')}`);
  await eventually('asked.length').toBe(1);
  await run('asked[0].answer(false)');
  await eventually('asked.length').toBe(2);
  await run('asked[1].answer(true)');
  expect(await get('[field.value === asked[1].text, heard.scan.length]')).toEqual([true, 1]);
});

test('a code that is passed over can say why, in silence, and is never "not found"', async () => {
  const { get, run, show, eventually } = await open({
    ...inline('manual'),
    camera: 'live',
    routes,
    prepare: listenToTones,
  });
  await run(`element.addEventListener('beforescan', (event) => {
      event.preventDefault();
      if (window.reason) event.waitUntil(reason);
    });
    await ${scanPhoto('one')}`);
  expect(await get('[part("answer").textContent, part("message").textContent]')).toEqual([
    'That is not the kind of code that is needed here.',
    'The camera is off.',
  ]);
  await show(code);
  await run('window.reason = "Scan the ticket"; await element.start()');
  await eventually('part("answer").textContent').toBe('Scan the ticket');
  expect(await get('[tones, heard.scan, part("outline").getAttribute("d")]')).toEqual([[], [], '']);
});

test('a value that the field cannot hold is refused, and the form is not sent', async () => {
  const address = await toPng(
    renderBarcode({ format: 'qr_code', text: 'https://example.com/', pixelsPerModule: 6 }),
  );
  const { get, run, eventually } = await open({
    ...besideField('submit formats="all"'),
    routes: { ...routes, '/address.png': address },
  });
  await run(`window.sent = [];
    field.form.onsubmit = (event) => (event.preventDefault(), sent.push(field.value));`);
  for (const [setUp, photo] of [
    ['field.type = "date"', 'one'],
    ['field.type = "text"; field.maxLength = 8', 'one'],
    ['field.removeAttribute("maxlength"); field.type = "number"', 'address'],
  ]) {
    await run(`${setUp}; await ${scanPhoto(photo)}`);
    expect(await get('[field.value, part("answer").textContent]')).toEqual([
      '',
      'That code does not fit this field.',
    ]);
  }
  await run(`await ${scanPhoto('one')}`);
  await eventually('[sent, heard.scan]').toEqual([[EAN], [EAN]]);
});

test('a page marks a code, and finds it under a point of a scaled, cropped and mirrored preview', async () => {
  const { get, run, show, eventually } = await open({ ...inline(), camera: 'live' });
  await show(renderBarcode({ text: EAN, x: 220, y: 140 }));
  await run(`element.style.cssText = 'position:fixed;top:0;left:0;width:480px;height:480px;scale:0.5;transform-origin:0 0';
    element.addEventListener('frame', () => (window.under = element.barcodeAt(170, 70)));`);
  await eventually('window.under?.rawValue').toBe(EAN);
  // Where it would be unmirrored, and where the crop has cut it off.
  expect(await get('[element.barcodeAt(70, 70), element.barcodeAt(241, 70)]')).toEqual([null, null]);
  await run('element.mark(under.id, "refused")');
  await eventually(`${MARK}?.part.value`).toBe('mark refused');
  const { x, y, width } = await get(`${MARK}.getBoundingClientRect().toJSON()`);
  expect(Math.hypot(x + width / 2 - 170, y + width / 2 - 70)).toBeLessThan(4);
  await run('element.mark(under.id, null)');
  await eventually(`[${MARK}, !!part("outline").getAttribute("d")]`).toEqual([null, true]);
});
