import { beforeEach, describe, expect, test } from 'vitest';
import { EAN, NOTHING_HELD, OTHER_EAN } from '../camera/fixture.ts';
import { installPhone } from '../camera/phone.ts';
import { axeViolations, renderBarcode, renderFrame } from '../support/index.ts';
import { ELEMENT_SCRIPT, inline, useElementPages } from './fixture.ts';

const { open, chromium } = useElementPages();
const code = renderBarcode({ text: EAN });
beforeEach(() => chromium.play([code]));

test('starts by itself and goes on scanning, with no axe-core violation', async () => {
  const { page, get, show, eventually } = await open({ ...inline(), camera: 'live' });
  await page.getByText('Hold a barcode in the frame').waitFor();
  expect(await page.locator('[part=guide]').isVisible()).toBe(true);
  await show(code);
  await eventually('heard.scan').toEqual([EAN]);
  await show(renderBarcode({ text: OTHER_EAN }));
  await eventually('heard.scan').toEqual([EAN, OTHER_EAN]);
  expect(await get('[element.state, probe.requests.length]')).toEqual(['scanning', 1]);
  expect(await axeViolations(page)).toEqual([]);
  expect(page.problems).toEqual([]);
});

test('outlines the code where the mirrored, cropped preview shows it', async () => {
  chromium.play([renderBarcode({ text: EAN, width: 1280, height: 720, x: 440, y: 260 })]);
  const { get, run, eventually } = await open(inline());
  await run('Object.assign(element.style, { width: "480px", position: "fixed", top: 0, left: 0 })');
  await eventually('!!part("outline").getAttribute("d")').toBe(true);
  const { x, y, width, height } = await get('part("outline").getBoundingClientRect().toJSON()');
  // Half size, and 200 camera pixels left of the centre is 100 to its right.
  expect(Math.hypot(x + width / 2 - 340, y + height / 2 - 130)).toBeLessThan(8);
  expect(Math.abs(width - (95 * 3) / 2)).toBeLessThan(10);
  await run('element.pause()');
  expect(await get('part("outline").getAttribute("d")')).toBe('');
});

test('decodes the camera’s pixels, however small it is on the page', async () => {
  chromium.play([renderBarcode({ text: EAN, width: 1280, height: 720, pixelsPerModule: 2, x: 140 })]);
  const { run, eventually } = await open(inline('manual capture="canvas"'));
  await run('element.style.width = "40px"; await element.start()');
  await eventually('heard.scan').toEqual([EAN]);
});

test('shows a hint in words', async () => {
  chromium.play([renderBarcode({ text: EAN, x: 600, pixelsPerModule: 4 })]);
  const { page, get } = await open(inline());
  await page.getByRole('status').getByText('Show the whole barcode').waitFor();
  expect(await get('heard.hint')).toEqual(['partly-out-of-view']);
});

test('manual waits for its button, and focus follows from start to stop and back', async () => {
  const { page, get, eventually } = await open(inline('manual'));
  const focused = 'element.shadowRoot.activeElement?.getAttribute("part")';
  expect(await axeViolations(page)).toEqual([]);
  expect(await get('probe.requests')).toEqual([]);
  await page.getByRole('button', { name: 'Start camera' }).press('Enter');
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get(focused)).toBe('close');
  await page.keyboard.press('Enter');
  expect(await get(`[${focused}, probe.held()]`)).toEqual(['start', NOTHING_HELD]);
  expect(await get('heard.statechange')).toEqual(['starting', 'scanning', 'stopped']);
});

test('removal releases everything, and moving it keeps one camera', async () => {
  const { get, run, eventually } = await open(inline());
  await eventually('heard.scan').toEqual([EAN]);
  await run('document.body.append(element); document.body.prepend(element)');
  await eventually('heard.scan').toEqual([EAN, EAN]);
  expect(await get('probe.held()')).toMatchObject({ tracks: 1, workers: 1 });
  expect(await run('element.remove(); return probe.held()')).toEqual(NOTHING_HELD);

  await run('probe.requests.length = 0; document.body.append(element); element.stop()');
  expect(await get('[element.state, probe.requests]')).toEqual(['stopped', []]);
});

