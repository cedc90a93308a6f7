import { type Child, html } from '../../../shared/dom.js';
import { type Bill, lineWithId, markExpired, type PendingScan, setQuantity, undo } from '../../bill/bill.js';
import type { Entered, Offer } from '../../bill/identify.js';
import type { Sighting } from '../../bill/in-view.js';
import { pendingWithId, removeEntry, setPendingCount, settlePending, stepEntry } from '../../bill/pending.js';
import { doubtFreeGoods } from '../../bill/pricing.js';
import { isPast, lookUp, type Order, type Outcome, type Scan, sell, takeScan } from '../../bill/scanning.js';
import { isBarcode, type Typing, typedLineQuantity, typedQuantity, weightText } from '../../bill/typed.js';
import type { Till } from '../../storage/till.js';
import { Doubt, TillError } from '../../till-error.js';
import { button, fill } from '../parts/controls.js';
import { confirmThen, isDialogOpen, warnInDialog } from '../parts/dialog.js';
import { notice, showFailure } from '../parts/messages.js';
import { play } from '../parts/sounds.js';
import { openProductEditor } from '../products/editor.js';
import { dayName } from '../sales/receipt.js';
import { askOpenPrice, askWeight } from './ask.js';

type Change = (bill: Bill, typing: Typing) => Bill;

const unlisted = (code: string): Offer => ({
  code,
  name: '',
  manufacturer: '',
  price: 0,
  weight: null,
  needs: 'open-price',
});

/** Turns what is scanned or typed into changes to the bill, and answers each with a sound and a line of text. */
export class Cashier {
  readonly messages = html('div', { class: 'messages', role: 'status' });
  readonly #till: Till;
  readonly #returnFocus: () => void;
  /** Gives the "3" of a "3*" that waits for a product, and uses it up. */
  readonly #takeMultiplier: () => string;

  constructor(till: Till, returnFocus: () => void, takeMultiplier: () => string) {
    this.#till = till;
    this.#returnFocus = returnFocus;
    this.#takeMultiplier = takeMultiplier;
  }

  /** `onStored` runs once the change is on the disk. One that is doubted is made if the cashier confirms it. */
  async change(change: Change, onStored: () => void = () => this.say(), isSure = false): Promise<void> {
    try {
      await this.#till.changeBill((bill, state) => change(bill, { ...state, isSure }));
    } catch (error) {
      if (error instanceof Doubt) this.#check(error.message, () => this.change(change, onStored, true));
      else if (error instanceof TillError) this.refuse(error.message);
      else {
        play('refused');
        this.say();
        showFailure(error);
      }
      return;
    }
    onStored();
  }

  /** These three act on a line or on a pending scan. Without an id, on the latest. */
  step(id: number | undefined, step: number): Promise<void> {
    return this.#changeEntry(id, (bill, entry) => stepEntry(bill, entry, step));
  }

  remove(id?: number): Promise<void> {
    return this.#changeEntry(id, removeEntry);
  }

