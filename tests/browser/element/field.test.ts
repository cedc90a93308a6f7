import { build } from 'esbuild';
import { beforeEach, describe, expect, test } from 'vitest';
import { root } from '../../../scripts/run.mjs';
import { EAN, NOTHING_HELD } from '../camera/fixture.ts';
import { axeViolations, renderBarcode, renderFrame, toPng } from '../support/index.ts';
import { besideField, useElementPages } from './fixture.ts';

const { open, chromium, server } = useElementPages();
const code = renderBarcode({ text: EAN });
beforeEach(() => chromium.play([code]));

const scanButton = { name: 'Scan', exact: true };

test('a click scans into the field, closes the dialog and releases the camera', async () => {
  const { page, get, run, eventually } = await open(besideField());
  await run(`window.order = [];
    for (const type of ['input', 'change', 'scan', 'submit']) {
      document.addEventListener(type, () => order.push(type + ' ' + field.value));
    }`);
  expect(server.requests.filter((name) => /wasm|worker/.test(name))).toEqual([]);
  expect(await get('probe.requests')).toEqual([]);

  await page.getByRole('button', scanButton).click();
  await eventually('order').toEqual([`input ${EAN}`, `change ${EAN}`, `scan ${EAN}`]);
  expect(await get('[part("dialog").open, element.state]')).toEqual([false, 'stopped']);
  expect(await get('probe.held()')).toEqual(NOTHING_HELD);

  await page.getByRole('button', scanButton).click();
  await eventually('heard.scan').toEqual([EAN, EAN]);
  expect(await get('order')).not.toContain(`submit ${EAN}`);
  expect(page.problems).toEqual([]);
});

test('a code whose beforescan is cancelled is passed over, from the camera and in a photo', async () => {
  const other = { format: 'code_128', text: 'ADVERT', y: 120 } as const;
  const routes = { '/both.png': await toPng(renderFrame({ symbols: [other, { text: EAN, y: 360 }] })) };
  const { get, run, show, eventually } = await open({ ...besideField(), camera: 'live', routes });
  await run(`window.skipped = [];
    document.addEventListener('beforescan', (event) => {
      if (!event.barcode.gtin) skipped.push(event.barcode.rawValue), event.preventDefault();
    });
    await element.start();`);
  await show(renderBarcode(other));
  await eventually('skipped').toEqual(['ADVERT']);
  expect(await get('[element.state, field.value, heard.scan]')).toEqual(['scanning', '', []]);
  await show(code);
  await eventually('field.value').toBe(EAN);
  await run('await element.scanImage(await (await fetch("/both.png")).blob())');
  expect(await get('[skipped, heard.scan]')).toEqual([
    ['ADVERT', 'ADVERT'],
    [EAN, EAN],
  ]);
});

test('submit sends the form, with the text of the code intact', async () => {
  const text = '<b>&a=1 "x"';
  chromium.play([renderBarcode({ format: 'code_128', text })]);
  const { page } = await open({
    ...besideField('submit'),
    routes: { '/found': { body: 'Found', headers: { 'content-type': 'text/plain' } } },
  });
  await page.getByRole('button', scanButton).click();
  await page.waitForURL(/found/);
  expect([...new URL(page.url()).searchParams]).toEqual([['code', text]]);
});

test('works from the keyboard, with no axe-core violation', async () => {
  const { page, get, show, eventually } = await open({ ...besideField(), camera: 'live' });
  const focused = 'element.shadowRoot.activeElement?.getAttribute("part")';
  expect(await axeViolations(page)).toEqual([]);
  await page.getByLabel('Code', { exact: true }).press('Tab');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'Scan a barcode' }).waitFor();
  await eventually('element.state').toBe('scanning');
  expect(await get(focused)).toBe('close');
  expect(await axeViolations(page)).toEqual([]);

  await page.keyboard.press('Escape');
  await eventually('probe.held()').toEqual(NOTHING_HELD);
  expect(await get(focused)).toBe('button');

  await page.keyboard.press('Space');
  await show(code);
  await page.getByRole('status').getByText(`Scanned ${EAN}`).waitFor();
  expect(await get(focused)).toBe('button');
});

test('the close button and a click outside each release the camera', async () => {
  chromium.play([renderFrame()]);
  const { page, get, eventually } = await open(besideField());
  for (const close of [
    () => page.getByRole('button', { name: 'Close' }).click(),
    () => page.mouse.click(2, 2),
  ]) {
    await page.getByRole('button', scanButton).click();
    await eventually('element.state').toBe('scanning');
    await close();
    expect(await get('[part("dialog").open, probe.held(), field.value]')).toEqual([false, NOTHING_HELD, '']);
  }
});

test('a refused camera is explained, and a photo fills the field', async () => {
  const { page, get, eventually } = await open({ ...besideField(), context: { permissions: [] } });
  async function choose(name: string, buffer: Buffer) {
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Choose a photo' }).click();
    await (await chooser).setFiles({ name, mimeType: 'image/png', buffer });
  }
  await page.getByRole('button', scanButton).click();
  await page.getByText('Camera access was refused').waitFor();
  expect(await axeViolations(page)).toEqual([]);

  await choose('wall.png', await toPng(renderFrame()));
  await page.getByText('No barcode was found').waitFor();
  await choose('<i>bill.pdf', Buffer.from('%PDF-1.7'));
  await page.getByText('<i>bill.pdf is a PDF').waitFor();
  await choose('tin.png', await toPng(code));
  await eventually('field.value').toBe(EAN);
  expect(await get('[part("dialog").open, heard.error]')).toEqual([
    false,
    ['camera-denied', 'unsupported-image'],
  ]);
});

