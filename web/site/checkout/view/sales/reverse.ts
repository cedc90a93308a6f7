import { html } from '../../../shared/dom.js';
import { unitPrice } from '../../bill/receipt-rows.js';
import { type History, type Refund, refundSale, remainingLines } from '../../bill/reversal.js';
import { cardPart, cashPart, type Sale, titleOf } from '../../bill/sale.js';
import { formatMoney, type MinorUnits } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, field, input, select, submitButton } from '../parts/controls.js';
import { confirmThen, openDialog } from '../parts/dialog.js';

/** "Give back $3.00 in cash and $2.00 by card.", for a record that is to be made, or one that `isUndone`. */
function settlingUp(sale: Sale, isUndone: boolean): string {
  const part = (amount: MinorUnits, way: string): string[] =>
    amount === 0 ? [] : [`${formatMoney(Math.abs(amount), sale.currency)} ${way}`];
  const parts = [...part(cashPart(sale), 'in cash'), ...part(cardPart(sale), 'by card')];
  return parts.length === 0
    ? ''
    : `${sale.total < 0 === isUndone ? 'Take' : 'Give'} back ${parts.join(' and ')}.`;
}

export function openVoid(till: Till, sale: Sale, onDone: (record: Sale) => void): void {
  const name = titleOf(sale).toLowerCase();
  const text = `${settlingUp(sale, true)} It stays in the sales, and a new record cancels it.`;
  confirmThen(`Void ${name}?`, text, `Void ${name}`, async () => onDone(await till.void(sale.number)));
}

export function openRefund(till: Till, history: History, onDone: (record: Sale) => void): void {
  const { sale } = history;
  const lines = remainingLines(history).map((line) => ({
    line,
    control: input({
      type: 'number',
      min: 0,
      max: line.quantity,
      placeholder: '0',
      'aria-label': `Refund of ${line.name}`,
    }),
  }));
  const method = select(
    [
      ...(sale.method === 'split' ? [['split', 'As it was paid'] as const] : []),
      ['cash', 'In cash'],
      ['card', 'To the card'],
    ],
    sale.method,
  );
  const label = html('span');
  const amount = html('output', { class: 'numeric', 'aria-label': 'Amount' });
  const parts = html('p', { class: 'muted slot' });
  const refund = (): Refund => ({
    quantities: lines.map(({ control }) => Number(control.value)),
    method: method.value === 'split' ? undefined : (method.value as Refund['method']),
  });

  function showAmount(): void {
    let record: Sale | undefined;
    try {
      record = refundSale(history, refund(), sale, till.state.settings);
    } catch {
      // Nothing is chosen yet. Submitting it says so.
    }
    const total = record?.total;
    parts.textContent = record && sale.method === 'split' ? settlingUp(record, false) : '';
    label.textContent = total !== undefined && total > 0 ? 'To take back' : 'To give back';
    amount.value = total === undefined ? '–' : formatMoney(Math.abs(total), sale.currency);
  }

  function chooseAll(): void {
    for (const { line, control } of lines) control.value = String(line.quantity);
    showAmount();
  }

  const rows = lines
    .filter(({ line }) => line.quantity > 0)
    .map(({ line, control }) =>
      html(
        'li',
        {},
        html(
          'p',
          { class: 'line-product' },
          line.name,
          html('small', { class: 'muted' }, unitPrice(line, sale.currency)),
        ),
        control,
        html('span', { class: 'muted numeric' }, `of ${line.quantity}`),
      ),
    );
  const choices = html(
    'div',
    { class: 'stack tight' },
    html('ul', { class: 'plain-list refund-lines' }, ...rows),
    field('Paid back', method),
  );
  choices.oninput = showAmount;
  showAmount();
  openDialog({
    title: `Refund from bill ${sale.number}`,
    look: 'narrow',
    body: [choices, html('p', { class: 'sum change' }, label, amount), parts],
    actions: [button('All lines', chooseAll, 'quiet apart'), submitButton('Refund')],
    onSubmit: async () => onDone(await till.refund(sale.number, refund())),
  });
}
