import { localDay } from '../../bill/sale.js';
import { count } from '../../catalogue/text.js';
import type { Till } from '../../storage/till.js';
import { confirmThen } from '../parts/dialog.js';
import { download } from '../parts/files.js';
import { dismissFailures, showToast } from '../parts/messages.js';

const backupFormat = () => import('../../storage/backup.js');

export async function backUp(till: Till, name = 'checkout-backup'): Promise<void> {
  const { backupFile } = await backupFormat();
  const backup = await till.backUp();
  // The file comes first: when storage is full and the note fails, it is needed most.
  download(backupFile(backup), `${name}-${localDay(new Date())}.json`);
  await till.noteBackup(backup);
}

export async function restore(till: Till, file: File): Promise<void> {
  const backup = await (await backupFormat()).parseBackup(file);
  dismissFailures('refusals');
  const { catalogue, lastBillNumber, bill } = till.state;
  const hasData = catalogue.products.length + lastBillNumber + bill.lines.length + bill.pending.length > 0;
  const contents = `It holds ${count(backup.products.length, 'product')} and ${count(backup.sales.length, 'bill')}.`;
  const warning = hasData
    ? ' They replace everything in this till, which is first downloaded as a backup of its own.'
    : '';
  confirmThen('Restore this backup?', contents + warning, 'Restore', async () => {
    if (hasData) await backUp(till, 'checkout-before-restore');
    await till.restore(backup);
    showToast('The backup is restored');
  });
}
