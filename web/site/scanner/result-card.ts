import type { Barcode, BarcodeFormat, GuardbarError } from 'guardbar';
import { formatName, printable } from '../shared/barcode-text.js';
import { copyButton } from '../shared/copy-button.js';
import { byId, html } from '../shared/dom.js';
import { binaryOf, shownText } from '../shared/payload.js';
import { detailsOf } from './details.js';
import type { Entry, Source } from './entries.js';
import { copiedText } from './export.js';
import { openLink, passwordForm, saveButton } from './result-actions.js';
import { type TurnedOff, turnedOffText, turnOnButton } from './turned-off.js';

/** The longest value that fits one line in large type: a GTIN-14. */
const SHORT_VALUE = 14;
/** A longer value, or one of several lines, is set as a block that scrolls. */
const LONG_VALUE = 120;

export interface CardActions {
  inspect(entry: Entry): void;
  turnOn(format: BarcodeFormat): void;
  unlock(source: Source, password: string): void;
}

function valueElement(barcode: Barcode): HTMLElement {
  if (binaryOf(barcode)) return html('p', { class: 'value binary' }, shownText(barcode));
  const lines = barcode.rawValue.split(/\r?\n/);
  const text = lines.map(printable).join('\n');
  if (lines.length === 1 && text.length <= LONG_VALUE) {
    return html('p', { class: text.length > SHORT_VALUE ? 'value long' : 'value' }, text);
  }
  return html('p', { class: 'value block', tabindex: 0, role: 'group', 'aria-label': 'The text' }, text);
}

const badge = (text: string, tone = '') => html('span', { class: `badge ${tone}` }, text);

/** The chosen scan in large type, or why a file gave none. */
export class ResultCard {
  readonly #text = byId('result', HTMLElement);
  readonly #buttons = byId('result-actions', HTMLElement);
  readonly #problems = byId('problems', HTMLElement);
  readonly #advice = document.createTextNode('');
  readonly #actions: CardActions;

  constructor(actions: CardActions) {
    this.#actions = actions;
    this.hasCamera = true;
    this.reset();
  }

  /** Whether the camera works, which decides what an empty card advises. */
  set hasCamera(hasCamera: boolean) {
    this.#advice.textContent = hasCamera
      ? 'Show a code to the camera at any angle, or open a photo or a PDF.'
      : 'Try one of the samples, or open a photo or a PDF.';
  }

  reset(): void {
    this.#say(badge('Ready'), 'No scan yet', this.#advice);
  }

  showReading([first, ...others]: Source[]): void {
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    this.#say(badge('Reading'), 'Reading…', printable(first?.name ?? '') + more);
  }

  show(entry: Entry): void {
    const { barcode, error, source } = entry;
    if (barcode) this.#showCode(entry, barcode);
    else if (error) this.#showError(source, error);
    else {
      const advice =
        source.batch.length > 1
          ? `In ${printable(source.name)}.`
          : 'guardbar reports a code only when it is sure of it.';
      this.#say(
        badge('Not read', 'warning'),
        'No barcode was read',
        advice,
        this.#inspectButton('See why', entry),
      );
    }
  }

  showTurnedOff(entry: Entry, off: TurnedOff): void {
    const buttons = [turnOnButton(off, this.#actions.turnOn), this.#inspectButton('See why', entry)];
    // Someone may have moved to the button that this replaces.
    const hadFocus = this.#buttons.contains(document.activeElement);
    this.#say(
      badge('Not read', 'warning'),
      turnedOffText(off),
      `${printable(entry.source.name)} holds a code of that format.`,
      ...buttons,
    );
    if (hadFocus) buttons[1]?.focus();
  }

  /** Shown below whatever the card holds, until that changes. */
  showProblem(message: string): void {
    this.#problems.replaceChildren(html('p', { class: 'notice danger' }, message));
  }

  #showCode(entry: Entry, barcode: Barcode): void {
    const details = detailsOf(barcode).map(([name, value]) =>
      html('div', {}, html('dt', {}, name), html('dd', {}, printable(value))),
    );
    const others = entry.neighbours.length - 1;
    this.#fill(
      [
        html(
          'p',
          { class: 'badges' },
          badge(formatName(barcode), 'success'),
          others > 0 && badge(`and ${others} more in the list`),
        ),
        valueElement(barcode),
        html('dl', { class: 'details' }, ...details),
      ],
      [
        copyButton(() => copiedText(barcode), 'the result', 'primary'),
        this.#inspectButton('How it was read', entry),
        openLink(barcode),
        saveButton(barcode),
      ],
    );
  }

  #showError(source: Source, { code, message }: GuardbarError): void {
    if (code === 'password-needed' || code === 'wrong-password') {
      const form = passwordForm((password) => this.#actions.unlock(source, password));
      this.#say(badge('Locked', 'warning'), 'Enter the password', printable(message), form);
    } else this.#say(badge('Not read', 'danger'), 'The file could not be read', printable(message));
  }

  #say(mark: HTMLElement, headline: string, advice: string | Text, ...buttons: HTMLElement[]): void {
    this.#fill(
      [
        html('p', { class: 'badges' }, mark),
        html('p', { class: 'no-value' }, headline),
        html('p', { class: 'muted' }, advice),
      ],
      buttons,
    );
  }

  #fill(text: HTMLElement[], buttons: (HTMLElement | undefined)[]): void {
    this.#text.replaceChildren(...text);
    this.#buttons.replaceChildren(...buttons.filter((button) => button !== undefined));
    this.#problems.replaceChildren();
  }

  #inspectButton(label: string, entry: Entry): HTMLElement {
    const button = html('button', { type: 'button', class: 'button', 'aria-haspopup': 'dialog' }, label);
    button.addEventListener('click', () => this.#actions.inspect(entry));
    return button;
  }
}
