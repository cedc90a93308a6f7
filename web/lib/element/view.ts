import type { ScannerState } from '../camera/types.ts';
import type { Barcode, Hint } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';
import { Controls } from './controls.ts';
import { html, icon, setName, setText } from './dom.ts';
import type { Signal } from './feedback.ts';
import type { AllLabels } from './labels.ts';
import { Overlay } from './overlay.ts';
import { styleSheet } from './styles.ts';

/** A reason must be read. An acceptance must be gone before the next person takes it for theirs. */
const REASON_SHOWN_MS = 4000;
const ACCEPTANCE_SHOWN_MS = 1500;

export interface Actions {
  start(): void;
  stop(): void;
  switchCamera(): void;
  openPhoto(file: Blob): void;
  tap(barcode: Barcode): void;
}

/** All that the view shows. */
export interface Model {
  labels: AllLabels;
  state: ScannerState;
  hint: Hint | null;
  problem: GuardbarError | 'not-found' | null;
  /** Several codes are in view, and the user is to tap one. */
  isChoosing: boolean;
  /** The camera has gone, and is waited for. */
  isReconnecting: boolean;
  mirrored: boolean;
  isButton: boolean;
}

/** The element's shadow tree: a stage, either in the page or in a dialog behind a button. */
export class View {
  readonly video = html('video', { part: 'video', disablepictureinpicture: '' });
  readonly stage = html('div', { part: 'stage', role: 'group' });
  readonly overlay: Overlay;
  readonly controls: Controls;

