import { type Child, html } from '../../../shared/dom.js';
import { differences } from '../../catalogue/differences.js';
import type { Change, ImportPlan } from '../../catalogue/import-plan.js';
import { count } from '../../catalogue/text.js';
import type { PriceList, Remark } from '../../reader/price-list.js';
import type { Settings } from '../../settings.js';
import { type Column, table } from '../parts/table.js';
import { productColumns } from './columns.js';

const REMARK_COLUMNS: Column<Remark>[] = [
  {
    heading: 'Row',
    look: 'tight',
    cell: ({ row, table }) =>
      html('div', {}, String(row), table && html('small', { class: 'muted in-table' }, table)),
  },
  { heading: 'Product', look: 'wide-only', cell: ({ name }) => name },
  { heading: 'Cause', cell: ({ cause }) => cause },
];

const DOUBT_COLUMNS: Column<Change>[] = [
  { heading: 'Product', cell: ({ after }) => after.name },
  {
    heading: 'Cause',
    cell: ({ before, after }) =>
      `Is ${after.code} the till’s ${before.code}, “${before.name}”, without its zeros? If so, format the column as Text ` +
      `and write ${before.code}. If not, use Add product.`,
  },
];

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
export function importReport(list: PriceList, plan: ImportPlan, settings: Settings): Child[] {
  const { problems, notes, skipped, spareCodes } = list;
  const changeColumns: Column<Change>[] = [
    { heading: 'Product', cell: ({ before }) => before.name },
    {
      heading: 'Change',
      cell: (change) =>
        html('div', {}, ...differences(change, settings).map((line) => html('div', {}, line))),
    },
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
      tally(problems.length + plan.doubtful.length, 'left out', 'danger'),
    ),
    section(
      `${count(problems.length, 'row')} with a problem will be left out`,
      REMARK_COLUMNS,
      problems,
      true,
      'problems',
    ),
    section(
      `${count(plan.doubtful.length, 'row')} with a doubtful code will be left out`,
      DOUBT_COLUMNS,
      plan.doubtful,
      true,
      'problems',
    ),
    section(`${count(notes.length, 'row')} to check`, REMARK_COLUMNS, notes, true),
    section(`${count(skipped.length, 'row')} with no product on sale`, REMARK_COLUMNS, skipped, false),
    section(`${count(plan.changed.length, 'product')} will change`, changeColumns, plan.changed, true),
    section(
      `${count(plan.added.length, 'product')} will be added`,
      productColumns(settings, plan.added),
      plan.added,
      true,
    ),
    section(
      `${count(plan.absent.length, 'product')} in the till but not in this file`,
      productColumns(settings, plan.absent),
      plan.absent,
      false,
    ),
    spareCodes > 0 &&
      html(
        'p',
        { class: 'muted' },
        `Listed under their SKU or PLU, for want of a barcode: ${count(spareCodes, 'product')}.`,
      ),
    list.extraHeadings.length > 0 &&
      html('p', { class: 'muted' }, `Also kept with each product: ${list.extraHeadings.join(', ')}.`),
  ];
}
