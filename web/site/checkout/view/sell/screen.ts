import { html } from '../../../shared/dom.js';
import { type Bill, clearBill, lineWithId, removeLine, stepQuantity, undo } from '../../bill/bill.js';
import { explainHeld } from '../../bill/held.js';
import { offerOf } from '../../bill/identify.js';
import type { Catalogue } from '../../catalogue/catalogue.js';
import type { Product } from '../../catalogue/product.js';
import { samplesIn } from '../../catalogue/sample.js';
import type { Till } from '../../storage/till.js';
import { fill } from '../parts/controls.js';
import { isDialogOpen } from '../parts/dialog.js';
import { unlockSound } from '../parts/sounds.js';
import { welcome } from '../products/welcome.js';
import type { Screen } from '../router.js';
import { catchUsbScans } from '../usb-scanner.js';
import { openBillDiscount, openLineEditor } from './ask.js';
import { type BillActions, billPanel } from './bill-panel.js';
import { camera } from './camera.js';
import { Cashier } from './cashier.js';
import { entry, looksLikeCode } from './entry.js';
import { heldScans } from './held-scans.js';
import { keyLegend, listenToKeys } from './keys.js';
import { openPayment } from './payment.js';
import { sampleCodes } from './sample-codes.js';

/** More would be slower to look through than typing a name. */
const MOST_BUTTONS = 40;

export function sellScreen(till: Till): Screen {
  // On a touch screen, the focus would bring up a keyboard that covers the bill.
  const returnFocus = () =>
    matchMedia('(pointer: coarse)').matches || typing.field.focus({ preventScroll: true });
  const cashier = new Cashier(till, returnFocus);
  const takeMultiplier = () => typing.takeMultiplier();
  const scanner = camera((barcode, sighting) => cashier.scan(barcode, sighting, takeMultiplier));
  const typing = entry(till, {
    onText: (rawValue, multiplier) =>
      cashier.enter({ rawValue }, { multiplier }, looksLikeCode(rawValue) ? 'digits' : 'name'),
    onProduct: (product, multiplier) => cashier.sell(offerOf(product), { multiplier }),
  });
  catchUsbScans(till, (rawValue) => {
    // The cashier must see what it did to the bill.
    if (!isDialogOpen()) location.hash = 'sell';
    cashier.scan({ rawValue }, 'new', takeMultiplier);
  });

  function quickButton(product: Product): HTMLElement {
    const element = html('button', { type: 'button', class: 'button' }, product.name);
    element.onclick = () => {
      returnFocus();
      cashier.sell(offerOf(product), { multiplier: takeMultiplier() });
    };
    return element;
  }

  const actions: BillActions = {
    step: (id, step) => cashier.change((bill) => stepQuantity(bill, id, step)),
    remove: (id) => cashier.change((bill) => removeLine(bill, id)),
    typeQuantity: (id, text) => cashier.typeQuantity(id, text),
    edit: (id) => openLineEditor(till, lineWithId(till.state.bill, id), returnFocus),
    discount: () => openBillDiscount(till, returnFocus),
    openPrice: () => cashier.sellAtOpenPrice('', { multiplier: takeMultiplier() }),
    leave: returnFocus,
    undo: () => cashier.change(undo).then(returnFocus),
    clear: () => cashier.change(clearBill).then(returnFocus),
    async pay() {
      // Ends a quantity that is being typed, and waits for changes that are still being stored.
      returnFocus();
      await till.refresh();
      if (till.state.bill.lines.length === 0 || isDialogOpen()) return;
      const unsettled = explainHeld(till.state.bill);
      if (unsettled) return cashier.refuse(unsettled);
      cashier.say();
      openPayment(till, panel.showFinished, returnFocus);
    },
  };
  const held = heldScans(till, cashier, returnFocus);
  const panel = billPanel(till, actions, held.element);

  const changeLatest = (change: (bill: Bill, id: number) => Bill) =>
    cashier.change((bill) => (bill.latestId === null ? bill : change(bill, bill.latestId)));
  listenToKeys(typing.field, {
    stepLatest: (step) => changeLatest((bill, id) => stepQuantity(bill, id, step)),
    removeLatest: () => changeLatest(removeLine),
    undo: actions.undo,
    pay: actions.pay,
  });
  for (const gesture of ['click', 'keydown']) addEventListener(gesture, unlockSound, { once: true });

  const above = html('div', { class: 'slot' });
  const below = html('div', { class: 'slot' });
  const buttons = html('div', { class: 'quick-buttons slot', role: 'group', 'aria-label': 'Quick buttons' });
  const counter = html(
    'div',
    { class: 'counter' },
    scanner.element,
    typing.element,
    buttons,
    cashier.messages,
    keyLegend(),
  );
  let shownCatalogue: Catalogue | undefined;

  return {
    title: 'Sell',
    element: html(
      'div',
      { class: 'stack' },
      html('h1', { class: 'visually-hidden' }, 'Sell'),
      above,
      html('div', { class: 'sell' }, counter, panel.element),
      below,
    ),
    render() {
      held.render();
      panel.render();
      const { catalogue } = till.state;
      if (catalogue === shownCatalogue) return;
      shownCatalogue = catalogue;
      fill(above, catalogue.products.length === 0 && welcome(till));
      fill(
        below,
        samplesIn(catalogue).length > 0 &&
          sampleCodes(till, (rawValue) => cashier.enter({ rawValue }, { multiplier: takeMultiplier() })),
      );
      fill(
        buttons,
        ...catalogue.products
          .filter(({ hasButton }) => hasButton)
          .slice(0, MOST_BUTTONS)
          .map(quickButton),
      );
    },
    enter() {
      scanner.resume();
      returnFocus();
    },
  };
}
