import { type Barcode, GuardbarError } from 'guardbar';
import { parseGs1 } from 'guardbar/gs1';
import { formatName, printable } from '../shared/barcode-text.js';
import { copyButton } from '../shared/copy-button.js';
import { byId, html } from '../shared/dom.js';
import type { Picture } from './picture.js';

type Detail = [name: string, value: string];

const GS1_SYMBOLOGIES = [']C1', ']e0'];
/** The longest value that fits one line in large type: a GTIN-14. */
const SHORT_VALUE = 14;

function gs1Details(rawValue: string): Detail[] {
  try {
    return parseGs1(rawValue).map(({ ai, title, value, date, amount, unit }) => [
      `(${ai}) ${title}`,
      date ?? (unit ? `${amount} ${unit}` : String(amount ?? value)),
    ]);
  } catch (error) {
    if (!(error instanceof GuardbarError)) throw error;
    return [['GS1 data', error.message]];
  }
}

function detailsOf({ format, rawValue, symbologyIdentifier, gtin, addOn }: Barcode): Detail[] {
  // A plain DataBar is marked as GS1 too, but its value is a bare GTIN.
  if (format !== 'databar' && GS1_SYMBOLOGIES.includes(symbologyIdentifier)) return gs1Details(rawValue);
  const details: Detail[] = [];
  if (addOn) details.push(['Add-on', addOn]);
  if (gtin) details.push(['GTIN', gtin]);
  return details;
}

/** The latest reading in large type, and whatever went wrong with the latest images. */
export class ResultCard {
  readonly #text = byId('result', HTMLElement);
  readonly #actions = byId('result-actions', HTMLElement);
  readonly #problems = byId('problems', HTMLElement);
  readonly #inspect: (picture: Picture, rawValue?: string) => void;

  constructor(inspect: (picture: Picture, rawValue?: string) => void) {
    this.#inspect = inspect;
    this.reset();
  }

  reset(): void {
    this.#say(
      html('span', { class: 'badge' }, 'Ready'),
      'No scan yet',
      'Show a product to the camera at any angle, or open an image.',
    );
    this.#actions.replaceChildren();
    this.clearProblems();
  }

  /** The codes of one picture. */
  show(barcodes: Barcode[], picture: Picture): void {
    const [barcode] = barcodes;
    if (!barcode) {
      const badge = html('span', { class: 'badge warning' }, 'Not read');
      this.#say(badge, 'No barcode was read', 'guardbar reports a number only when it is sure of it.');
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
      html('p', { class: rawValue.length > SHORT_VALUE ? 'value long' : 'value' }, printable(rawValue)),
      html('dl', { class: 'details' }, ...details),
    );
    this.#actions.replaceChildren(
      copyButton(() => rawValue, 'the result', 'primary'),
      this.#inspectButton('How it was read', picture, rawValue),
    );
  }

  addProblem(message: string): void {
    this.#problems.append(html('p', { class: 'notice danger' }, message));
  }

  clearProblems(): void {
    this.#problems.replaceChildren();
  }

  #say(badge: HTMLElement, headline: string, advice: string): void {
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