  typeQuantity(id: number, text: string): Promise<void> {
    if (isBarcode(text)) return this.enter({ rawValue: text });
    return this.#changeEntry(id, (bill, _, typing) => {
      if (!pendingWithId(bill, id))
        return setQuantity(bill, id, typedLineQuantity(text, lineWithId(bill, id), typing));
      const count = typedQuantity(text, typing);
      if (typeof count !== 'number') throw new TillError('This counts packs, so it is a whole number.');
      return setPendingCount(bill, id, count);
    });
  }

  undo(): Promise<void> {
    let action: string | undefined;
    return this.change(
      (bill) => {
        action = bill.undo.at(-1)?.action;
        return undo(bill);
      },
      () => this.say(notice('success', `Undid ${action}`)),
    );
  }

  /**
   * A code from the camera or a USB scanner. The camera keeps running behind a dialog: once paused, it would take a
   * product left in view for a new one.
   */
  scan({ rawValue, gtin, format }: Entered, sighting: Sighting): void {
    const entered = { rawValue, gtin, format };
    const { state } = this.#till;
    const { items, code, isIgnored, lastDay } = lookUp(entered, state);
    const [offer] = items;
    if (isIgnored && format) return;
    if (sighting === 'new')
      this.enter({
        ...entered,
        multiplier: isIgnored ? '' : this.#takeMultiplier(),
        mustWait: isDialogOpen(),
      });
    else if (sighting === 'second-code') this.#checkDate(offer, lastDay);
    else if (!state.bill.pending.some((scan) => scan.rawValue === rawValue)) {
      const add = button('Add it', () => this.enter(entered), 'small', 'plus');
      this.say(
        notice('warning', `${offer?.name ?? code} was already in view, so it was not added again.`, add),
      );
    }
  }

  /** The product is looked up in the same transaction, so its price is the stored one whatever another tab did. */
  enter(scan: Scan, confirmedId?: number): Promise<void> {
    let outcome: Outcome;
    const take = (bill: Bill, typing: Typing): Bill => {
      const taken = takeScan(bill, scan, typing);
      outcome = taken.outcome;
      return taken.bill;
    };
    const answer = () => this.#answer(outcome, scan);
    return confirmedId === undefined
      ? this.change(take, answer)
      : this.change(
          (bill, typing) => settlePending(bill, confirmedId, 1, (rest) => take(rest, typing)),
          answer,
          true,
        );
  }

  /** Sells a pending scan as `offer`, after asking for what that needs. A `3*` that waits goes before the scan's count. */
  async settle(id: number, offer: Offer, lastDay?: string, scan = this.#pending(id)): Promise<void> {
    if (!scan) return;
    const { count, weight } = scan;
    const isWeighed = offer.needs === 'weight';
    const multiplier = this.#takeMultiplier();
    // Each pack has a weight of its own.
    const packs = isWeighed || weight ? 1 : count;
    const sold = (bill: Bill, item: Offer, order: Order): Bill =>
      settlePending(bill, id, packs, (rest) => sell(rest, item, { ...order, lastDay }));
    if (!offer.needs) {
      const change: Change = (bill, typing) => {
        const quantity = multiplier ? typedQuantity(multiplier, typing) : (weight ?? count);
        return sold(bill, offer, { quantity, isSure: typing.isSure });
      };
      return this.change(change, () => this.#confirm(offer, lastDay));
    }

    play('asking');
    (isWeighed ? askWeight : askOpenPrice)(this.#till, offer, {
      quantity: multiplier || (weight ? weightText(weight.thousandths) : isWeighed ? '' : String(count)),
      add: (item, order) => this.#store((bill) => sold(bill, item, order), item, lastDay),
      onClose: this.#returnFocus,
    });
  }

  settleUnlisted(id: number, code: string, lastDay?: string): Promise<void> {
    return this.settle(id, unlisted(code), lastDay);
  }

  /** Adds the product of a pending scan to the catalogue, and then to the bill. */
  listAndSettle(id: number, code: string): void {
    const scan = this.#pending(id);
    if (!scan) return;
    this.#addProduct({ code }, (saved) => {
      // A scale's label must be read again for its price or weight.
      const { items, lastDay } = lookUp(saved === code ? scan : { rawValue: saved }, this.#till.state);
      if (items[0]) this.settle(id, items[0], lastDay, scan);
    });
  }

  /** For goods that were not scanned, and that the catalogue does not list. */
  sellAtOpenPrice(): void {
    play('asking');
    askOpenPrice(this.#till, unlisted(''), {
      quantity: this.#takeMultiplier() || '1',
      add: (item, order) => this.#store((bill) => sell(bill, item, order), item),
      onClose: this.#returnFocus,
    });
  }

  say(message?: Child): void {
    if (this.messages.contains(document.activeElement)) this.#returnFocus();
    fill(this.messages, message);
  }

  /** It is said in the dialog, where one is open, and then goes with it. */
  refuse(text: string, ...actions: Child[]): void {
    play('refused');
    if (isDialogOpen()) warnInDialog(text);
    this.say(!isDialogOpen() && notice('warning', text, ...actions));
  }

  #pending(id: number): PendingScan | undefined {
    return pendingWithId(this.#till.state.bill, id);
  }

  #changeEntry(
    id: number | undefined,
    change: (bill: Bill, id: number, typing: Typing) => Bill,
  ): Promise<void> {
    // The latest entry is fixed here, as another may have come by the time that a doubt is confirmed.
    let entry: number | null | undefined = id;
    return this.change((bill, typing) => {
      entry ??= bill.latestId;
      const after = entry === null ? bill : change(bill, entry, typing);
      if (!typing.isSure) doubtFreeGoods(bill, after, typing.settings.currency);
      return after;
    });
  }

  #answer(outcome: Outcome, scan: Scan): void {
    if (outcome.kind === 'added') this.#confirm(outcome.offer, outcome.lastDay);
    else if (outcome.kind === 'asking') {
      this.say();
      // The scan before this one may just have opened its own.
      if (isDialogOpen()) this.refuse(`${outcome.offer.name} waits on the bill.`);
      else this.settle(outcome.id, outcome.offer, outcome.lastDay);
    } else if (outcome.kind === 'doubted' && !scan.mustWait)
      this.#check(outcome.message, () => this.enter(scan, outcome.id));
    else if (outcome.kind === 'no-such-name') {
      const add = () =>
        this.#addProduct({ name: scan.rawValue }, (rawValue) =>
          this.enter({ rawValue, source: 'chosen', multiplier: scan.multiplier }),
        );
      this.refuse(outcome.message, button('Add product', add, 'small', 'plus'));
    } else this.refuse(outcome.message);
  }

  #addProduct(draft: { code: string } | { name: string }, then: (code: string) => void): void {
    let saved: string | undefined;
    openProductEditor(this.#till, {
      draft,
      saveLabel: 'Save and add to bill',
      onSaved: ({ code }) => {
        saved = code;
      },
      onClose: () => {
        this.#returnFocus();
        if (saved !== undefined) then(saved);
      },
    });
  }

  #check(question: string, ifSure: () => unknown): void {
    let isSure = false;
    const agree = () => {
      isSure = true;
    };
    play('refused');
    // What follows may open a dialog of its own, or refuse, so it waits until this one has closed.
    confirmThen('Please check', question, 'Yes, it is right', agree, () => {
      this.#returnFocus();
      if (isSure) ifSure();
    });
  }

  /** From a dialog, which shows a failure itself. */
  async #store(change: (bill: Bill) => Bill, item: Offer, lastDay?: string): Promise<void> {
    await this.#till.changeBill(change);
    this.#confirm(item, lastDay);
  }

  /** The beep means that the line is on the disk. */
  #confirm({ name }: Offer, lastDay: string | undefined): void {
    if (isPast(lastDay)) this.#warnOfDate(name, lastDay);
    else {
      play('added');
      this.say(notice('success', `Added ${name}`));
    }
  }

  /** The pack has been counted by its EAN-13, and its other code may still tell that it is too old. */
  #checkDate(offer: Offer | undefined, lastDay: string | undefined): void {
    if (!offer || !isPast(lastDay)) return;
    this.change(
      (bill) => markExpired(bill, offer.code, lastDay),
      () => this.#warnOfDate(offer.name, lastDay),
    );
  }

  #warnOfDate(name: string, lastDay: string): void {
    play('refused');
    this.say(notice('danger', `${name} is past its date: ${dayName(lastDay)}. Check the pack.`));
  }
}
