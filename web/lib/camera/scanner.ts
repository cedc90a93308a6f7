import { withId } from '../decoder/id.ts';
import type { Barcode, Hint } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';
import { asGuardbarError } from './camera-errors.ts';
import { openDevice } from './device.ts';
import { emit, type Listenable } from './events.ts';
import { type Flow, keepPlaying, watchFlow } from './flow.ts';
import type { Reading } from './frame-reader.ts';
import { nextPhase, type Phase, type Signal, stateOf } from './phases.ts';
import { Presence } from './presence.ts';
import { showPreview, watchForLoss } from './preview.ts';
import { Pump } from './pump.ts';
import { Resource } from './resource.ts';
import { type Settings, toSettings } from './settings.ts';
import { spawnReader } from './spawn.ts';
import type { ScannerEventMap, ScannerOptions, ScannerState } from './types.ts';

/** Two seconds' worth, so that a camera that gives one frame and freezes is not opened over and over. */
const FLOWS_UNTIL_TRUSTED = 4;

const ScannerEvents = EventTarget as new () => Listenable<ScannerEventMap> & EventTarget;

/** Reads barcodes from a camera, which it shows in `video`. */
export class Scanner extends ScannerEvents {
  readonly #video: HTMLVideoElement;
  readonly #settings: Settings;
  readonly #presence: Presence;
  #phase: Phase = 'stopped';
  /** The camera is open and gives no picture. The phase waits as it is, and the state is `suspended`. */
  #isInterrupted = false;
  /** Reports of pictures that must still come before a camera that stalls is opened anew by itself. */
  #flowsUntilTrusted = 0;

  // What the phases hold. The reader outlives a hidden tab, so it remembers what it reported.
  readonly #reader = new Resource((signal) => this.#openReader(signal));
  readonly #camera = new Resource((signal) => this.#openCamera(signal));
  readonly #loop = new Resource((signal) => this.#pump?.run(signal));

  #pumpReady: Promise<Pump | undefined> | undefined;
  #pump: Pump | undefined;
  #wasInPage = false;
  #track: MediaStreamTrack | undefined;
  #starts: { resolve(): void; reject(error: GuardbarError): void }[] = [];
  /** Confirmed, and waiting for the scanner to be scanning again. */
  #unreported: Barcode[] = [];
  #visible: Barcode[] = [];
  #hint: Hint | null = null;

  constructor(video: HTMLVideoElement, options: ScannerOptions = {}) {
    super();
    this.#settings = toSettings(video, options);
    this.#video = video;
    this.#presence = new Presence(video);
  }

  get state(): ScannerState {
    return this.#isInterrupted ? 'suspended' : stateOf(this.#phase);
  }

  /** The confirmed codes in view, in the video's pixels. */
  get visible(): Barcode[] {
    return this.#visible;
  }

  /** Whether to mirror the preview. A webcam that does not say where it faces, faces the user. */
  get facingUser(): boolean {
    return this.#track !== undefined && this.#track.getSettings().facingMode !== 'environment';
  }