test('a changed option takes effect at once, and a bad one is an error until it is mended', async () => {
  chromium.play([renderBarcode({ format: 'upc_a', text: '036000291452' })]);
  const { page, get, run, eventually } = await open(inline('formats="upc_a, ean_8"'));
  await eventually('heard.scan').toEqual(['036000291452']);
  await run('element.setAttribute("formats", "han_xin")');
  await page.getByText('Unknown format "han_xin"').waitFor();
  expect(await get('[heard.error, probe.held()]')).toEqual([['unknown-format'], NOTHING_HELD]);
  await run('element.setAttribute("formats", "ean_13"); element.setAttribute("capture", "canvas")');
  await eventually('heard.scan').toEqual(['036000291452', '0036000291452']);
  expect(await get('probe.requests.length')).toBe(2);
});

test('a lost camera is explained, and its button starts it again', async () => {
  const { page, run, eventually } = await open(inline());
  await eventually('heard.scan').toEqual([EAN]);
  await run('probe.tracks[0].stop(); probe.tracks[0].dispatchEvent(new Event("ended"))');
  await page.getByText('The camera was disconnected').waitFor();
  await page.getByRole('button', { name: 'Try again' }).click();
  await eventually('heard.scan').toEqual([EAN, EAN]);
});

function watchFeedback() {
  const feedback = { beeps: 0, vibrations: 0 };
  Object.assign(window, { feedback });
  OscillatorNode.prototype.start = () => void feedback.beeps++;
  OscillatorNode.prototype.stop = () => {};
  Navigator.prototype.vibrate = () => ++feedback.vibrations > 0;
  // A test machine may have no sound card.
  AudioContext.prototype.resume = async () => {};
  Object.defineProperty(AudioContext.prototype, 'state', { value: 'running' });
}

test.each([
  ['', { beeps: 1, vibrations: 1 }],
  ['no-beep', { beeps: 0, vibrations: 1 }],
  ['no-vibration no-beep="false"', { beeps: 1, vibrations: 0 }],
])('beeps and vibrates as "%s" allows', async (attributes, expected) => {
  const { page, get, eventually } = await open({ ...inline(`manual ${attributes}`), prepare: watchFeedback });
  await page.getByRole('button', { name: 'Start camera' }).click();
  await eventually('heard.scan').toEqual([EAN]);
  expect(await get('feedback')).toEqual(expected);
});

describe('words', () => {
  test('can all be replaced, an error’s too', async () => {
    const { page, get, run, eventually } = await open({
      ...inline('manual'),
      camera: 'live',
      prepare: installPhone,
    });
    const words = `[...element.shadowRoot.querySelectorAll('*')]
      .flatMap((node) => [node.title, node.ariaLabel, node.matches('option, :has(*)') ? '' : node.textContent])
      .filter((text) => text && !text.startsWith('¡'))`;
    expect(await get(words)).toContain('Start camera');
    await run(`const names = [...Object.keys(element.labels), 'camera-disconnected'];
      element.labels = Object.fromEntries(names.map((name) => [name, '¡<b>' + name]));`);
    expect(await get(words)).toEqual([]);
    await run('await element.start()');
    expect(await get(words)).toEqual([]);
    await run('probe.tracks.at(-1).dispatchEvent(new Event("ended"))');
    await eventually('element.state').toBe('stopped');
    await page.getByText('¡<b>camera-disconnected').waitFor();
    expect(await get(words)).toEqual([]);
  });

  test('come from the attribute, or from a property set before the element is defined', async () => {
    const body = `<guardbar-scanner manual labels='{"start":"Los"}'></guardbar-scanner>
      <guardbar-scanner manual id="early"></guardbar-scanner>`;
    const script = 'early.labels = { start: "Allez" }; import("/lib/element.js");';
    const { page } = await open({ body, script });
    await page.getByRole('button', { name: 'Los' }).waitFor();
    await page.getByRole('button', { name: 'Allez' }).waitFor();
  });

  test('that are not texts are refused, and the old ones stay', async () => {
    const { get, run } = await open(inline('manual'));
    await run('element.labels = { start: "Los", photo: undefined }');
    for (const labels of ['"{start"', '"[1]"', '5', '{ scanned: 5 }']) {
      expect(await run(`try { element.labels = ${labels}; } catch (e) { return e.code; }`)).toBe(
        'invalid-option',
      );
    }
    expect(await get('[element.labels.start, element.labels.photo]')).toEqual(['Los', 'Choose a photo']);
  });
});

