import { type Child, html } from '../../../shared/dom.js';
import { type Item, itemCount } from '../../bill/bill.js';
import type { Sale, SoldLine } from '../../bill/sale.js';
import { count } from '../../catalogue/text.js';
import { type Currency, formatMoney, type MinorUnits } from '../../money/currency.js';

const weightFormat = new Intl.NumberFormat(undefined, { minimumFractionDigits: 3 });

/** "$3.49", or "0.750 kg at $2.00/kg". */
export function unitPrice({ price, weight }: Item, currency: Currency): string {
  const money = formatMoney(price, currency);
  if (!weight) return money;
  return `${weightFormat.format(weight.thousandths / 1000)} ${weight.unit} at ${money}/${weight.unit}`;
}

/** As the shop's clock showed it, in whatever time zone it is read. */
export function saleTime({ day, time }: Sale, withDate: boolean): string {
  const date = withDate ? ({ dateStyle: 'medium' } as const) : {};
  return new Date(`${day}T${time}Z`).toLocaleString(undefined, {
    ...date,
    timeStyle: 'short',
    timeZone: 'UTC',
  });
}

export function receipt(sale: Sale): HTMLElement {
  const { shop, currency } = sale;
  const entry = (label: Child, amount: MinorUnits, look?: string) =>
    html(
      'tr',
      { class: look },
      html('th', { scope: 'row' }, label),
      html('td', {}, formatMoney(amount, currency)),
    );
  const product = (line: SoldLine) => {
    const details = [`${line.quantity} × ${unitPrice(line, currency)}`, line.manufacturer]
      .filter(Boolean)
      .join(' · ');
    return entry(html('div', {}, html('bdi', {}, line.name), html('small', {}, details)), line.amount);
  };
  const sums = [
    sale.rounding !== 0 && entry('Cash rounding', sale.rounding),
    entry('Total', sale.total, 'receipt-total'),
    entry(sale.method === 'cash' ? 'Cash' : 'Card', sale.given),
    sale.method === 'cash' && entry('Change', sale.change),
  ];
  return html(
    'div',
    { class: 'receipt' },
    html('p', { class: 'receipt-shop' }, html('strong', {}, shop.name || 'Receipt'), shop.details),
    html(
      'p',
      { class: 'receipt-facts' },
      html('span', {}, `Bill ${sale.number} · ${count(itemCount(sale.lines), 'item')}`),
      html('span', {}, saleTime(sale, true)),
    ),
    // Not a tfoot, which would be printed on every page.
    html(
      'table',
      {},
      html('tbody', {}, ...sale.lines.map(product)),
      html('tbody', { class: 'receipt-sums' }, ...sums),
    ),
    shop.footer && html('p', { class: 'receipt-footer' }, shop.footer),
  );
}
