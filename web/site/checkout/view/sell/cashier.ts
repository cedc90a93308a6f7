import { type Child, html } from '../../../shared/dom.js';
import { addQuantity, type Bill, markExpired, type Quantity, setQuantity } from '../../bill/bill.js';
import { hold, release } from '../../bill/held.js';
import { type Entered, type Identified, identify, type Offer } from '../../bill/identify.js';
import type { Sighting } from '../../bill/in-view.js';
import { localDay } from '../../bill/sale.js';
import { isBarcode, typedQuantity } from '../../bill/typed.js';
import { explainWrongCheckDigit, hasWrongCheckDigit } from '../../catalogue/codes.js';
import type { Snapshot, Till } from '../../storage/till.js';
import { Doubt, TillError } from '../../till-error.js';
import { button, fill } from '../parts/controls.js';
import { confirmThen, isDialogOpen, warnInDialog } from '../parts/dialog.js';
import { notice, showFailure } from '../parts/messages.js';
import { play } from '../parts/sounds.js';
import { openProductEditor } from '../products/editor.js';
import { dayName } from '../sales/receipt.js';
import { askOpenPrice, askWeight } from './ask.js';

export interface Order {
  /** What stood before the `*`. */
  multiplier?: string;
  /** The held scan that this sale settles. */
  releases?: string;
  lastDay?: string | undefined;
  isSure?: boolean;
}

type Source = 'scanned' | 'digits' | 'name';

const isPast = (day: string | undefined): day is string => day !== undefined && day < localDay(new Date());

/** Turns what is scanned or typed into changes to the bill, and answers each with a sound and a line of text. */
export class Cashier {
  readonly messages = html('div', { class: 'messages', role: 'status' });
  readonly #till: Till;
  readonly #returnFocus: () => void;

  constructor(till: Till, returnFocus: () => void) {
    this.#till = till;
    this.#returnFocus = returnFocus;
  }

