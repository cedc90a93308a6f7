import { asGuardbarError, cameraError } from './camera-errors.ts';
import { Capture } from './capture.ts';
import type { FrameReader, Reading } from './frame-reader.ts';
import { onEachFrame } from './frames.ts';
import { Pace } from './pace.ts';
import type { Settings } from './settings.ts';
import { WatchClock } from './watch-clock.ts';

/**
 * A worker that the system kills sends no event. It is given up after this many dropped frames,
 * about five seconds: frames, unlike a timer, do not run on while the computer sleeps.
 */
const DROPPED_FRAMES_UNTIL_DEAD = 150;

export interface PumpListener {
  onReading(reading: Reading, timeMs: number): void;
  onFailure(error: unknown): void;
}

/** Feeds the video to a reader. One frame is in flight; those that arrive meanwhile are dropped. */
export class Pump {
  readonly clock = new WatchClock();
  /** Read or not. */
  framesSeen = 0;
  readonly #video: HTMLVideoElement;
  readonly #settings: Settings;
  readonly #capture: Capture;
  readonly #reader: FrameReader;
  readonly #listener: PumpListener;
  #inFlight: { dropped: number } | null = null;

  constructor(video: HTMLVideoElement, settings: Settings, reader: FrameReader, listener: PumpListener) {
    this.#video = video;
    this.#settings = settings;
    this.#capture = new Capture(video, settings.capture);
    this.#reader = reader;
    this.#listener = listener;
  }

  /** The frame in flight when `signal` aborts is still reported. */
  run(signal: AbortSignal): void {
    const pace = new Pace();
    onEachFrame(this.#video, signal, (timeMs) => {
      this.framesSeen++;
      if (this.#inFlight) {
        if (++this.#inFlight.dropped < DROPPED_FRAMES_UNTIL_DEAD) return;
        this.#listener.onFailure(cameraError('worker-crashed'));
      } else if (this.#video.videoWidth > 0 && pace.wants(timeMs)) {
        this.#read(timeMs, pace).catch(this.#listener.onFailure);
      }
    });
  }

  async #read(timeMs: number, pace: Pace): Promise<void> {
    this.#inFlight = { dropped: 0 };
    const reading = await this.#reader
      .read(this.#capture.take(), this.clock.advance(timeMs), this.#settings.region)
      .catch((cause: unknown) => {
        throw asGuardbarError(cause, 'worker-crashed');
      });
    this.#inFlight = null;
    if (!reading) return this.#capture.fallBackToCanvas();
    this.clock.record(reading.barsInView);
    pace.record(timeMs, reading.barsInView);
    this.#listener.onReading(reading, timeMs);
  }
}
