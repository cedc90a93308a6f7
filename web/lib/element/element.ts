import { asGuardbarError } from '../camera/camera-errors.ts';
import { emit, type Listenable } from '../camera/events.ts';
import { hostOf } from '../camera/host.ts';
import { Resource } from '../camera/resource.ts';
import { Scanner } from '../camera/scanner.ts';
import type { ScannerEventMap, ScannerState } from '../camera/types.ts';
import { expect } from '../decoder/options.ts';
import type { Barcode, Hint } from '../decoder/types.ts';
import { corePickOf, flag, optionAttributes, optionsOf } from './attributes.ts';
import { rememberedCamera } from './controls.ts';
import { unlockBeep } from './feedback.ts';
import { findField, isDisabled, watchDisabled } from './field.ts';
import { type AllLabels, defaultLabels, type Labels, toLabels, visitorLabels } from './labels.ts';
import type { BeforeScanEvent } from './question.ts';
import { Reception } from './reception.ts';
import { type Model, View } from './view.ts';

export interface ElementEventMap extends ScannerEventMap {
  /** Cancel it to pass over the code, or make it wait for an answer. */
  beforescan: BeforeScanEvent;
}

// A server has no HTMLElement, and must still be able to import this.
const Base = (globalThis.HTMLElement ?? Object) as new () => Listenable<ElementEventMap> & HTMLElement;

/** `<guardbar-scanner>`: a scan button for a field with `for`, an inline scanner without. */
export class GuardbarScannerElement extends Base {
  static readonly observedAttributes = ['for', 'labels', 'region', ...optionAttributes];

