import { describe, expect, test } from 'vitest';
import { renderBarcode } from '../support/index.ts';
import { EAN, useLibraryPages } from './fixture.ts';
import { installPhone } from './phone.ts';

const { open } = useLibraryPages({ camera: 'live', prepare: installPhone });

test('prefers a rear camera that can focus, and looks for it only once', async () => {
  const { get, run } = await open();
  await run('await create().start()');
  expect(await get('phone.opened.splice(0)')).toEqual(['wide', 'macro', 'main']);
  expect(await get('phone.applied')).toEqual([{ focusMode: 'continuous' }]);
  expect(await get('[scanner.facingUser, probe.held().tracks]')).toEqual([false, 1]);
  await run('scanner.stop(); await scanner.start()');
  expect(await get('phone.opened')).toEqual(['main']);
});

test('settles for a rear camera that cannot focus', async () => {
  const { get, run } = await open();
  await run('phone.busy.push("main"); await create().start()');
  expect(await get('[phone.opened.at(-1), scanner.state]')).toEqual(['wide', 'scanning']);
});

test('deviceId chooses the camera, and one that is gone gives the default', async () => {
  const { get, run } = await open();
  await run('await create({ deviceId: "front" }).start()');
  expect(await get('[phone.opened, scanner.facingUser]')).toEqual([['front'], true]);
  await run('scanner.stop(); await create({ deviceId: "unplugged" }).start()');
  expect(await get('phone.opened.at(-1)')).toBe('main');
});

/**
 * Runs in the page: the scanner's VideoFrames come as a real camera may give them, with padded rows,
 * a border outside the visible rectangle, and stored turned or flipped.
 */
function storeFramesAs({ format, rotation, flip }: { format: string; rotation: number; flip: boolean }) {
  const border = 16;
  const [width, height] = rotation % 180 ? [480, 640] : [640, 480];
  const [codedWidth, codedHeight] = [width + 2 * border, height + 2 * border];
  const context = new OffscreenCanvas(codedWidth, codedHeight).getContext('2d')!;
  context.translate(codedWidth / 2, codedHeight / 2);
  context.rotate((-rotation * Math.PI) / 180);
  context.scale(flip ? -1 : 1, 1);
  context.drawImage((window as any).cameraCanvas, -320, -240);
  const rgba = context.getImageData(0, 0, codedWidth, codedHeight).data;

  const planar = /^(I420|NV12)$/.test(format);
  const bytesPerPixel = planar ? 1 : 4;
  const stride = codedWidth * bytesPerPixel + 24;
  const data = new Uint8Array(3 * stride * codedHeight).fill(255);
  for (let y = 0; y < codedHeight; y++) {
    for (let x = 0; x < codedWidth; x++) {
      const at = y * stride + x * bytesPerPixel;
      data.fill(rgba[4 * (y * codedWidth + x)], at, at + (planar ? 1 : 3));
    }
  }
  const planes = format === 'I420' ? [0, 1, 2] : format === 'NV12' ? [0, 1] : [0];
  const layout = planes.map((plane) => ({ offset: plane * stride * codedHeight, stride }));
  const visibleRect = { x: border, y: border, width, height };
  const init = { format, codedWidth, codedHeight, layout, visibleRect, rotation, flip, timestamp: 0 };
  window.VideoFrame = new Proxy(VideoFrame, { construct: (Frame) => new Frame(data, init as any) });
}

describe('places the code where the video shows it', () => {
  test.each([
    { format: 'I420', rotation: 0, flip: false },
    { format: 'NV12', rotation: 90, flip: false },
    { format: 'BGRX', rotation: 180, flip: true },
    { format: 'RGBA', rotation: 270, flip: true },
  ])('in $format turned by $rotation, flipped: $flip', async (storage) => {
    const { page, get, run, show, eventually } = await open();
    await show(renderBarcode({ text: EAN, x: 220, y: 140 }));
    await page.evaluate(storeFramesAs, storage);
    await run('await create().start()');
    await eventually('heard.scan').toEqual([EAN]);
    expect(await get('probe.sent.rgba')).toBe(0);

    // The top of the first bar, and on clockwise.
    const expected = [
      [77, 65],
      [363, 65],
      [363, 215],
      [77, 215],
    ];
    const corners = await get('heard.barcodes[0].cornerPoints');
    for (const [index, [x, y]] of expected.entries()) {
      expect(Math.hypot(corners[index].x - x, corners[index].y - y)).toBeLessThan(15);
    }
  });
});
