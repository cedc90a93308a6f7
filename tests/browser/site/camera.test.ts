import { describe, expect, test } from 'vitest';
import { axeViolations, liveCamera, patiently, renderBarcode, renderFrame } from '../support/index.ts';
import {
  button,
  expectCameraState,
  expectResult,
  expectScans,
  openImage,
  PHONE,
  pngFile,
  useSite,
} from './pages.ts';

const EAN = '4006381333931';

describe('the scanner page with a camera', () => {
  const { server, chromium, visit } = useSite();

  async function visitLive(beforeLoad?: () => void) {
    const page = await chromium.newPage();
    const camera = await liveCamera(page);
    if (beforeLoad) await page.addInitScript(beforeLoad);
    await page.goto(server.url);
    return { page, camera };
  }

  test('shows the number, its format and an outline, with no click', async () => {
    chromium.play([renderBarcode({ text: EAN, angle: 12, x: 220 })]);
    const page = await visit('/', { permissions: ['camera'] });
    await expectResult(page, EAN);
    expect(await page.locator('#result .badge').textContent()).toBe('EAN-13');
    await expectScans(page, [EAN]);

    // A webcam's preview is mirrored, so a code on the left of its frame is outlined on the right.
    const stage = (await page.locator('#stage').boundingBox())!;
    const outlineCentre = async () => {
      const box = await page.locator('[part=outline]').boundingBox();
      return box && (box.x + box.width / 2 - stage.x) / stage.width;
    };
    await expect.poll(outlineCentre, patiently).toBeCloseTo(1 - 220 / 640, 1);
    expect(await axeViolations(page)).toEqual([]);
    expect(page.problems).toEqual([]);
  });

  test('reads a clip blurred by 0.9 modules', async () => {
    const frame = (seed: number) =>
      renderBarcode({ text: EAN, blur: 0.9, pixelsPerModule: 4, noise: 3, seed, angle: -6, x: 316 + seed });
    chromium.play([1, 2, 3, 4, 5, 6].map(frame));
    const page = await visit('/', { permissions: ['camera'] });
    await expectScans(page, [EAN]);
  });

  test('reads a QR Code blurred by 0.6 modules', async () => {
    const text = 'https://example.com/through-the-camera';
    const symbol = { format: 'qr_code', text, blur: 0.6, pixelsPerModule: 5, noise: 3, angle: 12 } as const;
    chromium.play([1, 2, 3, 4, 5, 6].map((seed) => renderBarcode({ ...symbol, seed, x: 316 + seed })));
    const page = await visit('/', { permissions: ['camera'] });
    await expectScans(page, [text]);
    expect(await page.locator('#result .badge').textContent()).toBe('QR Code');
    expect(page.problems).toEqual([]);
  });

  test('shows a hint while a code does not read, and drops it when it does', async () => {
    const { page, camera } = await visitLive();
    await camera.show(renderBarcode({ text: EAN, x: 580, pixelsPerModule: 4 }));
    const hint = page.getByText('Show the whole barcode');
    await hint.waitFor();
    await expectScans(page, []);
    await camera.show(renderBarcode({ text: EAN }));
    await expectResult(page, EAN);
    await hint.waitFor({ state: 'hidden' });
  });

  test('beeps at a scan until the beep is turned off, and remembers that', async () => {
    const { page, camera } = await visitLive(() => {
      const { resume } = AudioContext.prototype;
      Object.assign(globalThis, { beeps: 0 });
      AudioContext.prototype.resume = function () {
        (globalThis as any).beeps++;
        return resume.call(this);
      };
    });
    await camera.show(renderBarcode({ text: EAN }));
    await expectResult(page, EAN);
    expect(await page.evaluate('beeps')).toBe(1);

    await page.getByLabel('Beep').uncheck();
    await camera.show(renderBarcode({ format: 'ean_8', text: '96385074' }));
    await expectScans(page, ['96385074', EAN]);
    expect(await page.evaluate('beeps')).toBe(1);
    await page.reload();
    expect(await page.getByLabel('Beep').isChecked()).toBe(false);
  });

  test('reads only the chosen formats', async () => {
    const { page, camera } = await visitLive();
    await button(page, 'All formats').click();
    await button(page, 'Retail only').click();
    await button(page, 'Apply').click();
    const parcel = { format: 'code_128', text: 'PARCEL-7', y: 120 } as const;
    await camera.show(renderFrame({ symbols: [parcel, { text: EAN, y: 350 }] }));
    await expectScans(page, [EAN]);

    await button(page, '4 of 23 formats').click();
    await page.getByLabel('Code 128').check();
    await page.getByLabel('EAN-13').uncheck();
    await expectScans(page, [EAN]);
    await button(page, 'Apply').click();
    await expectScans(page, ['PARCEL-7', EAN]);
  });

  test('does not list a code in view again when the formats change, and opens its picture from its row', async () => {
    const { page, camera } = await visitLive();
    await camera.show(renderBarcode({ text: EAN, y: 350 }));
    await expectScans(page, [EAN]);
    await button(page, 'All formats').click();
    await page.getByLabel('Codabar').uncheck();
    await button(page, 'Apply').click();
    const inView = () => page.locator('guardbar-scanner').evaluate((element: any) => element.visible.length);
    await expect.poll(inView, patiently).toBe(1);
    await camera.show(renderBarcode({ format: 'ean_8', text: '96385074', y: 120 }));
    await expectScans(page, ['96385074', EAN]);

    await page.locator('#history .row').last().click();
    await expectResult(page, EAN);
    await expectCameraState(page, 'stopped');
    expect(await page.locator('#still :is(canvas, polygon.chosen)').count()).toBe(2);
  });

  test('releases the camera for an image, and takes it back', async () => {
    chromium.play([renderFrame()]);
    const page = await visit('/', { permissions: ['camera'] });
    await expectCameraState(page, 'scanning');
    await openImage(page, renderBarcode({ text: EAN }));
    await expectResult(page, EAN);
    await expectCameraState(page, 'stopped');

    await button(page, 'Back to camera').click();
    await expectCameraState(page, 'scanning');
    await expectScans(page, [EAN]);
    await button(page, 'Stop camera').click();
    await page.getByText('The camera is off', { exact: true }).waitFor();
    await page.keyboard.press('Enter');
    await expectCameraState(page, 'scanning');
  });

  test('explains a refusal, offers an image instead, and starts once allowed', async () => {
    const page = await visit('/');
    await page.locator('#camera-panel').getByText('Camera access was refused').waitFor();
    expect(await button(page, 'Inspect frame').isDisabled()).toBe(true);
    expect(await axeViolations(page)).toEqual([]);
    expect(await button(page, 'Choose files').isVisible()).toBe(true);

    await page.context().grantPermissions(['camera']);
    await button(page, 'Try again').click();
    await expectCameraState(page, 'scanning');
    expect(await page.locator('#camera-panel').isVisible()).toBe(false);
  });
});

