import { html } from '../../../shared/dom.js';
import { totalOf } from '../../bill/bill.js';
import { cashDue, likelyCash, type Payment, parseCashGiven, type Sale } from '../../bill/sale.js';
import { decimalText, formatMoney, type MinorUnits } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, field, input, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';

/** Takes the cash or the card. The sum follows the bill, which another tab may still change. */
export function openPayment(till: Till, onFinished: (sale: Sale) => void, onClose: () => void): void {
  const due = html('strong', { class: 'numeric' });
  const rounding = html('p', { class: 'muted' });
  const cash = input({ class: 'input large numeric', inputmode: 'decimal', autofocus: true });
  const notes = html('div', { class: 'notes' });
  const changeLabel = html('span');
  const change = html('output', { class: 'numeric', 'aria-label': 'Change' });
  let asked = { amount: 0, revision: -1 };

  const money = (amount: MinorUnits): string => formatMoney(amount, till.state.settings.currency);
  const given = (): MinorUnits => parseCashGiven(cash.value, asked.amount, till.state.settings.currency);

  function showChange(): void {
    let difference: MinorUnits | undefined;
    try {
      difference = given() - asked.amount;
    } catch {
      // Half typed. Submitting it says what is wrong.
    }
    const isShort = difference !== undefined && difference < 0;
    changeLabel.textContent = change.ariaLabel = isShort ? 'Still to pay' : 'Change';
    change.value = difference === undefined ? '–' : money(Math.abs(difference));
    change.classList.toggle('short', isShort);
  }

  function offer(amount: MinorUnits): HTMLElement {
    return button(money(amount), () => {
      cash.value = decimalText(amount, till.state.settings.currency.decimals);
      cash.focus();
      showChange();
    });
  }

  function render(): void {
    const { bill, settings } = till.state;
    if (bill.lines.length === 0) dialog.close();
    const total = totalOf(bill.lines);
    asked = { amount: cashDue(total, settings.smallestCoin), revision: bill.revision };
    due.textContent = money(asked.amount);
    rounding.textContent = `Rounded for cash. By card it is ${money(total)}.`;
    rounding.hidden = asked.amount === total;
    cash.placeholder = decimalText(asked.amount, settings.currency.decimals);
    notes.replaceChildren(...likelyCash(asked.amount, settings.currency).map(offer));
    showChange();
  }

  const finish = async (payment: Payment): Promise<void> =>
    onFinished(await till.finishSale(payment, asked.revision));
  const dialog = openDialog({
    title: 'Finish sale',
    look: 'narrow',
    body: [
      html('p', { class: 'sum' }, html('span', {}, 'To pay'), due),
      rounding,
      field('Cash given', cash, 'Leave it empty for the exact amount.'),
      notes,
      html('p', { class: 'sum change' }, changeLabel, change),
    ],
    actions: [
      button('Paid by card', () => dialog.attempt(() => finish({ method: 'card' }))),
      submitButton('Paid in cash'),
    ],
    onSubmit() {
      // So that what is typed next replaces an amount that is refused.
      cash.select();
      return finish({ method: 'cash', given: given() });
    },
    onClose() {
      till.removeEventListener('change', render);
      onClose();
    },
  });
  cash.oninput = showChange;
  till.addEventListener('change', render);
  render();
}
