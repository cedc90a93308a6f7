import { asGuardbarError } from '../camera/camera-errors.ts';
import { emit, type Listenable } from '../camera/events.ts';
import { Resource } from '../camera/resource.ts';
import { Scanner } from '../camera/scanner.ts';
import type { ScanEvent, ScannerEventMap, ScannerState } from '../camera/types.ts';
import type { Barcode, Hint } from '../decoder/types.ts';
import { flag, optionAttributes, optionsOf } from './attributes.ts';
import { rememberedCamera } from './controls.ts';
import { beep, unlockBeep, vibrate } from './feedback.ts';
import { fillField, findField, isDisabled, submitForm, watchDisabled } from './field.ts';
import { defaultLabels, type Labels, toLabels } from './labels.ts';
import { type Model, View } from './view.ts';

interface ElementEventMap extends ScannerEventMap {
  /** Cancel it to pass over the code. */
  beforescan: ScanEvent;
}

// A server has no HTMLElement, and must still be able to import this.
const Base = (globalThis.HTMLElement ?? Object) as new () => Listenable<ElementEventMap> & HTMLElement;

/** `<guardbar-scanner>`: a scan button for a field with `for`, an inline scanner without. */
export class GuardbarScannerElement extends Base {
  static readonly observedAttributes = ['for', 'labels', ...optionAttributes];

  readonly #view: View = new View(this, {
    start: () => this.#startByClick(),
    stop: () => this.stop(),
    switchCamera: () => this.#restart(),
    scanImage: (file) => this.scanImage(file),
  });
  readonly #controls = new Resource((signal) => {
    const [track] = (this.video.srcObject as MediaStream).getVideoTracks();
    this.#view.controls.attach(track as MediaStreamTrack, signal);
  });
  readonly #outline = new Resource((signal) => {
    this.#view.outline.follow(this.#scanner as Scanner, this.video, signal);
  });
  readonly #fieldWatch = new Resource((signal) => watchDisabled(this, signal, () => this.#followField()));

  /** Options are fixed for a scanner's life, so each start has a new one. */
  #scanner: Scanner | undefined;
  /** What was last asked for, which a new scanner must take over. */
  #wanted: 'stopped' | 'scanning' | 'paused' = 'stopped';
  #startsItself = false;
  #reportedState: ScannerState = 'stopped';
  #labels: Labels = defaultLabels;
  #hint: Hint | null = null;
  #problem: Model['problem'] = null;

  get state(): ScannerState {
    return this.#scanner?.state ?? 'stopped';
  }

  /** The confirmed codes in view, in the video's pixels. */
  get visible(): Barcode[] {
    return this.#scanner?.visible ?? [];
  }

  /** The preview, at the camera's own resolution. */
  get video(): HTMLVideoElement {
    return this.#view.video;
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
  async scanImage(image: Blob): Promise<Barcode[]> {
    try {
      const { scan } = await import('../still/scan.ts');
      const barcodes = await scan(image, optionsOf(this));
      const wanted = barcodes.filter((barcode) => this.#isWanted(barcode));
      this.#problem = wanted.length ? null : 'not-found';
      this.#render();
      for (const barcode of this.#isButton ? wanted.slice(0, 1) : wanted) this.#deliver(barcode);
      return barcodes;
    } catch (error) {
      this.#fail(error);
      return [];
    }
  }

  connectedCallback(): void {
    // A value set before the element was defined hides the accessor.
    if (Object.hasOwn(this, 'labels')) {
      const { labels } = this;
      Reflect.deleteProperty(this, 'labels');
      this.labels = labels;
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
    if (name === 'labels') this.labels = now;
    else if (name !== 'for') {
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
      this.#scanner = new Scanner(this.video, { ...optionsOf(this), deviceId: rememberedCamera() });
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
    on('scan', ({ barcode }) => this.#isWanted(barcode) && this.#deliver(barcode));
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
    this.#problem = null;
    this.#controls.hold(state === 'scanning' || state === 'paused');
    this.#outline.hold(state === 'scanning');
    this.#render();
    // A new scanner that takes over from one still starting is no news.
    if (state === this.#reportedState) return;
    this.#reportedState = state;
    emit(this, 'statechange', { state });
  }

  #isWanted(barcode: Barcode): boolean {
    const event = new Event('beforescan', { bubbles: true, composed: true, cancelable: true });
    return this.dispatchEvent(Object.assign(event, { barcode }));
  }

  #deliver(barcode: Barcode): void {
    let field: HTMLInputElement | undefined;
    try {
      if (this.#isButton && !this.#isDisabled) field = findField(this);
    } catch (error) {
      this.#fail(error); // The field has gone, but the scan is not lost.
    }
    if (!flag(this, 'no-beep')) beep();
    if (!flag(this, 'no-vibration')) vibrate();
    if (field) {
      this.stop();
      fillField(field, barcode.rawValue);
    } else if (!this.#isButton) {
      this.#problem = null;
      this.#render();
    }
    this.#view.announce(this.#labels.scanned.replace('{value}', () => barcode.rawValue));
    emit(this, 'scan', { barcode }, { bubbles: true, composed: true });
    if (field && flag(this, 'submit')) submitForm(field);
  }

  #fail(cause: unknown): void {
    // Only the loading of the photo reader's script can fail in another way.
    const error = asGuardbarError(cause, 'wasm-unreachable');
    // A bad option may be mended by changing its attribute; a camera's failure needs a new start.
    if (this.state === 'stopped' && error.code.includes('camera')) this.#wanted = 'stopped';
    if (error.code === 'camera-busy') this.#view.controls.offerOtherCameras();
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
      mirrored: this.#scanner?.facingUser ?? false,
      isButton: this.#isButton,
    });
  }
}
