import { type Child, html } from '../../../shared/dom.js';
import type { Change, ImportPlan } from '../../catalogue/import-plan.js';
import type { Product } from '../../catalogue/product.js';
import { count } from '../../catalogue/text.js';
import { type Currency, formatMoney } from '../../money/currency.js';
import type { PriceList, Remark } from '../../reader/read-products.js';
import { type Column, table } from '../parts/table.js';
import { productColumns } from './columns.js';

const REMARK_COLUMNS: Column<Remark>[] = [
  { heading: 'Row', look: 'tight', cell: ({ row }) => String(row) },
  { heading: 'Product', look: 'wide-only', cell: ({ name }) => name },
  { heading: 'Cause', cell: ({ cause }) => cause },
];

function differences({ before, after }: Change, currency: Currency): HTMLElement {
  const valuesOf = ({ code, name, manufacturer, price, extra }: Product) =>
    new Map([
      ...extra,
      ['Price', formatMoney(price, currency)],
      ['Name', name],
      ['Manufacturer', manufacturer],
      ['Barcode', code],
    ]);
  const [old, now] = [valuesOf(before), valuesOf(after)];
  const changed = [...new Set([...old.keys(), ...now.keys()])].filter((key) => old.get(key) !== now.get(key));
  return html(
    'div',
    {},
    ...changed.map((key) => html('div', {}, `${key}: ${old.get(key) || 'none'} → ${now.get(key) || 'none'}`)),
  );
}

function section<Item>(
  title: string,
  columns: Column<Item>[],
  items: readonly Item[],
  isOpen: boolean,
  look = '',
): Child {
  if (items.length === 0) return undefined;
  return html(
    'details',
    { class: `report ${look}`, open: isOpen },
    html('summary', {}, title),
    table(title, columns, items),
  );
}

/** What importing will do, and what it will leave out. */
export function importReport(list: PriceList, plan: ImportPlan, currency: Currency): Child[] {
  const { problems, notes } = list;
  const changeColumns: Column<Change>[] = [
    { heading: 'Product', cell: ({ before }) => before.name },
    { heading: 'Change', cell: (change) => differences(change, currency) },
  ];
  const tally = (number: number, text: string, tone = '') =>
    html(
      'li',
      { class: `notice ${number > 0 ? tone : ''}` },
      html('strong', { class: 'numeric' }, number.toLocaleString('en')),
      ` ${text}`,
    );
  return [
    html(
      'ul',
      { class: 'tallies', 'aria-label': 'Summary' },
      tally(plan.added.length, 'new', 'success'),
      tally(plan.changed.length, 'changed', 'warning'),
      tally(plan.unchanged, 'unchanged'),
      tally(problems.length, 'left out', 'danger'),
    ),
    section(
      `${count(problems.length, 'row')} with a problem will be left out`,
      REMARK_COLUMNS,
      problems,
      true,
      'problems',
    ),
    section(`${count(notes.length, 'row')} to check`, REMARK_COLUMNS, notes, true),
    section(`${count(plan.changed.length, 'product')} will change`, changeColumns, plan.changed, true),
    section(
      `${count(plan.added.length, 'product')} will be added`,
      productColumns(currency),
      plan.added,
      true,
    ),
    section(
      `${count(plan.absent.length, 'product')} in the till but not in this file`,
      productColumns(currency),
      plan.absent,
      false,
    ),
    list.extraHeadings.length > 0 &&
      html('p', { class: 'muted' }, `Also kept with each product: ${list.extraHeadings.join(', ')}.`),
  ];
}