  /**
   * Opens the camera and scans. Resolves when it does, or when `stop()` or a hidden tab comes
   * first. A failure rejects, and is an `error` event too.
   */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#starts.push({ resolve, reject });
      if (this.#phase === 'stopped') this.#send('start');
      else this.resume();
    });
  }

  /** Stops reading, and keeps the camera open. */
  pause(): void {
    this.#send('pause');
  }

  /** Reads again. A camera that gives no picture is opened anew. */
  resume(): void {
    this.#send(this.#isInterrupted ? 'reopen' : 'resume');
  }

  /** Releases the camera and the worker. */
  stop(): void {
    this.#send('stop');
  }

  /** The state machine's one step. Listeners run last, since they may take the next. */
  #send(signal: Signal, isInterrupted = this.#isInterrupted): void {
    const before = this.state;
    this.#phase = nextPhase(this.#phase, signal);
    if (this.#phase !== 'stopped')
      this.#phase = nextPhase(this.#phase, this.#presence.isAway ? 'hide' : 'show');
    const held = stateOf(this.#phase);
    this.#isInterrupted = isInterrupted && signal !== 'reopen' && this.#wantsFrames;
    const { state } = this;

    if (signal === 'reopen') this.#camera.hold(false);
    this.#reader.hold(held !== 'stopped');
    this.#camera.hold(held !== 'stopped' && held !== 'suspended');
    this.#loop.hold(held === 'scanning');
    if (held === 'scanning') keepPlaying(this.#video);
    if (state !== 'scanning') this.#visible = [];
    if (state === 'stopped') this.#unreported = [];
    if (state !== 'starting') for (const start of this.#starts.splice(0)) start.resolve();

    if (state !== before) emit(this, 'statechange', { state });
    if (this.state !== 'scanning') this.#setHint(null);
    else queueMicrotask(() => this.#report());
  }

  get #wantsFrames(): boolean {
    return this.#phase === 'scanning' || stateOf(this.#phase) === 'starting';
  }

  #onFlow(flow: Flow): void {
    const isInterrupted = flow !== 'flowing';
    if (!isInterrupted) this.#flowsUntilTrusted--;
    if (flow === 'dropped') this.stop();
    else if (flow === 'stalled' && this.#phase === 'scanning' && this.#flowsUntilTrusted <= 0) {
      this.#flowsUntilTrusted = FLOWS_UNTIL_TRUSTED;
      this.#send('reopen');
    } else if (isInterrupted !== this.#isInterrupted) this.#send('flow', isInterrupted);
  }

  #openReader(signal: AbortSignal): void {
    this.#flowsUntilTrusted = 0;
    this.#wasInPage = this.#video.isConnected;
    const onFailure = (error: unknown): void => this.#fail(error, signal);
    const onReading = (reading: Reading): void => {
      for (const code of [...reading.confirmed, ...reading.visible]) withId(code, code.id as number);
      if (!signal.aborted) this.#accept(reading);
    };
    // A tick's delay lets start, stop, start (React's StrictMode) open everything only once.
    this.#pumpReady = Promise.resolve()
      .then(() => spawnReader(this.#settings.reader, signal, onFailure))
      .then((reader) => new Pump(this.#video, this.#settings, reader, { onReading, onFailure }))
      .catch((cause: unknown) => void onFailure(asGuardbarError(cause, 'wasm-unreachable')));

    this.#presence.watch(signal, () => {
      const { isAway } = this.#presence;
      if (isAway !== (stateOf(this.#phase) === 'suspended')) this.#send(isAway ? 'hide' : 'show');
    });
    // A playing video pauses when it is taken out of the page.
    this.#video.addEventListener('pause', () => this.#stopIfRemoved(), { signal });
    signal.addEventListener('abort', () => {
      this.#pumpReady = undefined;
      this.#pump = undefined;
    });
  }

  /** A video that never was in the page may be scanned from all the same. */
  #stopIfRemoved(): void {
    if (this.#video.isConnected) this.#wasInPage = true;
    else if (this.#wasInPage) this.stop();
  }

  async #openCamera(signal: AbortSignal): Promise<void> {
    try {
      await Promise.resolve(); // As in #openReader.
      this.#stopIfRemoved();
      const track = await openDevice(this.#settings.deviceId, signal);
      this.#stopIfRemoved();
      signal.throwIfAborted();
      watchForLoss(track, signal, (error) => this.#fail(error, signal));
      const watcher = {
        isWanted: () => this.#wantsFrames,
        framesSeen: () => this.#pump?.framesSeen ?? 0,
        report: (flow: Flow) => this.#onFlow(flow),
      };
      watchFlow(this.#video, track, watcher, signal);
      const [pump] = await Promise.all([this.#pumpReady, showPreview(this.#video, track, signal)]);
      signal.throwIfAborted();
      pump?.clock.cameraOpened();
      this.#pump = pump;
      this.#track = track;
      this.#send('opened');
    } catch (error) {
      this.#fail(error, signal);
    }
  }

  #accept({ confirmed, visible, hint }: Reading): void {
    this.#unreported.push(...confirmed);
    if (this.state !== 'scanning') return;
    this.#visible = visible;
    this.#setHint(hint);
    this.#report();
  }

  /** A listener may pause between two codes of one frame. */
  #report(): void {
    while (this.state === 'scanning') {
      const barcode = this.#unreported.shift();
      if (!barcode) return;
      emit(this, 'scan', { barcode });
    }
  }

  #setHint(hint: Hint | null): void {
    if (hint === this.#hint) return;
    this.#hint = hint;
    emit(this, 'hint', { hint });
  }

  /** What fails after it was released, as `signal` tells, no longer matters. */
  #fail(cause: unknown, signal: AbortSignal): void {
    if (signal.aborted) return;
    const error = asGuardbarError(cause, 'camera-failed');
    for (const start of this.#starts.splice(0)) start.reject(error);
    this.stop();
    emit(this, 'error', { error });
  }
}
