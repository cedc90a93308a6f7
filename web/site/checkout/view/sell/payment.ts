import { html } from '../../../shared/dom.js';
import { amountDue, priceBill } from '../../bill/pricing.js';
import { cashDue, likelyCash, type Payment, type Sale } from '../../bill/sale.js';
import { typedCardPart, typedCash } from '../../bill/typed.js';
import { formatMoney, type MinorUnits, typedText } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, field, input, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';
import type { Cashier } from './cashier.js';
import { pendingScans } from './pending-scans.js';

/** Takes cash, a card, or some of each. The sum follows the bill, to which a late scan or another tab may still add. */
export function openPayment(
  till: Till,
  cashier: Cashier,
  onFinished: (sale: Sale) => void,
  onClose: () => void,
): void {
  const dueLabel = html('span');
  const due = html('strong', { class: 'numeric' });
  const remark = html('p', { class: 'muted' });
  const cash = input({ class: 'input large numeric', inputmode: 'decimal', autofocus: true });
  const card = input({ class: 'input large numeric', inputmode: 'decimal' });
  const cardField = field('Part paid by card', card, 'The rest is paid in cash.');
  const notes = html('div', { class: 'notes' });
  const changeLabel = html('span');
  const change = html('output', { class: 'numeric', 'aria-label': 'Change' });
  const cashRemark = html('p', { class: 'muted' });
  const pending = pendingScans(till, cashier, () => cash.focus());
  const byCard = button('Paid by card', () => dialog.attempt((isSure) => finish(cardPayment(isSure))));
  const inCash = submitButton('Paid in cash');
  const split = button('Split cash and card', startSplit, 'quiet small');
  const takingCash = html(
    'div',
    { class: 'stack tight' },
    cardField,
    field('Cash given', cash, 'Leave it empty for the exact amount.'),
    notes,
    html('p', { class: 'sum change' }, changeLabel, change),
    cashRemark,
    split,
  );
  let asked = { sum: 0, revision: -1 };
  cardField.hidden = true;

  const money = (amount: MinorUnits): string => formatMoney(amount, till.state.settings.currency);
  const typed = (amount: MinorUnits): string => typedText(amount, till.state.settings.currency.decimals);
  const cardPart = (isSure: boolean): MinorUnits =>
    card.value.trim() === '' ? 0 : typedCardPart(card.value, { ...till.state, isSure });
  const cashPart = (): MinorUnits => cashDue(asked.sum - cardPart(true), till.state.settings.smallestCoin);
  const given = (isSure: boolean): MinorUnits =>
    asked.sum < 0 ? cashPart() : typedCash(cash.value, cashPart(), { ...till.state, isSure });

  function cashPayment(isSure: boolean): Payment {
    const onCard = cardPart(isSure);
    return onCard === 0
      ? { method: 'cash', given: given(isSure) }
      : { method: 'split', card: onCard, given: given(isSure) };
  }

  /** Cash that was typed and falls short is in the drawer, so the card pays only the rest. */
  function cardPayment(isSure: boolean): Payment {
    const inHand = cash.value.trim() === '' ? 0 : given(isSure);
    return inHand > 0 && inHand < cashPart()
      ? { method: 'split', card: asked.sum - inHand, given: inHand }
      : { method: 'card' };
  }

  /** Nothing while it is half typed. Submitting it says what is wrong. */
  function tentative(read: () => MinorUnits): MinorUnits | undefined {
    try {
      return read();
    } catch {
      return undefined;
    }
  }

  function showChange(): void {
    const difference = tentative(() => given(true) - cashPart());
    const isShort = difference !== undefined && difference < 0;
    changeLabel.textContent = change.ariaLabel = isShort ? 'Still to pay' : 'Change';
    // The card takes the exact rest, and this is the sum that the cashier keys into the terminal.
    const byCardAlone = isShort && card.value.trim() === '' ? asked.sum - given(true) : 0;
    const shown = byCardAlone > 0 ? byCardAlone : difference && Math.abs(difference);
    change.value = shown === undefined ? '–' : money(shown);
    cashRemark.hidden = !isShort || shown === -difference;
    cashRemark.textContent = isShort ? `That is by card. In cash it is ${money(-difference)}.` : '';
    change.classList.toggle('short', isShort);
    byCard.textContent = isShort ? 'Rest by card' : 'Paid by card';
    byCard.hidden = card.value.trim() !== '';
    inCash.textContent = byCard.hidden ? 'Paid by card and cash' : 'Paid in cash';
  }

  function offer(amount: MinorUnits): HTMLElement {
    return button(money(amount), () => {
      cash.value = typed(amount);
      cash.focus();
      cash.dispatchEvent(new Event('input', { bubbles: true }));
    });
  }

  function showCashPart(): void {
    const amount = Math.max(0, tentative(cashPart) ?? 0);
    cash.placeholder = typed(amount);
    notes.replaceChildren(...likelyCash(amount, till.state.settings.currency).map(offer));
    showChange();
  }

  function startSplit(): void {
    cardField.hidden = false;
    split.hidden = true;
    card.focus();
  }

  function render(): void {
    const { bill, settings } = till.state;
    if (bill.lines.length === 0) dialog.close();
    const sum = amountDue(priceBill(bill, settings.tax));
    const rounded = cashDue(sum, settings.smallestCoin);
    if (bill.revision !== asked.revision) dialog.clearAlert();
    pending.render();
    asked = { sum, revision: bill.revision };
    dueLabel.textContent = sum < 0 ? 'To pay out' : 'To pay';
    due.textContent = money(Math.abs(rounded));
    remark.textContent = `Rounded for cash. By card it is ${money(Math.abs(sum))}.`;
    remark.hidden = rounded === sum;
    takingCash.hidden = sum < 0;
    if (sum < 0) cash.value = card.value = '';
    showCashPart();
  }

  const finish = async (payment: Payment): Promise<void> =>
    onFinished(await till.finishSale(payment, asked.revision));
  const dialog = openDialog({
    title: 'Finish sale',
    look: 'narrow',
    body: [pending.element, html('p', { class: 'sum' }, dueLabel, due), remark, takingCash],
    actions: [byCard, inCash],
    onSubmit: (isSure) => finish(cashPayment(isSure)),
    onClose() {
      till.removeEventListener('change', render);
      onClose();
    },
  });
  cash.oninput = showChange;
  card.oninput = showCashPart;
  // The cash is still to come.
  card.onkeydown = (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    cash.focus();
  };
  till.addEventListener('change', render);
  render();
  if (takingCash.hidden) inCash.focus();
}
