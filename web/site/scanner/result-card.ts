import type { Barcode } from 'guardbar';
import { formatName, printable } from '../shared/barcode-text.js';
import { copyButton } from '../shared/copy-button.js';
import { byId, html } from '../shared/dom.js';
import { binaryOf, clipboardText, shownText } from '../shared/payload.js';
import { detailsOf } from './details.js';
import type { Picture } from './picture.js';
import { openLink, saveButton } from './result-actions.js';

/** The longest value that fits one line in large type: a GTIN-14. */
const SHORT_VALUE = 14;
/** A longer value, or one of several lines, is set as a block that scrolls. */
const LONG_VALUE = 120;

function valueElement(barcode: Barcode): HTMLElement {
  if (binaryOf(barcode)) return html('p', { class: 'value binary' }, shownText(barcode));
  const lines = barcode.rawValue.split(/\r?\n/);
  const text = lines.map(printable).join('\n');
  if (lines.length === 1 && text.length <= LONG_VALUE) {
    return html('p', { class: text.length > SHORT_VALUE ? 'value long' : 'value' }, text);
  }
  return html('p', { class: 'value block', tabindex: 0, role: 'group', 'aria-label': 'The text' }, text);
}

/** The latest reading in large type, and whatever went wrong with the latest images. */
export class ResultCard {
  readonly #text = byId('result', HTMLElement);
  readonly #actions = byId('result-actions', HTMLElement);
  readonly #problems = byId('problems', HTMLElement);
  readonly #advice = document.createTextNode('');
  readonly #inspect: (picture: Picture, rawValue?: string) => void;

  constructor(inspect: (picture: Picture, rawValue?: string) => void) {
    this.#inspect = inspect;
    this.hasCamera = true;
    this.reset();
  }

  /** Whether the camera works, which decides what an empty card advises. */
  set hasCamera(hasCamera: boolean) {
    this.#advice.textContent = hasCamera
      ? 'Show a code to the camera at any angle, or open an image.'
      : 'Try one of the samples, or open an image.';
  }

  reset(): void {
    this.#say(html('span', { class: 'badge' }, 'Ready'), 'No scan yet', this.#advice);
    this.#actions.replaceChildren();
    this.clearProblems();
  }

  /** The codes of one picture. */
  show(barcodes: Barcode[], picture: Picture): void {
    const [barcode] = barcodes;
    if (!barcode) {
      const badge = html('span', { class: 'badge warning' }, 'Not read');
      this.#say(badge, 'No barcode was read', 'guardbar reports a code only when it is sure of it.');
      this.#actions.replaceChildren(this.#inspectButton('See why', picture));
      return;
    }
    const { rawValue } = barcode;
    const details = detailsOf(barcode).map(([name, value]) =>
      html('div', {}, html('dt', {}, name), html('dd', {}, printable(value))),
    );
    this.#text.replaceChildren(
      html(
        'p',
        { class: 'badges' },
        html('span', { class: 'badge success' }, formatName(barcode)),
        barcodes.length > 1 &&
          html('span', { class: 'badge' }, `and ${barcodes.length - 1} more in the list`),
      ),
      valueElement(barcode),
      html('dl', { class: 'details' }, ...details),
    );
    const actions = [
      copyButton(() => clipboardText(barcode), 'the result', 'primary'),
      this.#inspectButton('How it was read', picture, rawValue),
      openLink(barcode),
      saveButton(barcode),
    ];
    this.#actions.replaceChildren(...actions.filter((action) => action !== undefined));
  }

  addProblem(message: string): void {
    this.#problems.append(html('p', { class: 'notice danger' }, message));
  }

  clearProblems(): void {
    this.#problems.replaceChildren();
  }

  #say(badge: HTMLElement, headline: string, advice: string | Text): void {
    this.#text.replaceChildren(
      html('p', { class: 'badges' }, badge),
      html('p', { class: 'no-value' }, headline),
      html('p', { class: 'muted' }, advice),
    );
  }

  #inspectButton(label: string, picture: Picture, rawValue?: string): HTMLElement {
    const button = html('button', { type: 'button', class: 'button', 'aria-haspopup': 'dialog' }, label);
    button.addEventListener('click', () => this.#inspect(picture, rawValue));
    return button;
  }
}
