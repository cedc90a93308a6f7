import { html } from '../../../shared/dom.js';
import { itemCount } from '../../bill/bill.js';
import { takingsIn, takingsOf } from '../../bill/cash-up.js';
import { canRefund, historyOf } from '../../bill/reversal.js';
import { localDay, type Sale, titleOf } from '../../bill/sale.js';
import { count } from '../../catalogue/text.js';
import { type Currency, formatMoney, sumOf } from '../../money/currency.js';
import type { Till } from '../../storage/till.js';
import { button, emptyState, fill, iconButton, input, row, searchBox } from '../parts/controls.js';
import { notice } from '../parts/messages.js';
import { type Column, redraw, rowLink, table } from '../parts/table.js';
import type { Screen } from '../router.js';
import { backUp } from '../settings/backup.js';
import { openCashUp } from './cash-up.js';
import { exportDays, openRangeExport } from './export-days.js';
import { saleTime } from './receipt.js';
import { openSale } from './sale-dialog.js';

const METHOD_NAMES = { cash: 'Cash', card: 'Card', split: 'Cash and card' };

function badges(sale: Sale, later: readonly Sale[]): HTMLElement {
  const history = historyOf(sale, later);
  const refunded = history.refunds.length > 0 && (canRefund(history) ? 'Partly refunded' : 'Refunded');
  const state = history.voidedBy ? 'Voided' : refunded;
  return html(
    'div',
    { class: 'row' },
    html('small', { class: 'muted narrow-only' }, saleTime(sale, false)),
    html('span', { class: 'badge' }, METHOD_NAMES[sale.method]),
    sale.reverses && html('span', { class: 'badge' }, `For no. ${sale.reverses.number}`),
    state && html('span', { class: 'badge warning' }, state),
  );
}

function figures(sales: readonly Sale[], currency: Currency): HTMLElement {
  const takings = sales.length > 0 ? takingsOf(sales) : [takingsIn(currency, [])];
  const sum = (part: 'total' | 'cash' | 'card') =>
    takings.map((each) => formatMoney(each[part], each.currency)).join(' + ');
  const pairs = {
    Takings: sum('total'),
    Cash: sum('cash'),
    Card: sum('card'),
    Bills: String(sumOf(takings, ({ bills }) => bills)),
  };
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
    await openSale(till, Number(number.value));
  };
  return form;
}

export function salesScreen(till: Till): Screen {
  const day = input({ type: 'date', 'aria-label': 'Day', required: true });
  const summary = html('div');
  const list = html('div', { class: 'card flush' });
  const reminder = html('div', { class: 'slot' });
  /** The field has no value while a date is half typed, or when it has been emptied. */
  let shownDay = '';
  const exportDay = button('Export day', () => exportDays(till, shownDay, shownDay), '', 'download');
  let later: Sale[] = [];
  const columns: Column<Sale>[] = [
    {
      heading: 'Bill',
      look: 'tight',
      cell: (sale) => rowLink(titleOf(sale), () => openSale(till, sale.number)),
    },
    { heading: 'Time', look: 'tight wide-only', cell: (sale) => saleTime(sale, false) },
    { heading: 'Paid', cell: (sale) => badges(sale, later) },
    { heading: 'Items', look: 'numeric wide-only', cell: ({ lines }) => String(itemCount(lines)) },
    { heading: 'Total', look: 'numeric', cell: ({ total, currency }) => formatMoney(total, currency) },
  ];

  async function render(): Promise<void> {
    // Browsers answer in the order of asking, so the last day asked for is the last one shown.
    const sales = await till.salesOn(shownDay);
    later = await till.reversalsFrom(sales[0]?.number ?? Number.MAX_SAFE_INTEGER);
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
    fill(summary, figures(sales, settings.currency));
    redraw(list, (rowsShown) =>
      sales.length > 0
        ? table('Bills', columns, sales.toReversed(), rowsShown)
        : emptyState('receipt', 'No sales on this day'),
    );
    exportDay.disabled = sales.length === 0;
  }

  function turn(days: number): Promise<void> {
    day.value = shownDay;
    day.stepUp(days);
    return follow();
  }

  function follow(): Promise<void> {
    shownDay = day.value || shownDay;
    return render();
  }

  day.onchange = follow;
  day.onblur = () => {
    day.value = shownDay;
  };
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
          button('Cash up', () => openCashUp(till, shownDay)),
        ),
      ),
      summary,
      list,
      row(
        exportDay,
        button('Export several days…', () => openRangeExport(till, shownDay)),
      ),
      reminder,
    ),
    enter() {
      day.value = shownDay = localDay(new Date());
    },
    render,
  };
}
