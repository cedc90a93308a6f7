import { type Child, html } from '../../../shared/dom.js';
import { addItem, type Bill, type Item } from '../../bill/bill.js';
import { type Entered, type Identified, identify } from '../../bill/identify.js';
import { explainWrongCheckDigit, hasWrongCheckDigit } from '../../catalogue/codes.js';
import type { Snapshot, Till } from '../../storage/till.js';
import { TillError } from '../../till-error.js';
import { button, fill } from '../parts/controls.js';
import { isDialogOpen } from '../parts/dialog.js';
import { notice, showFailure } from '../parts/messages.js';
import { openProductEditor } from '../products/editor.js';
import { looksLikeCode } from './entry.js';
import { play, type SoundName } from './sounds.js';

/** Turns what is scanned or typed into changes to the bill, and answers each with a sound and a line of text. */
export class Cashier {
  readonly messages = html('div', { class: 'messages', role: 'status' });
  readonly #till: Till;
  readonly #returnFocus: () => void;

  constructor(till: Till, returnFocus: () => void) {
    this.#till = till;
    this.#returnFocus = returnFocus;
  }

  /** Resolves with whether the change was stored. */
  async change(change: (bill: Bill, state: Snapshot) => Bill): Promise<boolean> {
    try {
      await this.#till.changeBill(change);
      this.say();
      return true;
    } catch (error) {
      if (error instanceof TillError) this.#refuse(error.message);
      else {
        this.#play('refused');
        this.say();
        showFailure(error);
      }
      return false;
    }
  }

  /** The beep means that the line is on the disk. */
  async add(item: Item): Promise<void> {
    if (await this.change((bill) => addItem(bill, item))) this.#confirm(item);
  }

  /** The camera keeps running behind a dialog: once paused, it would take a product left in view for a new one. */
  scan(barcode: Entered): void {
    if (isDialogOpen()) this.#refuse(`${barcode.rawValue} was not added, as a dialog was open.`);
    else this.enter(barcode, false);
  }

  async enter(entered: Entered, isTyped = true): Promise<void> {
    let found: Identified | undefined;
    // The product is looked up in the same transaction, so its price is the stored one whatever another tab did.
    const isStored = await this.change((bill, { catalogue, settings }) => {
      found = identify(entered, catalogue, settings);
      const [item, other] = found.items;
      return item && !other ? addItem(bill, item) : bill;
    });
    if (!isStored || !found) return;
    const [item, other] = found.items;
    if (other) this.#askWhich(found.items);
    else if (item) this.#confirm(item);
    else this.#offerToAdd(entered, found, isTyped && !looksLikeCode(entered.rawValue));
  }

  say(message?: Child): void {
    if (this.messages.contains(document.activeElement)) this.#returnFocus();
    fill(this.messages, message);
  }

  #confirm(item: Item): void {
    this.#play('added');
    this.say(notice('success', `Added ${item.name}`));
  }

  #refuse(text: string, ...actions: Child[]): void {
    this.#play('refused');
    this.say(notice('warning', text, ...actions));
  }

  #askWhich(items: Item[]): void {
    const choices = items.map((item) => button(item.name, () => this.add(item), 'small'));
    this.#refuse('Two products have these digits. Which is it?', ...choices);
  }

  #offerToAdd(entered: Entered, { code, needsScaleRule }: Identified, isName: boolean): void {
    if (!entered.gtin && hasWrongCheckDigit(code)) {
      this.#refuse(explainWrongCheckDigit(code));
      return;
    }
    const add = () =>
      openProductEditor(this.#till, {
        draft: isName ? { name: entered.rawValue } : { code },
        saveLabel: 'Save and add to bill',
        // A scale's label must be read again for its price or weight.
        onSaved: (product) => this.enter(product.code === code ? entered : { rawValue: product.code }),
        onClose: this.#returnFocus,
      });
    const advice = needsScaleRule ? ' If this label is from your scale, add a rule for it in Settings.' : '';
    const text = isName
      ? `No product is called “${entered.rawValue}”.`
      : `Unknown product: ${code}.${advice}`;
    this.#refuse(text, button('Add product', add, 'small', 'plus'));
  }

  #play(sound: SoundName): void {
    if (this.#till.state.settings.sound) play(sound);
  }
}
