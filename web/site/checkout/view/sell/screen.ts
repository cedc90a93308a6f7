import { html } from '../../../shared/dom.js';
import { clearBill, isEmpty, lineWithId } from '../../bill/bill.js';
import { explainPending } from '../../bill/pending.js';
import type { Catalogue } from '../../catalogue/catalogue.js';
import type { Product } from '../../catalogue/product.js';
import { samplesIn } from '../../catalogue/sample.js';
import type { Till } from '../../storage/till.js';
import { fill } from '../parts/controls.js';
import { isDialogOpen } from '../parts/dialog.js';
import { unlockSound } from '../parts/sounds.js';
import { welcome } from '../products/welcome.js';
import type { Screen } from '../router.js';
import { UsbScanner } from '../usb-scanner.js';
import { openBillDiscount, openLineEditor } from './ask.js';
import { type BillActions, billPanel } from './bill-panel.js';
import { camera } from './camera.js';
import { Cashier } from './cashier.js';
import { entry, looksLikeCode } from './entry.js';
import { keyLegend, listenToKeys } from './keys.js';
import { openPayment } from './payment.js';
import { pendingScans } from './pending-scans.js';
import { sampleCodes } from './sample-codes.js';

export function sellScreen(till: Till): Screen {
  // On a touch screen, the focus would bring up a keyboard that covers the bill.
  const returnFocus = () =>
    matchMedia('(pointer: coarse)').matches || typing.field.focus({ preventScroll: true });
  const takeMultiplier = () => typing.takeMultiplier();
  const cashier = new Cashier(till, returnFocus, takeMultiplier);
  const scanner = camera((barcode, sighting) => cashier.scan(barcode, sighting));
  const typing = entry(till, {
    onText: (rawValue, multiplier) =>
      cashier.enter({ rawValue, multiplier, source: looksLikeCode(rawValue) ? 'digits' : 'name' }),
    onProduct: ({ code }, multiplier) => cashier.enter({ rawValue: code, multiplier, source: 'chosen' }),
  });
  const usbScanner = new UsbScanner(till, (rawValue) => {
    // The cashier must see what it did to the bill.
    if (!isDialogOpen()) location.hash = 'sell';
    cashier.scan({ rawValue }, 'new');
  });

  function quickButton(product: Product): HTMLElement {
    const element = html('button', { type: 'button', class: 'button' }, product.name);
    element.onclick = () => {
      returnFocus();
      cashier.enter({ rawValue: product.code, multiplier: takeMultiplier(), source: 'chosen' });
    };
    return element;
  }

  const actions: BillActions = {
    step: (id, step) => cashier.step(id, step),
    remove: (id) => cashier.remove(id),
    typeQuantity: (id, text) => cashier.typeQuantity(id, text),
    edit: (id) => openLineEditor(till, lineWithId(till.state.bill, id), returnFocus),
    discount: () => openBillDiscount(till, returnFocus),
    openPrice: () => cashier.sellAtOpenPrice(),
    leave: returnFocus,
    undo: () => cashier.undo().then(returnFocus),
    clear: () => cashier.change(clearBill).then(returnFocus),
    async pay() {
      // Ends a quantity that is being typed, and waits for changes that are still being stored.
      returnFocus();
      takeMultiplier();
      await till.refresh();
      if (isEmpty(till.state.bill) || isDialogOpen()) return;
      const unsettled = explainPending(till.state.bill);
      if (unsettled) return cashier.refuse(unsettled);
      cashier.say();
      openPayment(till, cashier, panel.showFinished, returnFocus);
    },
  };
  const pending = pendingScans(till, cashier, returnFocus);
  const panel = billPanel(till, actions, pending.element);

  // A count that waits for its product ends with the bill, whichever tab finished or cleared that.
  let wasEmpty = isEmpty(till.state.bill);
  till.addEventListener('change', () => {
    if (!wasEmpty && isEmpty(till.state.bill)) takeMultiplier();
    wasEmpty = isEmpty(till.state.bill);
  });
  listenToKeys(typing.field, {
    stepLatest: (step) => usbScanner.unlessScanning(() => cashier.step(undefined, step)),
    removeLatest: () => cashier.remove(),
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
      pending.render();
      panel.render();
      const { catalogue } = till.state;
      if (catalogue === shownCatalogue) return;
      shownCatalogue = catalogue;
      fill(above, catalogue.products.length === 0 && welcome(till));
      fill(
        below,
        samplesIn(catalogue).length > 0 &&
          sampleCodes(till, (rawValue) => cashier.enter({ rawValue, multiplier: takeMultiplier() })),
      );
      fill(buttons, ...catalogue.products.filter(({ hasButton }) => hasButton).map(quickButton));
    },
    enter() {
      scanner.resume();
      returnFocus();
    },
    leave: () => cashier.say(),
  };
}
