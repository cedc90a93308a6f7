/**
 * Runs in the page, after `installProbe` and `installLiveCamera`. The test then delivers each camera
 * frame itself, at a time of its choosing, so that what depends on time holds on any machine.
 */
export function installSteppedFrames() {
  const page = /** @type {any} */ (globalThis);
  /** @type {Map<number, Function>} */
  const waiting = new Map();
  let handles = 0;
  let now = 0;
  HTMLVideoElement.prototype.requestVideoFrameCallback = (callback) => {
    waiting.set(++handles, callback);
    return handles;
  };
  HTMLVideoElement.prototype.cancelVideoFrameCallback = (handle) => void waiting.delete(handle);

  const turn = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

  /** @param {CanvasImageSource} source */
  function pixelsOf(source) {
    const context = /** @type {any} */ (new OffscreenCanvas(640, 480).getContext('2d'));
    context.drawImage(source, 0, 0, 640, 480);
    return /** @type {Uint8ClampedArray} */ (context.getImageData(0, 0, 640, 480).data);
  }

  /**
   * The video lags behind the canvas by a frame or more.
   * @param {HTMLVideoElement} video
   */
  async function untilShown(video) {
    const wanted = pixelsOf(page.cameraCanvas);
    while (pixelsOf(video).some((level, i) => Math.abs(level - wanted[i]) > 8)) await turn(10);
  }

  /** @param {number} ms */
  page.skipTime = (ms) => {
    now += ms;
  };

  /**
   * Delivers frames, each once the last has been read. Returns whether each was sent to the worker.
   * @param {HTMLVideoElement} video
   * @param {number} count The most, where `isDone` ends it sooner.
   */
  page.stepFrames = async (video, count, framesPerSecond = 30, isDone = () => false) => {
    await untilShown(video);
    const taken = [];
    for (let frame = 0; frame < count && !isDone(); frame++) {
      now += 1000 / framesPerSecond;
      const callbacks = [...waiting.values()];
      waiting.clear();
      for (const callback of callbacks) callback(now);
      taken.push(page.probe.inFlight > 0);
      while (page.probe.inFlight > 0) await turn();
    }
    return taken;
  };
}
