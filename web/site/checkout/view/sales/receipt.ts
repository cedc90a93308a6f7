import { type Child, html } from '../../../shared/dom.js';
import { itemCount } from '../../bill/bill.js';
import { type TaxRow, taxSummary } from '../../bill/pricing.js';
import { type ReceiptRow, receiptRows, unitPrice } from '../../bill/receipt-rows.js';
import { type Words, wordsWith } from '../../bill/receipt-words.js';
import { kindOf, type Sale } from '../../bill/sale.js';
import { type Currency, formatMoney, type MinorUnits } from '../../money/currency.js';
import { formatPercent } from '../../money/percent.js';

/** As the shop's clock showed it, in whatever time zone it is read. */
export function saleTime({ day, time }: Sale, withDate: boolean): string {
  const date = withDate ? ({ dateStyle: 'medium' } as const) : {};
  return new Date(`${day}T${time}Z`).toLocaleString(undefined, {
    ...date,
    timeStyle: 'short',
    timeZone: 'UTC',
  });
}

export const dayName = (day: string): string =>
  new Date(`${day}T00:00Z`).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

export const receiptEntry = (
  label: Child,
  amount: MinorUnits,
  currency: Currency,
  look?: string,
): HTMLElement =>
  html(
    'tr',
    { class: look },
    html('th', { scope: 'row' }, label),
    html('td', {}, formatMoney(amount, currency)),
  );

export const receiptPaper = (name: string, content: HTMLElement): HTMLElement =>
  html('div', { class: 'receipt-paper', tabindex: 0, role: 'group', 'aria-label': name }, content);

export function taxTable(rows: readonly TaxRow[], currency: Currency, words: Words): Child {
  const headings = [words.rate, words.net, words.tax, words.gross].map((text) =>
    html('th', { scope: 'col' }, text),
  );
  const entry = ({ rate, net, tax, gross }: TaxRow) =>
    html(
      'tr',
      {},
      html('th', { scope: 'row' }, rate === null ? '–' : formatPercent(rate)),
      ...[net, tax, gross].map((amount) => html('td', {}, formatMoney(amount, currency))),
    );
  return (
    rows.length > 0 &&
    html(
      'table',
      { class: 'receipt-taxes' },
      html('thead', {}, html('tr', {}, ...headings)),
      html('tbody', {}, ...rows.map(entry)),
    )
  );
}

export function receipt(sale: Sale): HTMLElement {
  const { shop, currency, reverses } = sale;
  const words = wordsWith(sale.words);
  const { goods, subtotal, adjustments, payments } = receiptRows(sale, words);
  const taxes = taxSummary([sale]);
  const entry = ({ label, amount }: ReceiptRow) => receiptEntry(label, amount, currency);

  function product({ label, amount, line }: ReceiptRow): HTMLElement {
    if (!line) return receiptEntry(label, amount, currency, 'receipt-discount');
    const rate = taxes.length > 1 && formatPercent(line.taxRate ?? 0);
    const details = [`${line.quantity} × ${unitPrice(line, currency, words)}`, line.manufacturer, rate];
    const name = html(
      'div',
      {},
      html('bdi', {}, label),
      html('small', {}, details.filter(Boolean).join(' · ')),
    );
    return receiptEntry(name, amount, currency);
  }

  const sums = [
    ...(adjustments.length > 0
      ? [{ label: words.subtotal, amount: subtotal }, ...adjustments].map(entry)
      : []),
    receiptEntry(words.total, sale.total, currency, 'receipt-total'),
    ...payments.map(entry),
  ];
  const about = reverses
    ? `${words.reverses} ${reverses.number}`
    : `${words.items}: ${itemCount(sale.lines)}`;
  return html(
    'div',
    { class: 'receipt' },
    html('p', { class: 'receipt-shop' }, html('strong', {}, shop.name || words.receipt), shop.details),
    html(
      'p',
      { class: 'receipt-facts' },
      html(reverses ? 'strong' : 'span', {}, `${words[kindOf(sale)]} ${sale.number} · ${about}`),
      html('span', {}, saleTime(sale, true)),
    ),
    // Not a tfoot, which would be printed on every page.
    html(
      'table',
      {},
      html('tbody', {}, ...goods.map(product)),
      html('tbody', { class: 'receipt-sums' }, ...sums),
    ),
    taxTable(taxes, currency, words),
    shop.footer && html('p', { class: 'receipt-footer' }, shop.footer),
  );
}