  /** Resolves with whether the change was stored. `ifSure` runs if it was doubted, and the cashier confirms it. */
  async change(change: (bill: Bill, state: Snapshot) => Bill, ifSure?: () => unknown): Promise<boolean> {
    try {
      await this.#till.changeBill(change);
      this.say();
      return true;
    } catch (error) {
      if (error instanceof Doubt && ifSure) {
        play('refused');
        confirmThen('Please check', error.message, 'Yes, it is right', ifSure, this.#returnFocus);
      } else if (error instanceof TillError) this.refuse(error.message);
      else {
        play('refused');
        this.say();
        showFailure(error);
      }
      return false;
    }
  }

  typeQuantity(id: number, text: string, isSure = false): Promise<unknown> {
    if (isBarcode(text)) return this.enter({ rawValue: text });
    return this.change(
      (bill, state) => setQuantity(bill, id, typedQuantity(text, { ...state, isSure })),
      () => this.typeQuantity(id, text, true),
    );
  }

  /** The beep means that the line is on the disk. */
  async sell(offer: Offer, order: Order = {}): Promise<void> {
    if (offer.needs) return this.#ask(offer, order);
    const again = () => this.sell(offer, { ...order, isSure: true });
    if (await this.change((bill, state) => this.#add(bill, state, offer, order), again))
      this.#confirm(offer, order);
  }

  /**
   * A code from the camera or a USB scanner. The camera keeps running behind a dialog: once paused, it would take a
   * product left in view for a new one. `takeMultiplier` is called only if the scan is a sale.
   */
  scan(entered: Entered, sighting: Sighting, takeMultiplier: () => string): void {
    const found = this.#peek(entered);
    const name = found?.items[0]?.name ?? found?.code ?? entered.rawValue;
    if (found?.isIgnored && entered.format) return;
    const add = button('Add it', () => this.enter(entered), 'small', 'plus');
    const isUnknown = found?.items.length === 0;
    if (
      sighting !== 'new' &&
      isUnknown &&
      this.#till.state.bill.held?.some(({ code }) => code === found.code)
    )
      return;
    if (sighting === 'second-code' && !isUnknown) this.#checkDate(found);
    else if (sighting === 'left-in-view') {
      this.say(notice('warning', `${name} was already in view, so it was not added again.`, add));
    } else if (isDialogOpen()) {
      const text = `${name} was scanned while a dialog was open, and was not added.`;
      this.refuse(text, add);
      warnInDialog(text);
    } else this.enter(entered, { multiplier: takeMultiplier() });
  }

  /** A name that finds nothing, or typed digits that fail their check, were mistyped. Anything else is held. */
  async enter(entered: Entered, request: Order = {}, source: Source = 'scanned'): Promise<void> {
    const { rawValue, gtin } = entered;
    let found: Identified | undefined;
    let order = request;
    let isMistyped = false;
    // The product is looked up in the same transaction, so its price is the stored one whatever another tab did.
    const isStored = await this.change(
      (bill, state) => {
        found = identify(entered, state.catalogue, state.settings);
        order = { releases: rawValue, ...request, lastDay: found.lastDay };
        const [item, other] = found.items;
        if (item && !other) return item.needs ? bill : this.#add(bill, state, item, order);
        isMistyped = !item && (source === 'name' || (source === 'digits' && hasWrongCheckDigit(found.code)));
        if (isMistyped || found.isIgnored) return bill;
        return hold(bill, {
          code: found.code,
          rawValue,
          ...(gtin && { gtin }),
          multiplier: request.multiplier ?? '',
        });
      },
      () => this.enter(entered, { ...request, isSure: true }, source),
    );
    if (!isStored || !found) return;
    const [item, other] = found.items;
    if (other) this.refuse('Two products have these digits. Choose on the bill which it is.');
    else if (item?.needs) this.#ask(item, order);
    else if (item) this.#confirm(item, order);
    else if (found.isIgnored) this.say(notice('warning', 'That code names no product.'));
    else if (!isMistyped) this.refuse(`${found.code} is not in the catalogue.`);
    else if (source === 'name') this.#offerToAdd(rawValue);
    else this.refuse(explainWrongCheckDigit(found.code));
  }

  /** For goods that the catalogue does not list. */
  sellAtOpenPrice(code = '', order: Order = {}): void {
    this.#ask({ code, name: '', manufacturer: '', price: 0, weight: null, needs: 'open-price' }, order);
  }

  say(message?: Child): void {
    if (this.messages.contains(document.activeElement)) this.#returnFocus();
    fill(this.messages, message);
  }

  refuse(text: string, ...actions: Child[]): void {
    play('refused');
    this.say(notice('warning', text, ...actions));
  }

  #peek(entered: Entered): Identified | undefined {
    const { catalogue, settings } = this.#till.state;
    try {
      return identify(entered, catalogue, settings);
    } catch {
      // Entering it says what is wrong.
      return undefined;
    }
  }

  #add(bill: Bill, state: Snapshot, { needs: _, ...item }: Offer, order: Order): Bill {
    const { multiplier, isSure, lastDay, releases } = order;
    const quantity: Quantity = multiplier ? typedQuantity(multiplier, { ...state, isSure }) : 1;
    const added = addQuantity(release(bill, releases), item, quantity);
    return isPast(lastDay) ? markExpired(added, item.code, lastDay) : added;
  }

  #ask(offer: Offer, order: Order): void {
    const isWeighed = offer.needs === 'weight';
    const add = async (item: Offer, isSure: boolean): Promise<void> => {
      const answered = { ...order, isSure, ...(isWeighed && { multiplier: '' }) };
      await this.#till.changeBill((bill, state) => this.#add(bill, state, item, answered));
      this.#confirm(item, order);
    };
    play('asking');
    if (isWeighed) askWeight(this.#till, offer, order.multiplier ?? '', add, this.#returnFocus);
    else askOpenPrice(this.#till, offer, add, this.#returnFocus);
  }

  #confirm({ name }: Offer, { lastDay }: Order): void {
    if (isPast(lastDay)) this.#warnOfDate(name, lastDay);
    else {
      play('added');
      this.say(notice('success', `Added ${name}`));
    }
  }

  /** The pack has been counted by its EAN-13, and its other code may still tell that it is too old. */
  async #checkDate(found: Identified | undefined): Promise<void> {
    const [item] = found?.items ?? [];
    const lastDay = found?.lastDay;
    if (!item || !isPast(lastDay)) return;
    if (await this.change((bill) => markExpired(bill, item.code, lastDay)))
      this.#warnOfDate(item.name, lastDay);
  }

  #warnOfDate(name: string, lastDay: string): void {
    play('refused');
    this.say(notice('danger', `${name} is past its date: ${dayName(lastDay)}. Check the pack.`));
  }

  #offerToAdd(name: string): void {
    const add = () =>
      openProductEditor(this.#till, {
        draft: { name },
        saveLabel: 'Save and add to bill',
        onSaved: (product) => this.enter({ rawValue: product.code }),
        onClose: this.#returnFocus,
      });
    this.refuse(`No product is called “${name}”.`, button('Add product', add, 'small', 'plus'));
  }
}