  readonly #root: ShadowRoot;
  readonly #openLabel = html('span', { part: 'button-label' });
  readonly #open = html(
    'button',
    { part: 'button', 'aria-haspopup': 'dialog' },
    icon('scan'),
    this.#openLabel,
  );
  readonly #dialog = html('dialog', { part: 'dialog' });
  readonly #title = html('h2', { part: 'title' });
  readonly #announcer = html('span', { class: 'unseen', role: 'status' });
  /** Gives an inline scanner a width where its place has none to give, and shrinks as an image does. */
  readonly #strut = html('canvas', { class: 'strut', width: '480', height: '0', 'aria-hidden': 'true' });
  readonly #picture = html('div', { class: 'picture', 'aria-hidden': 'true' }, this.video);
  readonly #hint = html('p', { part: 'hint', role: 'status' });
  readonly #answer = html('p', { part: 'answer', role: 'status' });
  readonly #choices = html('div', { class: 'choices' });
  readonly #message = html('p', { part: 'message', role: 'status' });
  readonly #start = html('button', { part: 'start' });
  readonly #photo = html('button', { part: 'photo' });
  readonly #close = html('button', { part: 'close', class: 'round' }, icon('close'));
  #answerTimer: ReturnType<typeof setTimeout> | undefined;
  /** No click has begun in the dialog yet, so one that goes on counting is the opening click's double. */
  #isJustOpened = false;

  constructor(host: HTMLElement, actions: Actions) {
    this.controls = new Controls(actions.switchCamera);
    this.overlay = new Overlay(actions.tap);
    const file = html('input', { type: 'file', accept: 'image/*', hidden: '' });
    const buttons = html('div', { class: 'buttons' }, this.#start, this.#photo, file);
    this.stage.append(
      this.#title,
      this.#picture,
      this.overlay.root,
      html('div', { part: 'toolbar' }, ...this.controls.nodes, this.#close),
      html('div', { part: 'panel' }, icon('scan'), this.#message, this.#choices, buttons),
      this.#answer,
      this.#hint,
    );
    this.#root = host.attachShadow({ mode: 'open' });
    this.#root.adoptedStyleSheets = [styleSheet()];
    this.#root.append(this.#strut, this.#open, this.#dialog, this.#announcer);

    this.#open.onclick = actions.start;
    this.#start.onclick = actions.start;
    this.#close.onclick = actions.stop;
    this.#photo.onclick = () => file.click();
    file.onchange = () => {
      if (file.files?.[0]) actions.openPhoto(file.files[0]);
      file.value = ''; // Or the same file could not be chosen twice.
    };
    // The event comes late, when the dialog may have been opened again.
    this.#dialog.onclose = () => {
      if (!this.#dialog.open) actions.stop();
    };
    this.#dialog.onclick = ({ target }) => {
      if (target === this.#dialog) actions.stop();
    };
    const screenClick = (event: Event): void => {
      // A <label> or a link round the element must not act on it. Only the file input has a default of its own.
      if (event.target !== file) event.preventDefault();
      this.#isJustOpened &&= (event as MouseEvent).detail > 1;
      if (this.#isJustOpened) event.stopPropagation();
    };
    this.#root.addEventListener('click', screenClick, { capture: true });
    // The form around the element must not take the zoom or the picker for one of its fields.
    this.stage.oninput = (event) => event.stopPropagation();
  }

  openDialog(): void {
    if (this.#dialog.open) return;
    this.#dialog.showModal();
    this.#close.focus();
    this.#isJustOpened = true;
  }

  closeDialog(): void {
    if (this.#dialog.open) this.#dialog.close();
    this.#isJustOpened = false;
  }

  disable(disabled: boolean): void {
    this.#open.disabled = disabled;
  }

  /** For screen readers. A new node is read out even when its text is the same as the last. */
  announce(text: string): void {
    this.#announcer.replaceChildren(html('span', {}, new Text(text)));
  }

  /** Shows and announces what became of a code, in place of what was last told. No text only clears that. */
  tell(kind?: Signal | 'passed-over', text = ''): void {
    clearTimeout(this.#answerTimer);
    this.#answer.className = kind ?? '';
    const sign = kind && kind !== 'passed-over' ? [icon(kind)] : [];
    this.#answer.replaceChildren(...(text ? [...sign, html('span', {}, new Text(text))] : []));
    if (!text) return;
    if (this.#dialog.contains(this.stage) && !this.#dialog.open) this.announce(text);
    // With no picture it stays, as the answer to a photo.
    if (kind !== 'pending' && this.stage.matches('.live')) {
      this.#answerTimer = setTimeout(
        () => this.tell(),
        kind === 'accepted' ? ACCEPTANCE_SHOWN_MS : REASON_SHOWN_MS,
      );
    }
  }

  /** A photo's codes to choose from. */
  offer(choices: HTMLElement[]): void {
    this.#choices.replaceChildren(...choices);
    choices[0]?.focus();
  }

  render({ labels, state, hint, problem, isChoosing, isReconnecting, mirrored, isButton }: Model): void {
    const focused = this.#root.activeElement;
    const home = isButton ? this.#dialog : this.#root;
    if (this.stage.parentNode !== home) home.append(this.stage);

    const live = state === 'scanning' || state === 'paused';
    const failed = problem !== null && problem !== 'not-found';
    // Suspended for any other reason, the scanner has let go of its camera.
    const noPicture = state === 'suspended' && this.video.srcObject !== null;
    const choose = (live ? isChoosing : this.#choices.hasChildNodes()) && 'choose';
    const usual = choose || (isReconnecting ? 'reconnecting' : noPicture ? 'no-picture' : (hint ?? state));
    const status = failed ? (labels[problem.code] ?? problem.message) : labels[problem ?? usual];
    this.stage.className = live ? `live ${state}` : state;
    this.#picture.classList.toggle('mirrored', mirrored);
    this.#open.hidden = !isButton;
    this.#strut.hidden = isButton;
    this.#title.hidden = !isButton;
    this.#start.hidden = state !== 'stopped' && !noPicture && !isReconnecting;
    this.#hint.className = problem ? '' : usual;
    this.#close.hidden = state === 'stopped' && !isButton;

    setText(this.#message, live ? '' : status);
    setText(this.#hint, live ? status : '');
    setText(this.#title, labels.title);
    setText(this.#openLabel, labels.open);
    setText(this.#start, failed || noPicture || isReconnecting ? labels.retry : labels.start);
    setText(this.#photo, labels.photo);
    setName(this.#close, isButton ? labels.close : labels.stop);
    this.#open.setAttribute('aria-label', labels.open);
    (isButton ? this.#dialog : this.stage).setAttribute('aria-label', labels.title);
    this.controls.label(labels);

    // A keyboard user whose button has just gone lands on the one that undoes it.
    if (this.stage.contains(focused) && focused?.getClientRects().length === 0) {
      (state === 'stopped' ? this.#start : this.#close).focus();
    }
  }
}
