import { html } from '../../../shared/dom.js';
import { type Bill, clearBill, removeLine, setTypedQuantity, stepQuantity, undo } from '../../bill/bill.js';
import { itemOf } from '../../bill/identify.js';
import type { Catalogue } from '../../catalogue/catalogue.js';
import { samplesIn } from '../../catalogue/sample.js';
import type { Till } from '../../storage/till.js';
import { fill } from '../parts/controls.js';
import { isDialogOpen } from '../parts/dialog.js';
import { welcome } from '../products/welcome.js';
import type { Screen } from '../router.js';
import { type BillActions, billPanel } from './bill-panel.js';
import { camera } from './camera.js';
import { Cashier } from './cashier.js';
import { entry } from './entry.js';
import { keyLegend, listenToKeys } from './keys.js';
import { openPayment } from './payment.js';
import { sampleCodes } from './sample-codes.js';
import { unlockSound } from './sounds.js';

/** The longest quantity is "999.999". Anything longer was typed by a USB scanner. */
const LONGEST_QUANTITY = 7;

export function sellScreen(till: Till): Screen {
  // On a touch screen, the focus would bring up a keyboard that covers the bill.
  const returnFocus = () =>
    matchMedia('(pointer: coarse)').matches || typing.field.focus({ preventScroll: true });
  const cashier = new Cashier(till, returnFocus);
  const scanner = camera((barcode) => cashier.scan(barcode));
  const enter = (rawValue: string) => cashier.enter({ rawValue });
  const typing = entry(till, { onCode: enter, onProduct: (product) => cashier.add(itemOf(product)) });

  const actions: BillActions = {
    step: (id, step) => cashier.change((bill) => stepQuantity(bill, id, step)),
    remove: (id) => cashier.change((bill) => removeLine(bill, id)),
    typeQuantity(id, text) {
      if (text.length > LONGEST_QUANTITY) enter(text);
      else cashier.change((bill, { settings }) => setTypedQuantity(bill, id, text, settings.weightUnit));
    },
    leave: returnFocus,
    undo: () => cashier.change(undo).then(returnFocus),
    clear: () => cashier.change(clearBill).then(returnFocus),
    async pay() {
      // Ends a quantity that is being typed, and waits for changes that are still being stored.
      returnFocus();
      await till.refresh();
      if (till.state.bill.lines.length === 0 || isDialogOpen()) return;
      cashier.say();
      openPayment(till, panel.showFinished, returnFocus);
    },
  };
  const panel = billPanel(till, actions);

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
  const counter = html(
    'div',
    { class: 'counter' },
    scanner.element,
    typing.element,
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
      panel.render();
      const { catalogue } = till.state;
      if (catalogue === shownCatalogue) return;
      shownCatalogue = catalogue;
      fill(above, catalogue.products.length === 0 && welcome(till));
      fill(below, samplesIn(catalogue).length > 0 && sampleCodes(till, enter));
    },
    enter() {
      scanner.resume();
      returnFocus();
    },
  };
}
