import { html } from '../../../shared/dom.js';
import {
  type CashCount,
  countedAgainst,
  type Drawer,
  drawerOf,
  type Takings,
  takingsIn,
  takingsOf,
} from '../../bill/cash-up.js';
import { RECEIPT_WORDS } from '../../bill/receipt-words.js';
import type { Sale } from '../../bill/sale.js';
import { typedMoney } from '../../bill/typed.js';
import { count } from '../../catalogue/text.js';
import { type MinorUnits, typedText } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, field, fill, input, submitButton } from '../parts/controls.js';
import { type Dialog, openDialog } from '../parts/dialog.js';
import { notice, showToast } from '../parts/messages.js';
import { printElement } from '../parts/print.js';
import { dayName, receiptEntry, receiptPaper, taxTable } from './receipt.js';

function takingsTable(takings: Takings): HTMLElement {
  const { currency, sales, refunds, voids, total, cash, card, discounts, rounding } = takings;
  const entry = (label: string, amount: MinorUnits, look?: string) =>
    receiptEntry(label, amount, currency, look);
  const unlessZero = (label: string, amount: MinorUnits) => amount !== 0 && entry(label, amount);
  const sums = html(
    'tbody',
    {},
    entry(`Sales, ${count(takings.bills, 'bill')}`, sales),
    unlessZero('Refunds', refunds),
    unlessZero('Voids', voids),
    entry('Takings', total, 'receipt-total'),
    entry('Cash', cash),
    entry('Card', card),
    unlessZero('Discounts given', discounts),
    unlessZero('Cash rounding', rounding),
  );
  return html('table', {}, sums);
}

function drawerTable({ currency, float, expected, counted, difference }: Drawer): HTMLElement {
  const verdict = difference === 0 ? 'Difference' : (difference ?? 0) > 0 ? 'Over' : 'Short';
  const sums = html(
    'tbody',
    { class: 'receipt-sums' },
    receiptEntry('Float', float, currency),
    receiptEntry('Should be in the drawer', expected, currency),
    counted !== null && receiptEntry('Counted', counted, currency),
    difference !== null && receiptEntry(verdict, Math.abs(difference), currency, 'receipt-total'),
  );
  return html('table', {}, sums);
}

function report(shopName: string, ofDay: readonly Sale[], drawer: CashCount): HTMLElement {
  const sales = countedAgainst(drawer, ofDay);
  const next = ofDay[sales.length];
  const takings = sales.length > 0 ? takingsOf(sales) : [takingsIn(drawer.currency, [])];
  const numbers = sales[0] && `No. ${sales[0].number} to ${sales.at(-1)?.number}`;
  return html(
    'div',
    { class: 'receipt' },
    html('p', { class: 'receipt-shop' }, html('strong', {}, 'Cash-up'), shopName),
    html('p', { class: 'receipt-facts' }, html('span', {}, dayName(drawer.day)), html('span', {}, numbers)),
    ...takings.map(takingsTable),
    drawerTable(drawerOf(drawer, sales)),
    next && html('p', { class: 'receipt-footer' }, `Counted before no. ${next.number}`),
    ...takings.map(({ taxes, currency }) => taxTable(taxes, currency, RECEIPT_WORDS)),
  );
}

/** The day's takings, against what is counted in the drawer. */
export async function openCashUp(till: Till, day: string): Promise<void> {
  let sales = await till.salesOn(day);
  const [stored] = await till.cashCountsBetween(day, day);
  const { settings } = till.state;
  const currency = stored?.currency ?? sales.at(-1)?.currency ?? settings.currency;
  const amountField = (amount: MinorUnits | null | undefined) =>
    input({
      inputmode: 'decimal',
      value: typeof amount === 'number' ? typedText(amount, currency.decimals) : '',
    });
  const [float, counted] = [amountField(stored?.float), amountField(stored?.counted)];
  const sheet = html('div');
  const older = html('div', { class: 'slot' });
  /** A count stands against the records that there were when it was typed. */
  let upTo = stored?.upTo;
  let isRecounted = false;

  const read = ({ value }: HTMLInputElement): MinorUnits | null =>
    value.trim() === '' ? null : typedMoney(value, currency);
  function drawer(): CashCount {
    const amount = read(counted);
    return { day, currency, float: read(float) ?? 0, counted: amount, ...(amount !== null && { upTo }) };
  }
  const current = (): HTMLElement => report(settings.shop.name, sales, drawer());

  function countAgain(): void {
    isRecounted = true;
    counted.value = '';
    counted.focus();
    render();
  }

  function render(): void {
    const isOlder = counted.value.trim() !== '' && sales.some(({ number }) => number > (upTo ?? Infinity));
    const text = 'This count is older than the day’s latest sales, and leaves them out.';
    fill(older, isOlder && notice('warning', text, button('Count again', countAgain, 'small')));
    try {
      fill(sheet, current());
    } catch {
      // Half typed. Saving it says what is wrong.
    }
  }

  async function followTill(): Promise<void> {
    sales = await till.salesOn(day);
    render();
  }

  async function print(): Promise<void> {
    await till.saveCashCount(drawer());
    printElement(current(), settings.paper);
  }

  float.oninput = render;
  counted.oninput = () => {
    // A scan that strays into the field is taken back out, and is no new count.
    const isAsStored = counted.value === counted.defaultValue && !isRecounted;
    upTo = isAsStored ? stored?.upTo : (sales.at(-1)?.number ?? 0);
    render();
  };
  render();
  till.addEventListener('change', followTill);
  const dialog: Dialog = openDialog({
    title: 'Cash up',
    look: 'narrow',
    body: [
      older,
      html(
        'div',
        { class: 'field-pair' },
        field('Float', float, 'In the drawer at the start.'),
        field('Counted', counted, 'All the cash in it now.'),
      ),
      receiptPaper('Cash-up', sheet),
    ],
    actions: [button('Save and print', () => dialog.attempt(print), '', 'print'), submitButton('Save')],
    onSubmit: () => till.saveCashCount(drawer()).then(() => showToast('The cash-up is saved')),
    onClose: () => till.removeEventListener('change', followTill),
  });
}
