import { type Child, html } from '../../../shared/dom.js';
import { type Line, lineAmount, undiscountedAmount } from '../../bill/bill.js';
import { unitPrice } from '../../bill/receipt-rows.js';
import { type Currency, formatMoney } from '../../money/currency.js';
import { formatPercent } from '../../money/percent.js';
import { fill, iconButton, input } from '../parts/controls.js';
import { icon } from '../parts/icons.js';
import { dayName } from '../sales/receipt.js';

export interface LineActions {
  step(id: number, step: number): void;
  typeQuantity(id: number, text: string): void;
  remove(id: number): void;
  edit(id: number): void;
  /** Returns to the field for the next code. */
  leave(): void;
}

export interface LineRow {
  element: HTMLElement;
  show(line: Line, currency: Currency, isLatest: boolean): void;
}

function remarksOn(line: Line, currency: Currency): Child[] {
  const { listPrice, discount, expiredOn } = line;
  const badge = (text: string, tone = '') => html('span', { class: `badge ${tone}` }, text);
  const off = formatMoney(undiscountedAmount(line) - lineAmount(line), currency);
  return [
    listPrice !== undefined && badge(`Was ${formatMoney(listPrice, currency)}`),
    discount && badge(`${'percent' in discount ? formatPercent(discount.percent) : off} off`, 'success'),
    expiredOn && badge(`Past its date: ${dayName(expiredOn)}`, 'danger'),
  ];
}

/** A line's row outlives changes to the bill, so a scan takes neither the focus nor a half-typed quantity from it. */
export function lineRow({ id, name, manufacturer }: Line, actions: LineActions): LineRow {
  const price = html('span', { class: 'numeric' });
  const remarks = html('span', { class: 'line-remarks slot' });
  const amount = html('strong', { class: 'numeric' });
  const edit = html(
    'button',
    { type: 'button', class: 'button quiet line-amount', title: 'Change the price, or give a discount' },
    icon('edit'),
    amount,
  );
  edit.onclick = () => actions.edit(id);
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
      remarks,
    ),
    html(
      'div',
      { class: 'stepper' },
      iconButton('minus', `One fewer ${name}`, () => actions.step(id, -1)),
      quantity,
      iconButton('plus', `One more ${name}`, () => actions.step(id, 1)),
    ),
    edit,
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
      edit.ariaLabel = `${amount.textContent}: change the price or discount of ${name}`;
      fill(remarks, ...remarksOn(line, currency));
      element.classList.toggle('latest', isLatest);
    },
  };
}
