import { type Child, html } from '../../../shared/dom.js';
import { type Line, lineAmount, undiscountedAmount } from '../../bill/bill.js';
import { unitPrice } from '../../bill/receipt-rows.js';
import { weightText } from '../../bill/typed.js';
import { type Currency, formatMoney } from '../../money/currency.js';
import { formatPercent } from '../../money/percent.js';
import { fill, iconButton } from '../parts/controls.js';
import { icon } from '../parts/icons.js';
import { dayName } from '../sales/receipt.js';
import { type StepperActions, stepper } from './stepper.js';

export interface LineActions extends StepperActions {
  remove(id: number): void;
  edit(id: number): void;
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
  const quantity = stepper(id, name, actions);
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
    quantity.element,
    edit,
    remove,
  );

  return {
    element,
    show(line, currency, isLatest) {
      const { weight, quantity: packs } = line;
      quantity.show(weight ? weightText(weight.thousandths * packs) : String(packs));
      price.textContent = (weight && packs > 1 ? `${packs} × ` : '') + unitPrice(line, currency);
      amount.textContent = formatMoney(lineAmount(line), currency);
      edit.ariaLabel = `${amount.textContent}: change the price or discount of ${name}`;
      fill(remarks, ...remarksOn(line, currency));
      element.classList.toggle('latest', isLatest);
    },
  };
}
