/** Runs in the page: `getUserMedia` then gives a stream of a canvas, which `showOnCamera` paints. */
export function installLiveCamera() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 480 });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.fillStyle = '#c8c8c8';
  context.fillRect(0, 0, canvas.width, canvas.height);
  // A canvas stream has a new frame only when something is drawn.
  setInterval(() => context.putImageData(context.getImageData(0, 0, 1, 1), 0, 0), 33);
  // On the prototype, since WebKit may collect `navigator.mediaDevices` and make another.
  // Without a rate, WebKit's stream freezes after its first frames.
  MediaDevices.prototype.getUserMedia = async () => canvas.captureStream(60);

  Object.assign(globalThis, {
    cameraCanvas: canvas,
    /** @param {{ base64: string, width: number, height: number }} frame */
    showOnCamera({ base64, width, height }) {
      const gray = atob(base64);
      const image = new ImageData(width, height);
      const pixels = new Uint32Array(image.data.buffer);
      for (let i = 0; i < gray.length; i++) pixels[i] = 0xff000000 | (gray.charCodeAt(i) * 0x10101);
      Object.assign(canvas, { width, height });
      context.putImageData(image, 0, 0);
    },
  });
}

/** @param {import('../../support/frames.mjs').GrayFrame} frame */
export function packFrame({ data, width, height }) {
  return { base64: Buffer.from(data).toString('base64'), width, height };
}

/**
 * Gives the page a camera whose picture the test changes as it goes. Call it before `goto`.
 * @param {import('playwright-core').Page} page
 */
export async function liveCamera(page) {
  await page.addInitScript(installLiveCamera);
  return {
    /** @param {import('../../support/frames.mjs').GrayFrame} frame */
    show: (frame) => page.evaluate((f) => /** @type {any} */ (globalThis).showOnCamera(f), packFrame(frame)),
  };
}