describe('the scanner page with no camera', () => {
  const { visit } = useSite({ cameras: 0 });

  test('has samples on the first screen of a laptop, and points to them', async () => {
    const page = await visit('/', { permissions: ['camera'], viewport: { width: 1366, height: 768 } });
    await page.locator('#result').getByText('Try one of the samples').waitFor();
    for (const title of ['In focus', 'Blurred menu']) {
      const sample = page.locator('#samples').getByRole('button', { name: title });
      const { y, height } = (await sample.boundingBox())!;
      expect(y + height).toBeLessThan(768);
      await sample.click();
      await page.getByText(`Sample: ${title}`).waitFor();
    }
    expect(await page.evaluate('scrollY')).toBe(0);
  });

  test('has a sample and Apply on the first screen of a phone', async () => {
    const page = await visit('/', { permissions: ['camera'], ...PHONE });
    await page.locator('#result').getByText('Try one of the samples').waitFor();
    const footOf = async (control) => control.boundingBox().then(({ y, height }) => y + height);
    expect(await footOf(page.locator('#samples button').first())).toBeLessThan(PHONE.viewport.height);
    await button(page, 'All formats').click();
    expect(await footOf(button(page, 'Apply'))).toBeLessThan(PHONE.viewport.height);
  });

  test('says so, and reads an image', async () => {
    const page = await visit('/', { permissions: ['camera'] });
    await page.locator('#camera-panel').getByText('No camera was found').waitFor();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Choose files').click(),
    ]);
    await chooser.setFiles(await pngFile(renderBarcode({ text: EAN })));
    await expectResult(page, EAN);
    expect(page.problems).toEqual([]);
  });
});
