import { describe, expect, test } from 'vitest';
import { EAN, NOTHING_HELD } from '../camera/fixture.ts';
import { axeViolations, renderBarcode, toPng } from '../support/index.ts';
import { besideField, inline, useElementPages } from './fixture.ts';

const code = renderBarcode({ text: EAN });
const { open } = useElementPages({ frames: [code] });
const withStyles = { 'content-security-policy': '' };
const scanButton = { name: 'Scan', exact: true };

describe('an inline scanner', () => {
  test.each([
    ['a flex row', 'display:flex;width:900px', '', 480],
    ['a narrow flex row', 'display:flex;width:300px', '', 300],
    ['a centred column', 'display:flex;flex-direction:column;align-items:center;width:900px', '', 480],
    ['a narrow grid', 'display:grid;place-items:center;width:300px', '', 300],
    ['a float', 'float:left', '', 480],
    ['a block', 'width:900px', '', 900],
    ['a flex row, with a width of its own', 'display:flex', 'width:200px', 200],
  ])('has a size in %s', async (_, place, own, width) => {
    const body = `<div style="${place}">${inline(`manual style="${own}"`).body}</div>`;
    const { get } = await open({ body, headers: withStyles });
    expect(await get('[part("stage").offsetWidth, part("stage").offsetHeight]')).toEqual([
      width,
      width * 0.75,
    ]);
  });

  test.each([
    ['its own hidden', 'element.hidden = HIDE'],
    ['display: none round it', 'element.parentNode.style.display = HIDE ? "none" : ""'],
    ['visibility: hidden', 'element.parentNode.style.visibility = HIDE ? "hidden" : ""'],
    ['a closed details', 'element.parentNode.open = !HIDE'],
  ])('releases the camera under %s, and takes it back', async (_, toggle) => {
    const { get, run, eventually } = await open({ body: `<details open>${inline().body}</details>` });
    await eventually('heard.scan').toEqual([EAN]);
    await run(toggle.replace('HIDE', 'true'));
    await eventually('[element.state, probe.held().tracks, element.visible]').toEqual(['suspended', 0, []]);
    await run(toggle.replace('HIDE', 'false'));
    await eventually('[element.state, element.visible.length]').toEqual(['scanning', 1]);
    expect(await get('[heard.scan, heard.error]')).toEqual([[EAN], []]);
  });

  test('that starts hidden does not ask for the camera until it shows', async () => {
    const { get, run, eventually } = await open(inline('hidden'));
    await eventually('element.state').toBe('suspended');
    expect(await get('probe.requests')).toEqual([]);
    expect(await run('element.hidden = false; await element.start(); return element.state')).toBe('scanning');
  });

  test('says that a muted camera gives no picture, and its button opens it anew', async () => {
    const { page, get, run, eventually } = await open(inline());
    await eventually('element.state').toBe('scanning');
    await run('Object.defineProperty(probe.tracks[0], "muted", { value: true })');
    await page.getByText('The camera is giving no picture').waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await page.getByRole('button', { name: 'Try again' }).click();
    await eventually('element.state').toBe('scanning');
    expect(await get('probe.tracks.map((track) => track.readyState)')).toEqual(['ended', 'live']);
  });
});

describe('the scan button', () => {
  const field = '<input id="code" aria-label="Code">';
  const button = '<guardbar-scanner for="code"></guardbar-scanner>';

  test.each([
    ['both are in a disabled fieldset', `<fieldset disabled><p>${field}${button}</p></fieldset>`],
    ['it alone is', `${field}<fieldset disabled>${button}</fieldset>`],
    ['its field alone is', `<fieldset disabled>${field}</fieldset>${button}`],
    ['its field is disabled', `${field.replace('>', ' disabled>')}${button}`],
  ])('is disabled while %s', async (_, body) => {
    const routes = { '/code.png': await toPng(code) };
    const { page, get, run, eventually } = await open({ body, routes });
    expect(await page.getByRole('button', scanButton).isDisabled()).toBe(true);
    await run('await element.start(); await element.scanImage(await (await fetch("/code.png")).blob())');
    expect(await get('[part("dialog").open, probe.requests, field.value]')).toEqual([false, [], '']);

    await run('document.querySelector("[disabled]").disabled = false');
    await page.getByRole('button', scanButton).click();
    await eventually('field.value').toBe(EAN);
  });

  test('works in a disabled fieldset’s legend, and for a field that only scans may fill', async () => {
    const body = `<fieldset disabled><legend>${field.replace('>', ' readonly>')}${button}</legend></fieldset>`;
    const { page, eventually } = await open({ body });
    await page.getByRole('button', scanButton).click();
    await eventually('field.value').toBe(EAN);
  });

  test('closes its dialog when the field is disabled', async () => {
    const { get, run } = await open({ ...besideField(), camera: 'live' });
    await run('await element.start(); field.disabled = true');
    expect(await get('[part("dialog").open, probe.held()]')).toEqual([false, NOTHING_HELD]);
  });

  test('has a dialog with a title, in type that the page’s does not change', async () => {
    const loud = `text-transform:uppercase;text-shadow:2px 2px red;letter-spacing:4px;font:italic small-caps 900 30px serif;
      white-space:pre;text-indent:3em;word-spacing:1em`;
    const body = `${besideField().body}<div style="${loud}">${button}</div>`;
    const { page, get, run } = await open({ body, headers: withStyles, camera: 'live' });
    const looks = `['title', 'hint', 'message', 'photo', 'camera'].map((name) => {
      const style = getComputedStyle(part(name));
      return [style.textTransform, style.textShadow, style.letterSpacing, style.fontStyle, style.fontVariant,
        style.fontWeight, style.fontSize, style.whiteSpace, style.textIndent, style.wordSpacing];
    })`;
    const plain = await get(looks);
    await run('element = document.querySelector("div guardbar-scanner"); await element.start()');
    expect(await get(looks)).toEqual(plain);
    expect(await page.getByRole('heading', { name: 'Scan a barcode' }).isVisible()).toBe(true);
  });
});