test('is themed by properties and parts, which may use the page’s own properties', async () => {
  const theme = `:root { --accent: rgb(1, 2, 3); --radius: 3px }
    guardbar-scanner { --guardbar-accent: var(--accent); --guardbar-on-accent: rgb(4, 5, 6);
      --guardbar-background: rgb(7, 8, 9); --guardbar-text: rgb(10, 11, 12); --guardbar-radius: var(--radius) }
    guardbar-scanner::part(photo) { display: none }`;
  const body = `<link rel="stylesheet" href="/theme.css">${inline('manual').body}`;
  const { get } = await open({ body, routes: { '/theme.css': theme } });
  const style = (name: string, property: string) => get(`getComputedStyle(part('${name}')).${property}`);
  expect(await style('start', 'backgroundColor')).toBe('rgb(1, 2, 3)');
  expect(await style('start', 'color')).toBe('rgb(4, 5, 6)');
  expect(await style('stage', 'backgroundColor')).toBe('rgb(7, 8, 9)');
  expect(await style('message', 'color')).toBe('rgb(10, 11, 12)');
  expect(await style('stage', 'borderRadius')).toBe('3px');
  expect(await style('photo', 'display')).toBe('none');
});

test('can be loaded twice', async () => {
  const { eventually } = await open({
    ...inline(),
    script: `import '/lib/element.js?again';${ELEMENT_SCRIPT}`,
  });
  await eventually('heard.scan').toEqual([EAN]);
});

describe('controls', () => {
  const onPhone = () => open({ ...inline(), camera: 'live', prepare: installPhone });

  test('are absent where the camera has none', async () => {
    chromium.play([renderFrame()]);
    const { page, eventually } = await open(inline());
    await eventually('part("camera").length').toBe(1);
    for (const name of ['camera', 'torch', 'zoom']) {
      expect(await page.locator(`[part=${name}]`).isVisible()).toBe(false);
    }
  });

  test('the torch and the zoom reach the camera, each keeping the other', async () => {
    const { page, get, run, eventually } = await onPhone();
    const torch = page.getByRole('button', { name: 'Torch' });
    await torch.click();
    await page.getByRole('slider', { name: 'Zoom' }).fill('2.5');
    expect(await get('phone.applied.slice(1)')).toEqual([{ torch: true }, { torch: true, zoom: 2.5 }]);
    expect(await get('element.video.parentNode.classList.contains("mirrored")')).toBe(false);
    expect(await axeViolations(page)).toEqual([]);

    await run('phone.refuses = true');
    await torch.click();
    expect(await torch.getAttribute('aria-pressed')).toBe('true');
    await run('phone.refuses = false');
    await torch.click();
    await eventually('part("torch").ariaPressed').toBe('false');
  });

  test('the picker switches the camera, and remembers it after a reload', async () => {
    const { page, get, eventually } = await onPhone();
    await page.getByRole('combobox', { name: 'Camera' }).selectOption({ label: 'The front lens' });
    await eventually('[phone.opened.at(-1), element.state]').toEqual(['front', 'scanning']);
    expect(await get('[probe.held().tracks, part("torch").hidden]')).toEqual([1, true]);
    await page.reload();
    await eventually('[phone.opened, part("camera").value]').toEqual([['front'], 'front']);
  });

  test('with reconnect it says that it waits for its camera, and its button settles for another', async () => {
    const markup = inline('device-id="front" reconnect');
    const { page, run, eventually } = await open({ ...markup, camera: 'live', prepare: installPhone });
    await eventually('[phone.opened, element.state]').toEqual([['front'], 'scanning']);
    await run(
      'phone.lenses.shift(); probe.tracks[0].stop(); probe.tracks[0].dispatchEvent(new Event("ended"))',
    );
    await page.getByText('Waiting for the camera').waitFor();
    await page.getByRole('button', { name: 'Try again' }).click();
    await eventually('[phone.opened.at(-1), element.state, heard.error]').toEqual(['main', 'scanning', []]);
  });

  test('the picker is a way out of a busy camera', async () => {
    const { page, run, eventually } = await onPhone();
    const picker = page.getByRole('combobox', { name: 'Camera' });
    await run('phone.busy.push("front")');
    await picker.selectOption('front');
    await page.getByText('The camera is busy').waitFor();
    await picker.selectOption('main');
    await eventually('element.state').toBe('scanning');
  });
});
