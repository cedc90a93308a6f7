import { html } from '../../../shared/dom.js';
import type { Till } from '../../storage/till.js';
import { TillError } from '../../till-error.js';
import { field, input, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';
import { downloadWorkbook } from '../parts/workbook.js';

export async function exportDays(till: Till, first: string, last: string): Promise<void> {
  if (first > last) throw new TillError('The first day is after the last.');
  const [sales, counts] = await Promise.all([
    till.salesBetween(first, last),
    till.cashCountsBetween(first, last),
  ]);
  if (sales.length === 0) throw new TillError('There are no sales on these days.');
  await downloadWorkbook(first === last ? `sales-${first}` : `sales-${first}-to-${last}`, {
    kind: 'sales',
    sales,
    counts,
  });
}

/** It starts with the month up to `day`. */
export function openRangeExport(till: Till, day: string): void {
  const first = input({ type: 'date', required: true, value: day.replace(/\d\d$/, '01') });
  const last = input({ type: 'date', required: true, value: day });
  openDialog({
    title: 'Export several days',
    look: 'narrow',
    body: [html('div', { class: 'field-pair' }, field('First day', first), field('Last day', last))],
    actions: [submitButton('Export')],
    onSubmit: () => exportDays(till, first.value, last.value),
  });
}
