import type { Barcode } from 'guardbar';
import { formatName, printable } from '../shared/barcode-text.js';
import { copyButton } from '../shared/copy-button.js';
import { byId, html } from '../shared/dom.js';
import { binaryOf, byteCount, clipboardText, shownText } from '../shared/payload.js';

/** Of a value, in the name of its button. */
const SPOKEN_LENGTH = 60;

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

/** What makes a spreadsheet take a pasted cell for a formula, or for the start of a quoted one. */
const ACTIVE_CELL = /^\s*[=+\-@"]/;

/** One line that stays one cell of text in a spreadsheet, which is where a list is pasted. */
function asLine(value: string): string {
  const line = printable(value);
  return ACTIVE_CELL.test(line) ? `'${line}` : line;
}

/** Every scan since the page was opened, newest first. */
export class ScanHistory {
  readonly #list = byId('history', HTMLOListElement);
  readonly #actions = byId('history-actions', HTMLElement);
  #values: string[] = [];

  constructor() {
    const allLines = () => this.#values.map(asLine).join('\n');
    this.#actions.prepend(copyButton(allLines, 'scans', 'small', 'Copy all'));
    byId('history-clear', HTMLButtonElement).addEventListener('click', () => {
      this.#values = [];
      this.#list.replaceChildren();
      this.#updateHeader();
      byId('history-title', HTMLElement).focus(); // The button has just gone.
    });
  }

  add(barcode: Barcode): void {
    const { addOn } = barcode;
    const [binary, shown, value] = [binaryOf(barcode), shownText(barcode), clipboardText(barcode)];
    const facts = [
      formatName(barcode),
      addOn && `add-on ${addOn}`,
      binary && byteCount(binary),
      clock.format(),
    ];
    this.#values.push(value);
    this.#list.prepend(
      html(
        'li',
        {},
        html('span', { class: 'value' }, shown),
        html('small', { class: 'muted' }, facts.filter(Boolean).join(' · ')),
        copyButton(() => value, shown.slice(0, SPOKEN_LENGTH), 'small quiet'),
      ),
    );
    this.#list.scrollTop = 0;
    this.#updateHeader();
  }

  #updateHeader(): void {
    const count = this.#values.length;
    byId('history-count', HTMLElement).textContent = String(count);
    byId('history-empty', HTMLElement).hidden = count > 0;
    this.#actions.hidden = count === 0;
  }
}