test('a "for" that names no field is an error, and opens no camera', async () => {
  const { page, get } = await open({ body: '<guardbar-scanner for="missing"></guardbar-scanner>' });
  await page.getByRole('button', scanButton).click();
  await page.getByText('No field has the id "missing"').waitFor();
  expect(await get('[heard.error, probe.requests]')).toEqual([['invalid-option'], []]);
});

test('finds its field inside a shadow tree', async () => {
  const { page, run, eventually } = await open({ body: '<div></div>' });
  await run(`window.tree = document.querySelector('div').attachShadow({ mode: 'open' });
    tree.innerHTML = '<textarea id="code"></textarea><guardbar-scanner for="code"></guardbar-scanner>';
    record(document);`);
  await page.getByRole('button', scanButton).click();
  await eventually('[tree.firstChild.value, heard.scan]').toEqual([EAN, [EAN]]);
});

describe('a framework’s state gets the code', () => {
  const apps = {
    React: `
      import { StrictMode, useState } from 'react';
      import { createRoot } from 'react-dom/client';
      function App() {
        const [code, setCode] = useState('');
        const [format, setFormat] = useState('');
        return (
          <form onSubmit={(event) => { event.preventDefault(); window.submitted = [code, format]; }}>
            <input id="code" value={code} onChange={(event) => setCode(event.target.value)} />
            <guardbar-scanner for="code" submit formats={['ean_13', 'upc_a']} labels={{ open: 'Lesen' }}
              onscan={(event) => setFormat(event.barcode.format)} />
          </form>
        );
      }
      createRoot(document.querySelector('div')).render(<StrictMode><App /></StrictMode>);`,
    Vue: `
      import { createApp, h, ref, vModelText, withDirectives, withModifiers } from 'vue';
      const [code, format] = [ref(''), ref('')];
      const onSubmit = withModifiers(() => (window.submitted = [code.value, format.value]), ['prevent']);
      const render = () => h('form', { onSubmit }, [
        withDirectives(h('input', { id: 'code', 'onUpdate:modelValue': (text) => (code.value = text) }),
          [[vModelText, code.value]]),
        h('guardbar-scanner', { for: 'code', submit: true, manual: false, labels: { open: 'Lesen' },
          onScan: (event) => (format.value = event.barcode.format) }),
      ]);
      createApp({ render }).mount('div');`,
  };

  test.each(Object.entries(apps))('%s', async (_, app) => {
    const { outputFiles } = await build({
      stdin: { contents: `import '/lib/element.js';${app}`, loader: 'jsx', resolveDir: root },
      bundle: true,
      write: false,
      format: 'esm',
      jsx: 'automatic',
      external: ['/lib/*'],
    });
    const { page, eventually } = await open({ body: '<div></div>', script: outputFiles[0].text });
    await page.getByRole('button', { name: 'Lesen' }).click();
    await eventually('window.submitted').toEqual([EAN, 'ean_13']);
    expect(page.problems).toEqual([]);
  });
});

test('a double click opens the dialog, and clicks in it leave a label round the element alone', async () => {
  const body =
    '<input id="code"><label><input type="checkbox"><guardbar-scanner for="code"></guardbar-scanner></label>';
  const { page, get, run } = await open({ body, context: { permissions: [] } });
  await run('window.toggles = 0; document.querySelector("[type=checkbox]").onchange = () => toggles++');
  await page.getByRole('button', scanButton).dblclick();
  await page.getByText('Camera access was refused').click();
  await Promise.all([page.waitForEvent('filechooser'), page.getByText('Choose a photo').click()]);
  await page.mouse.click(2, 2);
  expect(await get('[part("dialog").open, toggles]')).toEqual([false, 0]);
});

test('the user chooses among the codes of a photo, and the page is asked about that one alone', async () => {
  const { page, get, run } = await open({ ...besideField(), context: { permissions: [] } });
  const symbols = ['TOP', 'MIDDLE', '<b>LOW'].map((text, row) => ({
    format: 'code_128',
    text,
    y: 90 + 150 * row,
    barHeight: 25,
  }));
  await run(`window.asked = [];
    element.addEventListener('beforescan', ({ barcode }) => asked.push(barcode.rawValue));
    await element.start();`);
  const buffer = await toPng(renderFrame({ symbols }));
  await page.locator('[type=file]').setInputFiles({ name: 'label.png', mimeType: 'image/png', buffer });
  await page.getByText('Choose a code').waitFor();
  expect(await page.locator('[part=choice]').allTextContents()).toEqual(['TOP', 'MIDDLE', '<b>LOW']);
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await get('[field.value, asked, part("dialog").open]')).toEqual(['MIDDLE', ['MIDDLE'], false]);
});

test('a failed download gives the visitor plain words, and the developer the advice', async () => {
  const { page, get } = await open({ ...besideField(), routes: { '/lib/guardbar.wasm': { status: 404 } } });
  await page.getByRole('button', scanButton).click();
  await page.getByText('The scanner could not be loaded').waitFor();
  expect(await get('element.shadowRoot.textContent')).not.toContain('wasm');
  expect(await get('heard.messages[0]')).toContain('wasmUrl');
  expect(page.problems.join()).toContain('wasmUrl');
});