  readonly #view: View = new View(this, {
    start: () => this.#startByClick(),
    stop: () => this.stop(),
    switchCamera: () => {
      this.#isCameraChosen = true;
      this.#restart();
    },
    openPhoto: (file) => this.#readPhoto(file, (barcodes) => this.#reception.offerChoice(file, barcodes)),
    tap: (barcode) => this.#reception.offerTapped(barcode),
  });
  readonly #reception: Reception = new Reception(this, this.#view, (error) => this.#fail(error));
  readonly #controls = new Resource((signal) => {
    const [track] = (this.video.srcObject as MediaStream).getVideoTracks();
    this.#view.controls.attach(this.#scanner as Scanner, track as MediaStreamTrack, signal);
  });
  readonly #overlay = new Resource((signal) => {
    this.#view.overlay.follow(this.#scanner as Scanner, this.video, signal);
  });
  readonly #fieldWatch = new Resource((signal) => watchDisabled(this, signal, () => this.#followField()));

  /** Options are fixed for a scanner's life, so each start has a new one. */
  #scanner: Scanner | undefined;
  /** What was last asked for, which a new scanner must take over. */
  #wanted: 'stopped' | 'scanning' | 'paused' = 'stopped';
  #startsItself = false;
  #reportedState: ScannerState = 'stopped';
  #labels: AllLabels = defaultLabels;
  #hint: Hint | null = null;
  #problem: Model['problem'] = null;
  #source: MediaStream | null = null;
  #isCameraChosen = false;
  #isChoosing = false;

  constructor() {
    super();
    hostOf.set(this.video, {
      stage: this.#view.stage,
      pick: () => corePickOf(this),
      onLensChange: () => this.#view.controls.showTorch(this.#scanner?.torch),
    });
  }

  get state(): ScannerState {
    return this.#scanner?.state ?? 'stopped';
  }

  /** The codes in view that have read, in the video's pixels. */
  get visible(): Barcode[] {
    return this.#scanner?.visible ?? [];
  }

  /** The preview, at the camera's own resolution. */
  get video(): HTMLVideoElement {
    return this.#view.video;
  }

  /** A stream to read in place of a camera. */
  get source(): MediaStream | null {
    return this.#source;
  }

  set source(source: MediaStream | null | undefined) {
    if ((source ?? null) === this.#source) return;
    this.#source = source ?? null;
    if (this.#wanted !== 'stopped') this.#restart();
  }

  get labels(): Labels {
    return { ...this.#labels };
  }

  /** Words left out keep their defaults. */
  set labels(labels: Partial<Labels> | string | null) {
    // React and Vue set the property where there is one, with the attribute's JSON text.
    this.#labels = toLabels(labels);
    this.#render();
  }

  /** Opens the camera, and the dialog if there is one. A failure is shown and is an `error` event. */
  async start(): Promise<void> {
    if (!this.isConnected || this.#isDisabled) return;
    this.#wanted = 'scanning';
    if (this.#isButton) this.#view.openDialog();
    await (this.state === 'stopped' ? this.#launch() : this.#scanner?.start().catch(() => {}));
  }

  /** Releases the camera, and closes the dialog if there is one. */
  stop(): void {
    this.#wanted = 'stopped';
    this.#startsItself = false;
    this.#reception.reset();
    this.#view.offer([]);
    this.#view.tell();
    this.#view.closeDialog();
    this.#scanner?.stop();
  }

  pause(): void {
    if (this.state !== 'stopped') this.#wanted = 'paused';
    this.#scanner?.pause();
  }

  resume(): void {
    if (this.state !== 'stopped') this.#wanted = 'scanning';
    this.#scanner?.resume();
  }

  /** Treats the codes in a photo as scanned. A failure is shown and is an `error` event. */
  scanImage(image: Blob): Promise<Barcode[]> {
    return this.#readPhoto(image, (barcodes) => this.#reception.offerAll(barcodes));
  }

  /** Draws a tick or a cross on the code with this `id`, for as long as it is presented. Null takes it away. */
  mark(id: number | undefined, state: 'accepted' | 'refused' | null): void {
    expect([null, 'accepted', 'refused'].includes(state), 'A mark', "'accepted', 'refused' or null");
    this.#view.overlay.statusOf(id).mark = state;
  }

  /** The code that the preview shows at a point of the viewport, such as a click's. */
  barcodeAt(clientX: number, clientY: number): Barcode | null {
    return this.#view.overlay.barcodeAt(clientX, clientY);
  }

  connectedCallback(): void {
    // A value set before the element was defined hides the accessor.
    for (const name of ['labels', 'source'] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#followField();
    this.#render();
    // After a tick, so that a script that adds the element can finish setting it up.
    this.#startsItself = true;
    queueMicrotask(() => {
      const inline = !this.#isButton && !flag(this, 'manual');
      if (this.#startsItself && inline && this.state === 'stopped') this.start();
    });
  }

  disconnectedCallback(): void {
    this.#fieldWatch.hold(false);
    this.stop();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    if (name === 'device-id' || name === 'facing-mode') this.#isCameraChosen = false;
    if (name === 'labels') this.labels = now;
    else if (name !== 'for') {
      if (name === 'region' && this.#movesRegion()) return;
      if (this.#wanted !== 'stopped') this.#restart();
    } else if (before === null || now === null) {
      this.stop();
      this.#render();
    }
    if (name === 'for') this.#followField();
  }

  get #isButton(): boolean {
    return this.hasAttribute('for');
  }

  get #isDisabled(): boolean {
    return this.#isButton && isDisabled(this);
  }

  /** Returns false where it takes a new start, which then reports a bad region. */
  #movesRegion(): boolean {
    try {
      if (this.#scanner) this.#scanner.region = optionsOf(this).region ?? null;
      return this.state !== 'stopped';
    } catch {
      return false;
    }
  }

  #followField(): void {
    this.#fieldWatch.hold(this.isConnected && this.#isButton);
    const disabled = this.#isDisabled;
    this.#view.disable(disabled);
    if (disabled) this.stop();
  }

  #startByClick(): void {
    if (!flag(this, 'no-beep')) unlockBeep();
    this.start();
  }

  #restart(): void {
    if (this.#wanted === 'stopped') this.#wanted = 'scanning';
    this.#launch();
  }

  async #launch(): Promise<void> {
    this.#setHint(null);
    if (this.#wanted === 'stopped') return; // A listener has called `stop`.
    const previous = this.#scanner;
    this.#scanner = undefined;
    try {
      if (this.#isButton) findField(this);
      const options = optionsOf(this);
      // A page that names its camera overrules an earlier choice of the user's, but not a later one.
      const isNamed = (options.deviceId || options.facingMode) && !this.#isCameraChosen;
      const deviceId = isNamed ? options.deviceId : rememberedCamera();
      this.#scanner = new Scanner(this.video, { ...options, deviceId, source: this.#source });
      this.#view.overlay.takesTaps = corePickOf(this) === 'lone';
    } catch (error) {
      previous?.stop();
      if (previous) this.#onStateChange();
      return this.#fail(error);
    }
    const scanner = this.#scanner;
    previous?.stop();
    this.#listenTo(scanner);
    const started = scanner.start();
    if (this.#wanted === 'paused') scanner.pause();
    await started.catch(() => {}); // The error event has it.
  }

  #listenTo(scanner: Scanner): void {
    const on: Listenable<ScannerEventMap>['addEventListener'] = (type, listener) =>
      scanner.addEventListener(type, (event) => {
        if (scanner === this.#scanner) listener(event);
      });
    on('statechange', () => this.#onStateChange());
    on('scan', ({ barcode }) => this.#onScan(barcode));
    on('frame', ({ timeMs }) => this.#onFrame(scanner, timeMs));
    on('error', ({ error }) => this.#fail(error));
    on('hint', ({ hint }) => this.#setHint(hint));
  }

  #setHint(hint: Hint | null): void {
    if (hint === this.#hint) return;
    this.#hint = hint;
    this.#problem = null;
    this.#render();
    emit(this, 'hint', { hint });
  }

  #onStateChange(): void {
    const { state } = this;
    const isLive = state === 'scanning' || state === 'paused';
    this.#problem = null;
    this.#isChoosing = false;
    if (state === 'starting') this.#clearMessages();
    this.#controls.hold(isLive && !this.#source);
    this.#overlay.hold(state === 'scanning');
    this.#render();
    // A new scanner that takes over from one still starting is no news.
    if (state === this.#reportedState) return;
    this.#reportedState = state;
    emit(this, 'statechange', { state });
  }

  #onFrame(scanner: Scanner, timeMs: number): void {
    this.#view.overlay.update(scanner.visible, timeMs);
    const isChoosing = this.#view.overlay.takesTaps && !scanner.aim && scanner.visible.length > 0;
    if (isChoosing !== this.#isChoosing) {
      this.#isChoosing = isChoosing;
      this.#render();
    }
    emit(this, 'frame', { timeMs });
  }

  #onScan(barcode: Barcode): void {
    this.#problem = null;
    this.#render();
    this.#reception.offerScanned(barcode);
  }

  /** Gives the codes in a photo to `use`, if there are any. */
  async #readPhoto(image: Blob, use: (barcodes: Barcode[]) => Promise<unknown>): Promise<Barcode[]> {
    try {
      const { scan } = await import('../still/scan.ts');
      // The region is a part of the camera's picture.
      const barcodes = await scan(image, { ...optionsOf(this), region: null });
      this.#clearMessages();
      if (barcodes.length === 0) this.#problem = 'not-found';
      this.#render();
      await use(barcodes);
      this.#render();
      return barcodes;
    } catch (error) {
      this.#fail(error);
      return [];
    }
  }

  #clearMessages(): void {
    this.#problem = null;
    this.#view.offer([]);
    this.#view.tell();
  }

  #fail(cause: unknown): void {
    // Only the loading of the photo reader's script can fail in another way.
    const error = asGuardbarError(cause, 'wasm-unreachable');
    // A bad option may be mended by changing its attribute; a camera's failure needs a new start.
    if (this.state === 'stopped' && error.code.includes('camera')) this.#wanted = 'stopped';
    if (error.code === 'camera-busy') this.#view.controls.offerOtherCameras();
    if (error.code in visitorLabels) console.error(`guardbar: ${error.message}`);
    this.#view.offer([]);
    this.#problem = error;
    this.#render();
    emit(this, 'error', { error });
  }

  #render(): void {
    this.#view.render({
      labels: this.#labels,
      state: this.state,
      hint: this.#hint,
      problem: this.#problem,
      isChoosing: this.#isChoosing,
      isReconnecting: this.state === 'suspended' && flag(this, 'reconnect') && !this.video.srcObject,
      mirrored: this.#scanner?.facingUser ?? false,
      isButton: this.#isButton,
    });
  }
}
