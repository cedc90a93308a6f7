/** Runs in the page, ahead of its scripts: counts what it opens, sends and leaves behind. */
export function installProbe() {
  /** @type {MediaStreamTrack[]} */
  const tracks = [];
  /** @type {VideoFrame[]} */
  let frames = [];
  const probe = {
    tracks,
    /** @type {MediaStreamConstraints[]} */
    requests: [],
    /** @type {Set<Worker>} */
    workers: new Set(),
    workersStarted: 0,
    /** Pictures sent to workers, by kind. */
    sent: { videoFrames: 0, rgba: 0 },
    inFlight: 0,
    mostInFlight: 0,
    /** @type {Set<string>} */
    frameCallbacks: new Set(),
    /** What is still running or open. */
    held() {
      // A frame that is closed or transferred has no size.
      frames = frames.filter((frame) => frame.codedWidth > 0);
      return {
        tracks: tracks.filter((track) => track.readyState === 'live').length,
        workers: probe.workers.size,
        loops: probe.frameCallbacks.size,
        videoFrames: frames.length,
      };
    },
  };
  Object.assign(globalThis, { probe });

  if (globalThis.MediaDevices) {
    const { getUserMedia } = MediaDevices.prototype;
    MediaDevices.prototype.getUserMedia = async function (constraints = {}) {
      probe.requests.push(constraints);
      const stream = await getUserMedia.call(this, constraints);
      tracks.push(...stream.getTracks());
      return stream;
    };
  }

  globalThis.Worker = class extends Worker {
    #busy = false;

    /** @param {ConstructorParameters<typeof Worker>} args */
    constructor(...args) {
      super(...args);
      probe.workers.add(this);
      probe.workersStarted++;
      this.addEventListener('message', () => this.#settle());
    }

    #settle() {
      if (this.#busy) probe.inFlight--;
      this.#busy = false;
    }

    /** @override @param {any[]} args */
    postMessage(...args) {
      const { picture } = args[0];
      super.postMessage(args[0], args[1]);
      if (!picture) return;
      probe.sent['data' in picture ? 'rgba' : 'videoFrames']++;
      this.#busy = true;
      probe.mostInFlight = Math.max(probe.mostInFlight, ++probe.inFlight);
    }

    /** @override */
    terminate() {
      probe.workers.delete(this);
      this.#settle();
      super.terminate();
    }
  };

  if (globalThis.VideoFrame) {
    globalThis.VideoFrame = new Proxy(VideoFrame, {
      construct(original, args) {
        frames = frames.filter((frame) => frame.codedWidth > 0);
        const frame = Reflect.construct(original, args);
        frames.push(frame);
        return frame;
      },
    });
  }

  const video = HTMLVideoElement.prototype;
  const { requestVideoFrameCallback, cancelVideoFrameCallback } = video;
  /** @type {WeakMap<HTMLVideoElement, number>} Each video numbers its own callbacks. */
  const ids = new WeakMap();
  let videos = 0;
  video.requestVideoFrameCallback = function (callback) {
    if (!ids.has(this)) ids.set(this, videos++);
    const handle = requestVideoFrameCallback.call(this, (...args) => {
      probe.frameCallbacks.delete(`${ids.get(this)} ${handle}`);
      callback(...args);
    });
    probe.frameCallbacks.add(`${ids.get(this)} ${handle}`);
    return handle;
  };
  video.cancelVideoFrameCallback = function (handle) {
    probe.frameCallbacks.delete(`${ids.get(this)} ${handle}`);
    cancelVideoFrameCallback.call(this, handle);
  };
}
