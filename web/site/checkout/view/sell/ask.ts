// The small dialogs in which the cashier gives a weight, a price or a discount.
import { type Child, html } from '../../../shared/dom.js';
import {
  changeLine,
  type Discount,
  type Item,
  type Line,
  lineWithId,
  setDiscount,
  undiscountedAmount,
} from '../../bill/bill.js';
import type { Offer } from '../../bill/identify.js';
import { discountable, doubtFreeGoods } from '../../bill/pricing.js';
import type { Order } from '../../bill/scanning.js';
import {
  type Typing,
  typedDiscount,
  typedPercent,
  typedPrice,
  typedQuantity,
  typedWeight,
  weightText,
} from '../../bill/typed.js';
import { tidy } from '../../catalogue/text.js';
import { type Currency, formatMoney, type MinorUnits, typedText } from '../../money/currency.js';
import { percentText } from '../../money/percent.js';
import type { Till } from '../../storage/till.js';
import { field, input, select, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';

interface Asking {
  /** What the field for the weight or the quantity starts with. */
  quantity: string;
  add(item: Offer, order: Order): Promise<void>;
  onClose(): void;
}

const numberInput = (value: string, attributes: Parameters<typeof input>[0] = {}): HTMLInputElement => {
  const control = input({ value, inputmode: 'decimal', ...attributes });
  control.onfocus = () => control.select();
  return control;
};
const isTouched = ({ value, defaultValue }: HTMLInputElement): boolean => value !== defaultValue;
const MAIN_FIELD = { class: 'input large numeric', required: true, autofocus: true };

function openAsking(
  title: string,
  body: Child[],
  { onClose }: Asking,
  onSubmit: (isSure: boolean) => unknown,
): void {
  openDialog({ title, look: 'narrow', body, actions: [submitButton('Add to bill')], onSubmit, onClose });
}

export function askWeight(till: Till, item: Offer, asking: Asking): void {
  const { currency, weightUnit } = till.state.settings;
  const weight = numberInput(asking.quantity, MAIN_FIELD);
  const amount = html('output', { class: 'numeric', 'aria-label': 'Amount' });
  const weighed = (isSure: boolean): Item => ({
    ...item,
    weight: typedWeight(weight.value, { ...till.state, isSure }),
  });

  function showAmount(): void {
    try {
      amount.value = formatMoney(undiscountedAmount({ ...weighed(true), quantity: 1 }), currency);
    } catch {
      // Half typed. Submitting it says what is wrong.
      amount.value = '–';
    }
  }

  weight.oninput = showAmount;
  showAmount();
  const body = [
    field(`Weight (${weightUnit})`, weight, `${formatMoney(item.price, currency)}/${weightUnit}`),
    html('p', { class: 'sum change' }, html('span', {}, 'Amount'), amount),
  ];
  openAsking(item.name, body, asking, (isSure) => asking.add(weighed(isSure), { quantity: 1, isSure }));
}

/** An item without a name is not in the catalogue, and takes its name and tax rate here too. */
export function askOpenPrice(till: Till, item: Offer, asking: Asking): void {
  const { currency, tax } = till.state.settings;
  const price = numberInput(item.price === 0 ? '' : typedText(item.price, currency.decimals), MAIN_FIELD);
  const quantity = numberInput(asking.quantity, { required: true });
  const name = input({ placeholder: 'Item' });
  const rate = numberInput(percentText(tax.defaultRate), { required: true });
  const asksRate = !item.name && tax.mode !== 'off';

  function add(isSure: boolean): Promise<void> {
    const typing = { ...till.state, isSure };
    const priced = {
      ...item,
      name: item.name || tidy(name.value) || name.placeholder,
      price: typedPrice(price.value, item.price, typing),
      ...(asksRate && { taxRate: typedPercent(rate.value, isSure, tax.defaultRate) }),
    };
    return asking.add(priced, { quantity: typedQuantity(quantity.value, typing), isSure });
  }
  const body = [
    field(`Price (${currency.code})`, price, 'For one. Below zero for money that you pay out.'),
    field('Quantity', quantity),
    !item.name && field('Name on the receipt', name),
    asksRate && field('Tax rate (%)', rate),
  ];
  openAsking(item.name || 'Open price', body, asking, add);
}

interface DiscountFields {
  element: HTMLElement;
  isTouched(): boolean;
  read(most: MinorUnits, typing: Typing): Discount | undefined;
}

function discountFields(current: Discount | undefined, currency: Currency): DiscountFields {
  const isAmount = current !== undefined && 'amount' in current;
  const shown =
    current &&
    ('amount' in current ? typedText(current.amount, currency.decimals) : percentText(current.percent));
  const value = numberInput(shown ?? '');
  const kind = select(
    [
      ['percent', 'Per cent'],
      ['amount', currency.code],
    ],
    isAmount ? 'amount' : 'percent',
  );
  return {
    element: html('div', { class: 'field-pair' }, field('Discount', value), field('Counted in', kind)),
    isTouched: () => isTouched(value) || (kind.value === 'amount') !== isAmount,
    read: (most, typing) => typedDiscount(value.value, kind.value === 'percent', most, typing),
  };
}

export function openLineEditor(till: Till, line: Line, onClose: () => void): void {
  const { currency } = till.state.settings;
  const { id, listPrice } = line;
  const price = numberInput(typedText(line.price, currency.decimals), { required: true });
  const weight = line.weight && numberInput(weightText(line.weight.thousandths), { required: true });
  const discount = discountFields(line.discount, currency);
  const per = line.weight ? `${currency.code}/${line.weight.unit}` : currency.code;
  const hint =
    listPrice === undefined ? 'For this bill only.' : `It was ${formatMoney(listPrice, currency)}.`;

  const save = (isSure: boolean): Promise<void> =>
    till.changeBill((bill, state) => {
      const current = lineWithId(bill, id);
      const typing = { ...state, isSure };
      // A field that was not touched keeps what another tab may have stored meanwhile.
      const changed = {
        ...current,
        price: isTouched(price) ? typedPrice(price.value, current.price, typing) : current.price,
        weight:
          weight && line.weight && isTouched(weight)
            ? { ...typedWeight(weight.value, typing), unit: line.weight.unit }
            : current.weight,
      };
      const most = Math.max(0, undiscountedAmount(changed));
      const after = changeLine(bill, id, {
        ...changed,
        discount: discount.isTouched() ? discount.read(most, typing) : current.discount,
      });
      if (!isSure) doubtFreeGoods(bill, after, currency);
      return after;
    });
  openDialog({
    title: line.name,
    look: 'narrow',
    body: [
      field(`Price (${per})`, price, hint),
      weight && field(`Weight (${line.weight?.unit})`, weight),
      discount.element,
    ],
    actions: [submitButton('Change line')],
    onSubmit: save,
    onClose,
  });
}

export function openBillDiscount(till: Till, onClose: () => void): void {
  const discount = discountFields(till.state.bill.discount, till.state.settings.currency);
  openDialog({
    title: 'Discount the bill',
    look: 'narrow',
    body: [
      discount.element,
      html('p', { class: 'muted' }, 'Leave it empty for none. To discount one line, choose its amount.'),
    ],
    actions: [submitButton('Apply')],
    onSubmit: (isSure) =>
      till.changeBill((bill, state) =>
        setDiscount(bill, discount.read(discountable(bill), { ...state, isSure })),
      ),
    onClose,
  });
}
