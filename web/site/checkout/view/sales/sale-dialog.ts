import { html } from '../../../shared/dom.js';
import { canRefund, canVoid } from '../../bill/reversal.js';
import { type Sale, titleOf } from '../../bill/sale.js';
import type { Till } from '../../storage/till.js';
import { button, row } from '../parts/controls.js';
import { type Dialog, openDialog } from '../parts/dialog.js';
import { notice, showToast } from '../parts/messages.js';
import { receipt, receiptPaper } from './receipt.js';
import { openRefund, openVoid } from './reverse.js';
import { saleActions } from './sale-actions.js';

/** Shows a record's receipt, what has been done to it, and what still can be. */
export async function openSale(till: Till, number: number): Promise<void> {
  const history = await till.history(number);
  if (!history) return showToast(`There is no bill ${number}.`);
  const { sale, voidedBy, refunds } = history;

  function show(other: Pick<Sale, 'number'>): Promise<void> {
    dialog.close();
    return openSale(till, other.number);
  }

  const links = (records: Sale[]) =>
    records.map((record) => button(titleOf(record), () => show(record), 'small'));
  const dialog: Dialog = openDialog({
    title: titleOf(sale),
    look: 'narrow',
    body: [
      voidedBy && notice('warning', 'This has been voided.', ...links([voidedBy])),
      refunds.length > 0 &&
        notice('warning', canRefund(history) ? 'Partly refunded.' : 'Refunded.', ...links(refunds)),
      html(
        'div',
        { class: 'slot' },
        (canRefund(history) || canVoid(history)) &&
          row(
            canRefund(history) && button('Refund…', () => openRefund(till, history, show), 'small', 'undo'),
            canVoid(history) && button('Void…', () => openVoid(till, sale, show), 'small danger', 'close'),
          ),
      ),
      receiptPaper('Receipt', receipt(sale)),
    ],
    closeLabel: 'Close',
    actions: saleActions(till, sale, (work) => dialog.attempt(work)),
  });
}
