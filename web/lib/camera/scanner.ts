import { checkRegion } from '../decoder/options.ts';
import type { AimedCode, Barcode, Box, Hint } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';
import { asGuardbarError, explainRefusal } from './camera-errors.ts';
import { listCameras, openDevice, openSource } from './device.ts';
import { emit, type Listenable } from './events.ts';
import { type Flow, keepPlaying, watchFlow } from './flow.ts';
import type { Reading } from './frame-reader.ts';
import { hostOf } from './host.ts';
import { renumberer } from './ids.ts';
import { Lens } from './lens.ts';
import { nextPhase, type Phase, type Signal, stateOf } from './phases.ts';
import { Presence } from './presence.ts';
import { showPreview, watchForLoss } from './preview.ts';
import { Pump } from './pump.ts';
import { Reconnection } from './reconnection.ts';
import { Resource } from './resource.ts';
import { checkFacingMode, checkLens, type Settings, toSettings } from './settings.ts';
import { spawnReader } from './spawn.ts';
import type {
  Camera,
  FacingMode,
  ScannerEventMap,
  ScannerOptions,
  ScannerState,
  ZoomRange,
} from './types.ts';
import { keepScreenAwake } from './wake-lock.ts';

/** Two seconds' worth, so that a camera that gives one frame and freezes is not opened over and over. */
const FLOWS_UNTIL_TRUSTED = 4;

const ScannerEvents = EventTarget as new () => Listenable<ScannerEventMap> & EventTarget;

/** Reads barcodes from a camera, which it shows in `video`. */
export class Scanner extends ScannerEvents {
  readonly #video: HTMLVideoElement;
  readonly #settings: Settings;
  readonly #presence: Presence;
  readonly #lens: Lens;
  #reconnection: Reconnection | undefined;
  #phase: Phase = 'stopped';
  /** The camera is open and gives no picture. The phase waits as it is, and the state is `suspended`. */
  #isInterrupted = false;
  /** Reports of pictures that must still come before a camera that stalls is opened anew by itself. */
  #flowsUntilTrusted = 0;

  // What the phases hold. The reader outlives a hidden tab, so it remembers what it reported.
  readonly #reader = new Resource((signal) => this.#openReader(signal));
  readonly #camera = new Resource((signal) => this.#openCamera(signal));
  readonly #loop = new Resource((signal) => this.#pump?.run(signal));
  readonly #wakeLock = new Resource(keepScreenAwake);

  #pumpReady: Promise<Pump | undefined> | undefined;
  #pump: Pump | undefined;
  #wasInPage = false;
  #track: MediaStreamTrack | undefined;
  #starts: { resolve(): void; reject(error: GuardbarError): void }[] = [];
  /** Confirmed, and waiting for the scanner to be scanning again. */
  #unreported: Barcode[] = [];
  #visible: Barcode[] = [];
  #aim: AimedCode | null = null;
  #hint: Hint | null = null;

  /** The device's cameras. Browsers list none until the user has allowed the page one. */
  static async cameras(): Promise<Camera[]> {
    const cameras = await listCameras().catch((cause: unknown) => {
      throw explainRefusal(cause);
    });
    return cameras.map(({ deviceId, label }) => ({ deviceId, label }));
  }

  constructor(video: HTMLVideoElement, options: ScannerOptions = {}) {
    super();
    this.#settings = toSettings(video, options);
    this.#video = video;
    this.#presence = new Presence(video);
    this.#lens = new Lens(this.#settings.lens, hostOf.get(video)?.onLensChange);
  }

