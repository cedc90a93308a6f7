/** A frame's top left pixel is this many gray levels for each frame since the code appeared, or else white. */
export const MARKER_STEP = 8;

/**
 * Runs in the benchmark's page, and gives it the functions that browser.mjs calls.
 * @param {number} markerStep
 */
export function installInstruments(markerStep) {
  const FRAME_MS = 1000 / 30;
  const page = /** @type {any} */ (globalThis);
  /** @type {{ at: number, reading: { barsInView: boolean } | null }[]} The first says that the wasm is ready. */
  const replies = [];
  page.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} args */
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => replies.push({ at: performance.now(), ...data }));
    }
  };
  /** @param {string} name */
  const load = (name) => import(`/lib/${name}.js`);

  page.framesRead = () => replies.length;

  page.timeLoading = async () => {
    const start = performance.now();
    await load('element');
    const defined = performance.now();
    const element = /** @type {any} */ (
      document.body.appendChild(document.createElement('guardbar-scanner'))
    );
    const scan = new Promise((resolve, reject) => {
      element.addEventListener('scan', () => resolve(performance.now()));
      element.addEventListener('error', (/** @type {ErrorEvent} */ event) => reject(event.error));
      setTimeout(() => reject(new Error('The code was not read.')), 30_000);
    });
    await element.start();
    const scanning = performance.now();
    const scanned = await scan;
    return {
      'element defined': defined - start,
      'decoder ready': replies[0].at - start,
      'camera open and scanning': scanning - start,
      'first scan event': scanned - start,
    };
  };

  /** @param {string} capture */
  page.startScanner = async (capture) => {
    const { Scanner } = await load('index');
    page.video = document.body.appendChild(document.createElement('video'));
    page.scanner = new Scanner(page.video, { capture, repeatAfterMs: 300 });
    await page.scanner.start();
  };

  /**
   * When the code appeared, or null if the next frame has none. The marker makes up for frames
   * that the page was too busy to see.
   * @param {HTMLVideoElement} video
   */
  async function nextAppearance(video) {
    /** @type {[VideoFrame, number]} */
    const [frame, capturedAt] = await new Promise((resolve) =>
      video.requestVideoFrameCallback((_, { captureTime }) =>
        resolve([new VideoFrame(video), Number(captureTime)]),
      ),
    );
    const corner = new Uint8Array(6);
    await frame.copyTo(corner, { rect: { x: 0, y: 0, width: 2, height: 2 } });
    frame.close();
    const level = ((corner[0] - 16) * 255) / 219;
    return level > 250 ? null : capturedAt - Math.round(level / markerStep) * FRAME_MS;
  }

  /**
   * @param {string} capture
   * @param {number} presentations
   */
  page.timeScans = async (capture, presentations) => {
    await page.startScanner(capture);
    /** @type {{ at: number, value: string }[]} */
    const events = [];
    page.scanner.addEventListener('scan', (/** @type {any} */ { barcode }) =>
      events.push({ at: performance.now(), value: barcode.rawValue }),
    );
    /** @type {number[]} */
    const appearances = [];
    // The first presentation warms the decoder up, and the last only ends the one before it.
    while (appearances.length < presentations + 2) {
      while ((await nextAppearance(page.video)) !== null);
      let at = null;
      while (at === null) at = await nextAppearance(page.video);
      appearances.push(at);
    }
    /** @param {{ at: number }[]} moments */
    const delays = (moments) =>
      appearances.slice(1, -1).flatMap((start, index) => {
        const first = moments.find(({ at }) => at > start && at < appearances[index + 2]);
        return first ? [first.at - start] : [];
      });
    return {
      scans: delays(events),
      bars: delays(replies.filter(({ reading }) => reading?.barsInView)),
      values: events.map(({ value }) => value),
    };
  };
}
