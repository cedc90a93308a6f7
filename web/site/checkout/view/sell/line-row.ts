import { html } from '../../../shared/dom.js';
import { type Line, lineAmount } from '../../bill/bill.js';
import { type Currency, formatMoney } from '../../money/currency.js';
import { iconButton, input } from '../parts/controls.js';
import { unitPrice } from '../sales/receipt.js';

export interface LineActions {
  step(id: number, step: number): void;
  typeQuantity(id: number, text: string): void;
  remove(id: number): void;
  /** Returns to the field for the next code. */
  leave(): void;
}

export interface LineRow {
  element: HTMLElement;
  show(line: Line, currency: Currency, isLatest: boolean): void;
}

/** A line's row outlives changes to the bill, so a scan takes neither the focus nor a half-typed quantity from it. */
export function lineRow({ id, name, manufacturer }: Line, actions: LineActions): LineRow {
  const price = html('span', { class: 'numeric' });
  const amount = html('strong', { class: 'line-amount numeric' });
  const quantity = input({ 'aria-label': `Quantity of ${name}`, inputmode: 'decimal' });
  const remove = iconButton('close', `Remove ${name}`, () => actions.remove(id));
  remove.classList.add('line-remove');
  const element = html(
    'li',
    { class: 'line' },
    html(
      'div',
      { class: 'line-product' },
      html('strong', {}, name),
      html('small', { class: 'muted' }, manufacturer && `${manufacturer} · `, price),
    ),
    html(
      'div',
      { class: 'stepper' },
      iconButton('minus', `One fewer ${name}`, () => actions.step(id, -1)),
      quantity,
      iconButton('plus', `One more ${name}`, () => actions.step(id, 1)),
    ),
    amount,
    remove,
  );

  let stored = '';
  quantity.onfocus = () => quantity.select();
  quantity.onblur = () => {
    const typed = quantity.value;
    // The field shows what is stored until the change is.
    quantity.value = stored;
    if (typed !== stored) actions.typeQuantity(id, typed);
  };
  quantity.onkeydown = (event) => {
    if (event.key === 'Escape') quantity.value = stored;
    if (event.key !== 'Escape' && event.key !== 'Enter') return;
    quantity.blur();
    actions.leave();
  };

  return {
    element,
    show(line, currency, isLatest) {
      const isUntouched = quantity.value === stored;
      stored = String(line.quantity);
      if (isUntouched) quantity.value = stored;
      if (isUntouched && quantity === document.activeElement) quantity.select();
      price.textContent = unitPrice(line, currency);
      amount.textContent = formatMoney(lineAmount(line), currency);
      element.classList.toggle('latest', isLatest);
    },
  };
}