  get state(): ScannerState {
    const isWaiting = this.#isInterrupted || (this.#reconnection?.isLost && this.#wantsFrames);
    return isWaiting ? 'suspended' : stateOf(this.#phase);
  }

  /** The codes in view that have read, in the video's pixels. */
  get visible(): Barcode[] {
    return this.#visible;
  }

  /** The code that `pick: 'aim'` would take, in the video's pixels. */
  get aim(): AimedCode | null {
    return this.#aim;
  }

  /** May be changed while scanning. Null is the whole frame. */
  get region(): Box | null {
    return this.#settings.region;
  }

  set region(region: Box | null) {
    this.#settings.region = checkRegion(region);
  }

  /** What was asked for; `facingUser` tells what came. Setting it switches cameras, and drops `deviceId`. */
  get facingMode(): FacingMode {
    return this.#settings.facingMode;
  }

  set facingMode(facingMode: FacingMode) {
    if (facingMode === this.facingMode && !this.#settings.deviceId) return;
    Object.assign(this.#settings, { facingMode: checkFacingMode(facingMode), deviceId: undefined });
    this.#reconnection?.settleForAnyCamera();
    this.#send('reopen');
  }

  /** Null where the camera has none, or is closed. */
  get torch(): boolean | null {
    return this.#lens.torch;
  }

  set torch(torch: boolean | null) {
    this.#lens.change(checkLens(torch));
  }

  /** Null where the camera has none, or is closed. It is kept within `zoomRange`. */
  get zoom(): number | null {
    return this.#lens.zoom;
  }

  set zoom(zoom: number | null) {
    this.#lens.change(checkLens(null, zoom));
  }

  get zoomRange(): ZoomRange | null {
    return this.#lens.zoomRange;
  }

  /** Whether to mirror the preview. A webcam that does not say where it faces, faces the user. */
  get facingUser(): boolean {
    const unsaid = this.#settings.source ? 'environment' : 'user';
    return this.#track !== undefined && (this.#track.getSettings().facingMode ?? unsaid) !== 'environment';
  }

  /**
   * Opens the camera and scans. Resolves when it does, or when `stop()` or a hidden tab comes
   * first. A failure rejects, and is an `error` event too.
   */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#starts.push({ resolve, reject });
      if (this.#reconnection?.isLost) this.#reconnection.settleForAnyCamera();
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
    if (this.#isInterrupted) this.#send('reopen');
    this.#send('resume');
  }

  /** Releases the camera and the worker. */
  stop(): void {
    this.#send('stop');
  }

  /** The state machine's one step. Listeners run last, since they may take the next. */
  #send(signal: Signal, isInterrupted = this.#isInterrupted): void {
    const before = this.state;
    if (this.#reconnection && (signal === 'lose' || signal === 'opened'))
      this.#reconnection.isLost = signal === 'lose';
    const reopens = signal === 'reopen' || signal === 'lose';
    this.#phase = nextPhase(this.#phase, signal);
    if (this.#phase !== 'stopped')
      this.#phase = nextPhase(this.#phase, this.#presence.isAway ? 'hide' : 'show');
    const held = stateOf(this.#phase);
    this.#isInterrupted = isInterrupted && !reopens && this.#wantsFrames;
    const { state } = this;

    if (reopens) this.#camera.hold(false);
    this.#reader.hold(held !== 'stopped');
    this.#camera.hold(held !== 'stopped' && held !== 'suspended');
    this.#loop.hold(held === 'scanning');
    this.#wakeLock.hold(this.#settings.keepAwake && this.#wantsFrames);
    if (held === 'scanning') keepPlaying(this.#video);
    if (state !== 'scanning') [this.#visible, this.#aim] = [[], null];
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
    this.#reconnection = this.#settings.reconnect ? new Reconnection() : undefined;
    const onFailure = (error: unknown): void => this.#fail(error, signal);
    const renumber = renumberer();
    const onReading = (reading: Reading, timeMs: number): void => {
      if (signal.aborted) return;
      renumber(reading);
      this.#accept(reading, timeMs);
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
      this.#reconnection = undefined;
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
      const track = await this.#openTrack(signal);
      this.#stopIfRemoved();
      signal.throwIfAborted();
      this.#lens.attach(track, signal);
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
      this.#reconnection?.opened(track);
      this.#send('opened');
    } catch (error) {
      this.#fail(error, signal);
    }
  }

  async #openTrack(signal: AbortSignal): Promise<MediaStreamTrack> {
    const { source, deviceId, facingMode } = this.#settings;
    if (source) return openSource(source, signal);
    const lost = this.#reconnection?.isLost ? await this.#reconnection.nextTry(signal) : undefined;
    return openDevice(lost ?? deviceId, facingMode, signal);
  }

  #accept({ confirmed, visible, aim, hint }: Reading, timeMs: number): void {
    this.#unreported.push(...confirmed);
    if (this.state !== 'scanning') return;
    this.#visible = visible;
    this.#aim = aim;
    this.#setHint(hint);
    this.#report();
    if (this.state === 'scanning') emit(this, 'frame', { timeMs });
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
    if (this.#reconnection?.mayPass(error)) {
      this.#send('lose');
      return;
    }
    for (const start of this.#starts.splice(0)) start.reject(error);
    this.stop();
    emit(this, 'error', { error });
  }
}
