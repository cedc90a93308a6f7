import { html } from '../../../shared/dom.js';
import { itemCount } from '../../bill/bill.js';
import { localDay, type Sale, type Takings, takingsOf } from '../../bill/sale.js';
import { count } from '../../catalogue/text.js';
import { formatMoney } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, emptyState, fill, iconButton, input, row, searchBox } from '../parts/controls.js';
import { type Dialog, openDialog } from '../parts/dialog.js';
import { notice, showToast } from '../parts/messages.js';
import { type Column, keepingFocus, rowLink, table } from '../parts/table.js';
import { downloadWorkbook } from '../parts/workbook.js';
import type { Screen } from '../router.js';
import { backUp } from '../settings/backup.js';
import { receipt, saleTime } from './receipt.js';
import { saleActions } from './sale-actions.js';

function openSale(till: Till, sale: Sale): void {
  const dialog: Dialog = openDialog({
    title: `Bill ${sale.number}`,
    look: 'narrow',
    body: [
      html(
        'div',
        { class: 'receipt-paper', tabindex: 0, role: 'group', 'aria-label': 'Receipt' },
        receipt(sale),
      ),
    ],
    closeLabel: 'Close',
    actions: saleActions(till, sale, (work) => dialog.attempt(work)),
  });
}

function figures(sales: readonly Sale[], none: Takings): HTMLElement {
  const takings = sales.length > 0 ? takingsOf(sales) : [none];
  const sum = (part: 'total' | 'cash' | 'card') =>
    takings.map((each) => formatMoney(each[part], each.currency)).join(' + ');
  const pairs = { Takings: sum('total'), Cash: sum('cash'), Card: sum('card'), Bills: String(sales.length) };
  const figure = ([name, value]: string[]) =>
    html(
      'div',
      { class: 'card' },
      html('dt', { class: 'muted' }, name),
      html('dd', { class: 'numeric' }, value),
    );
  return html('dl', { class: 'figures' }, ...Object.entries(pairs).map(figure));
}

function billFinder(till: Till): HTMLElement {
  const number = input({
    'aria-label': 'Find a bill by its number',
    placeholder: 'Bill number',
    inputmode: 'numeric',
    pattern: '\\d{1,15}',
    required: true,
  });
  const form = html('form', { class: 'bill-finder' }, searchBox(number));
  form.onsubmit = async (event) => {
    event.preventDefault();
    const sale = await till.sale(Number(number.value));
    if (sale) openSale(till, sale);
    else showToast(`There is no bill ${number.value}.`);
  };
  return form;
}

export function salesScreen(till: Till): Screen {
  const day = input({ type: 'date', 'aria-label': 'Day', required: true });
  const summary = html('div');
  const list = html('div', { class: 'card flush' });
  const reminder = html('div', { class: 'slot' });
  const exportDay = button(
    'Export day',
    async () =>
      downloadWorkbook(`sales-${day.value}`, { kind: 'sales', sales: await till.salesOn(day.value) }),
    '',
    'download',
  );
  const columns: Column<Sale>[] = [
    { heading: 'Bill', cell: (sale) => rowLink(`Bill ${sale.number}`, () => openSale(till, sale)) },
    { heading: 'Time', cell: (sale) => saleTime(sale, false) },
    {
      heading: 'Paid',
      cell: ({ method }) => html('span', { class: 'badge' }, method === 'cash' ? 'Cash' : 'Card'),
    },
    { heading: 'Items', look: 'numeric wide-only', cell: ({ lines }) => String(itemCount(lines)) },
    { heading: 'Total', look: 'numeric', cell: ({ total, currency }) => formatMoney(total, currency) },
  ];

  async function render(): Promise<void> {
    // Browsers answer in the order of asking, so the last day asked for is the last one shown.
    const sales = await till.salesOn(day.value);
    const { settings, lastBillNumber, backedUpToBill } = till.state;
    const unsaved = lastBillNumber - (backedUpToBill ?? 0);
    const backUpNow = button('Back up now', () => backUp(till), 'small');
    fill(
      reminder,
      unsaved > 0 &&
        notice(
          'warning',
          `${count(unsaved, 'bill')} ${unsaved === 1 ? 'is' : 'are'} in no backup yet.`,
          backUpNow,
        ),
    );
    fill(summary, figures(sales, { currency: settings.currency, total: 0, cash: 0, card: 0 }));
    const bills =
      sales.length > 0
        ? table('Bills', columns, sales.toReversed())
        : emptyState('receipt', 'No sales on this day');
    keepingFocus(list, () => fill(list, bills));
    exportDay.disabled = sales.length === 0;
  }

  function turn(days: number): Promise<void> {
    day.stepUp(days);
    return render();
  }

  day.onchange = render;
  return {
    title: 'Sales',
    element: html(
      'div',
      { class: 'stack' },
      html(
        'div',
        { class: 'heading-row' },
        html('h1', {}, 'Sales'),
        row(
          html(
            'div',
            { class: 'day-picker' },
            iconButton('previous', 'Previous day', () => turn(-1)),
            day,
            iconButton('next', 'Next day', () => turn(1)),
          ),
          billFinder(till),
          exportDay,
        ),
      ),
      summary,
      list,
      reminder,
    ),
    enter() {
      day.value = localDay(new Date());
    },
    render,
  };
}
