import { stageOf } from '../camera/presence.ts';
import type { ScannerState } from '../camera/types.ts';
import type { Hint } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';
import { Controls } from './controls.ts';
import { html, icon, setName, setText } from './dom.ts';
import type { Labels } from './labels.ts';
import { Outline } from './outline.ts';
import { styleSheet } from './styles.ts';

export interface Actions {
  start(): void;
  stop(): void;
  switchCamera(): void;
  scanImage(file: Blob): void;
}

/** All that the view shows. */
export interface Model {
  labels: Labels;
  state: ScannerState;
  hint: Hint | null;
  problem: GuardbarError | 'not-found' | null;
  mirrored: boolean;
  isButton: boolean;
}

/** The element's shadow tree: a stage, either in the page or in a dialog behind a button. */
export class View {
  readonly video = html('video', { part: 'video', disablepictureinpicture: '' });
  readonly outline = new Outline();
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
  readonly #stage = html('div', { part: 'stage', role: 'group' });
  readonly #picture = html('div', { class: 'picture', 'aria-hidden': 'true' }, this.video, this.outline.root);
  readonly #hint = html('p', { part: 'hint', role: 'status' });
  readonly #message = html('p', { part: 'message', role: 'status' });
  readonly #start = html('button', { part: 'start' });
  readonly #photo = html('button', { part: 'photo' });
  readonly #close = html('button', { part: 'close', class: 'round' }, icon('close'));

  constructor(host: HTMLElement, actions: Actions) {
    this.controls = new Controls(actions.switchCamera);
    const file = html('input', { type: 'file', accept: 'image/*', hidden: '' });
    const buttons = html('div', { class: 'buttons' }, this.#start, this.#photo, file);
    stageOf.set(this.video, this.#stage);
    this.#stage.append(
      this.#title,
      this.#picture,
      html('div', { part: 'guide' }),
      html('div', { part: 'toolbar' }, ...this.controls.nodes, this.#close),
      html('div', { part: 'panel' }, icon('scan'), this.#message, buttons),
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
      if (file.files?.[0]) actions.scanImage(file.files[0]);
      file.value = ''; // Or the same file could not be chosen twice.
    };
    // The event comes late, when the dialog may have been opened again.
    this.#dialog.onclose = () => {
      if (!this.#dialog.open) actions.stop();
    };
    this.#dialog.onclick = ({ target }) => {
      if (target === this.#dialog) actions.stop();
    };
    // The form around the element must not take the zoom or the picker for one of its fields.
    this.#stage.oninput = (event) => event.stopPropagation();
  }

  openDialog(): void {
    if (this.#dialog.open) return;
    this.#dialog.showModal();
    this.#close.focus();
  }

  closeDialog(): void {
    if (this.#dialog.open) this.#dialog.close();
  }

  disable(disabled: boolean): void {
    this.#open.disabled = disabled;
  }

  /** For screen readers. A new node is read out even when its text is the same as the last. */
  announce(text: string): void {
    this.#announcer.replaceChildren(html('span', {}, new Text(text)));
  }

  render({ labels, state, hint, problem, mirrored, isButton }: Model): void {
    const focused = this.#root.activeElement;
    const home = isButton ? this.#dialog : this.#root;
    if (this.#stage.parentNode !== home) home.append(this.#stage);

    const live = state === 'scanning' || state === 'paused';
    const failed = problem !== null && problem !== 'not-found';
    // Suspended for any other reason, the scanner has let go of its camera.
    const noPicture = state === 'suspended' && this.video.srcObject !== null;
    const usual = noPicture ? 'no-picture' : (hint ?? state);
    const status = failed ? (labels[problem.code] ?? problem.message) : labels[problem ?? usual];
    this.#stage.className = live ? `live ${state}` : state;
    this.#picture.classList.toggle('mirrored', mirrored);
    this.#open.hidden = !isButton;
    this.#strut.hidden = isButton;
    this.#title.hidden = !isButton;
    this.#start.hidden = state !== 'stopped' && !noPicture;
    this.#close.hidden = state === 'stopped' && !isButton;

    setText(this.#message, live ? '' : status);
    setText(this.#hint, live ? status : '');
    setText(this.#title, labels.title);
    setText(this.#openLabel, labels.open);
    setText(this.#start, failed || noPicture ? labels.retry : labels.start);
    setText(this.#photo, labels.photo);
    setName(this.#close, isButton ? labels.close : labels.stop);
    this.#open.setAttribute('aria-label', labels.open);
    (isButton ? this.#dialog : this.#stage).setAttribute('aria-label', labels.title);
    this.controls.label(labels);

    // A keyboard user whose button has just gone lands on the one that undoes it.
    if (this.#stage.contains(focused) && focused?.getClientRects().length === 0) {
      (state === 'stopped' ? this.#start : this.#close).focus();
    }
  }
}
