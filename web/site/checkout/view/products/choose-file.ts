import type { Till } from '../../storage/till.js';
import { isDialogOpen } from '../parts/dialog.js';
import { fileButton } from '../parts/files.js';
import { openImport } from './import-dialog.js';

/** The kinds that cannot be read are offered too: choosing one explains how to save it. */
const PRICE_LISTS = '.xlsx,.xlsm,.csv,.tsv,.tab,.txt,.xls,.xlsb,.ods,.numbers';

export const priceListButton = (till: Till): HTMLElement =>
  fileButton('Load price list', PRICE_LISTS, 'primary', (file) => openImport(till, file));

/** Anywhere on the page. Left to itself, the browser would open the file in the till's place. */
export function acceptDroppedPriceLists(till: Till): void {
  const highlight = (isOn: boolean) => document.body.classList.toggle('dropping', isOn);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (isDialogOpen()) event.dataTransfer.dropEffect = 'none';
    else highlight(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (!isDialogOpen()) openImport(till, file);
  });
}
