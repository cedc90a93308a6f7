import type { Sale } from '../../bill/sale.js';
import type { Till } from '../../storage/till.js';
import { button } from '../parts/controls.js';
import { printElement } from '../parts/print.js';
import { downloadWorkbook } from '../parts/workbook.js';
import { receipt } from './receipt.js';

type Attempt = (work: () => unknown) => unknown;

/** The buttons for a finished bill. A dialog passes its `attempt`, to show a failure itself. */
export function saleActions(till: Till, sale: Sale, attempt: Attempt = (work) => work()): HTMLElement[] {
  const exportBill = () => downloadWorkbook(`bill-${sale.number}`, { kind: 'bill', sale });
  return [
    button('Print receipt', () => printElement(receipt(sale), till.state.settings.paper), '', 'print'),
    button('Export bill', () => attempt(exportBill), '', 'download'),
  ];
}
