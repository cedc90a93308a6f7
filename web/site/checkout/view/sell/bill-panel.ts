import { html } from '../../../shared/dom.js';
import { isEmpty, itemCount, type Line } from '../../bill/bill.js';
import { amountDue, billDiscountOf, type PricedLines, priceBill, taxOf } from '../../bill/pricing.js';
import { cardPart, cashPart, type Sale } from '../../bill/sale.js';
import { count } from '../../catalogue/text.js';
import { type Currency, formatMoney } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, emptyState, row } from '../parts/controls.js';
import { saleActions } from '../sales/sale-actions.js';
import { type LineActions, type LineRow, lineRow } from './line-row.js';

export interface BillActions extends LineActions {
  undo(): void;
  clear(): void;
  pay(): void;
  discount(): void;
  openPrice(): void;
}

export interface BillPanel {
  element: HTMLElement;
  render(): void;
  /** Shows the change and the receipt's buttons until the next bill begins. */
  showFinished(sale: Sale): void;
}

function howItWasPaid(sale: Sale): string {
  const money = (amount: number): string => formatMoney(Math.abs(amount), sale.currency);
  if (sale.total < 0)
    return `${money(sale.total)} paid out ${sale.method === 'cash' ? 'in cash' : 'to the card'}.`;
  if (sale.method === 'card') return `${money(sale.total)} paid by card.`;
  const cash = `${money(cashPart(sale))} paid in cash, from ${money(sale.given)}`;
  return sale.method === 'cash' ? `${cash}.` : `${cash}, and ${money(cardPart(sale))} by card.`;
}

function finishedSale(till: Till, sale: Sale): HTMLElement {
  const hasChange = sale.method !== 'card' && sale.total >= 0;
  const state = emptyState(
    'check',
    `Bill ${sale.number} is finished`,
    hasChange &&
      html('p', { class: 'change-due numeric' }, `Change ${formatMoney(sale.change, sale.currency)}`),
    html('p', { class: 'muted' }, howItWasPaid(sale)),
    row(...saleActions(till, sale)),
  );
  state.classList.add('finished');
  return state;
}

function sumsText(priced: PricedLines, currency: Currency): string {
  const [discount, tax] = [billDiscountOf(priced), taxOf(priced)];
  const parts = [
    discount !== 0 && `${formatMoney(discount, currency)} off`,
    tax !== 0 && `${formatMoney(tax, currency)} tax ${priced.taxMode}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** A restored backup may use a line's id for another product. */
const keyOf = ({ id, name, manufacturer }: Line): string => `${id}\n${name}\n${manufacturer}`;

export function billPanel(till: Till, actions: BillActions, pending: HTMLElement): BillPanel {
  const total = html('output', { class: 'total numeric', 'aria-label': 'Total' });
  const summary = html('p', { class: 'muted' });
  const list = html('ul', { class: 'lines' });
  const waiting = emptyState(
    'basket',
    'Nothing on the bill yet',
    html('p', { class: 'muted' }, 'Show a product to the camera, or type its name.'),
  );
  const placeholder = html('div', { class: 'bill-placeholder' }, waiting);
  const undo = button('Undo', actions.undo, '', 'undo');
  const clear = button('Clear', actions.clear);
  const pay = button('Finish sale', actions.pay, 'primary large');
  const discount = button('Discount', actions.discount, 'quiet small');
  const sums = html('p', { class: 'muted numeric' });
  const element = html(
    'section',
    { class: 'card bill', 'aria-labelledby': 'bill-heading' },
    html(
      'div',
      { class: 'bill-head' },
      html('div', {}, html('h2', { id: 'bill-heading' }, 'Bill'), summary),
      total,
    ),
    pending,
    list,
    placeholder,
    html(
      'div',
      { class: 'bill-extras' },
      button('Open price', actions.openPrice, 'quiet small'),
      discount,
      sums,
    ),
    html('div', { class: 'bill-actions' }, undo, clear, pay),
  );
  const rows = new Map<string, LineRow>();
  let shownRevision = -1;

  function renderLines(): void {
    const { bill, settings } = till.state;
    const wanted = new Set(bill.lines.map(keyOf));
    for (const [key, { element }] of rows) {
      if (wanted.has(key)) continue;
      if (element.contains(document.activeElement)) actions.leave();
      element.remove();
      rows.delete(key);
    }
    bill.lines.forEach((line, index) => {
      const shown = rows.get(keyOf(line)) ?? lineRow(line, actions);
      rows.set(keyOf(line), shown);
      if (list.children[index] !== shown.element)
        list.insertBefore(shown.element, list.children[index] ?? null);
      shown.show(line, settings.currency, line.id === bill.latestId);
    });
  }

  /** Scrolls the list alone: on a phone, the page must stay with the camera. */
  function revealLatest(): void {
    const latest = list.querySelector<HTMLElement>('.latest');
    if (!latest) return;
    const lowest = latest.offsetTop + latest.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(latest.offsetTop, Math.max(list.scrollTop, lowest));
  }

  // A message or a pending scan takes room from the list.
  new ResizeObserver(revealLatest).observe(list);

  function render(): void {
    const { bill, settings, lastBillNumber } = till.state;
    const hasNoLines = bill.lines.length === 0;
    const priced = priceBill(bill, settings.tax);
    total.value = formatMoney(amountDue(priced), settings.currency);
    sums.textContent = sumsText(priced, settings.currency);
    summary.textContent = `No. ${lastBillNumber + 1} · ${count(itemCount(bill.lines), 'item')}`;
    list.hidden = hasNoLines;
    placeholder.hidden = !hasNoLines;
    waiting.hidden = !isEmpty(bill);
    renderLines();
    if (bill.revision !== shownRevision) {
      placeholder.replaceChildren(waiting);
      revealLatest();
    }
    shownRevision = bill.revision;
    undo.disabled = bill.undo.length === 0;
    undo.title = undo.disabled ? '' : `Undo ${bill.undo.at(-1)?.action}`;
    discount.disabled = hasNoLines;
    clear.disabled = pay.disabled = isEmpty(bill);
  }

  return { element, render, showFinished: (sale) => placeholder.replaceChildren(finishedSale(till, sale)) };
}
