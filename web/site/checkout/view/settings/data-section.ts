import { html } from '../../../shared/dom.js';
import type { Till } from '../../storage/till.js';
import { button, fill, row } from '../parts/controls.js';
import { fileButton } from '../parts/files.js';
import { showToast } from '../parts/messages.js';
import { backUp, restore } from './backup.js';
import { askToKeepData, isDataKept } from './persistence.js';
import { type Section, sectionElement } from './section.js';

/** Chromium's offer to install the page. Other browsers have it in their own menus. */
type InstallOffer = Event & { prompt(): Promise<unknown> };
let installOffer: InstallOffer | undefined;
addEventListener('beforeinstallprompt', (event) => {
  installOffer = event as InstallOffer;
});

function status(isGood: boolean, badge: string, text: string, action?: HTMLElement | false): HTMLElement {
  const tone = isGood ? 'success' : 'warning';
  return html('li', {}, html('span', { class: `badge ${tone}` }, badge), html('p', {}, text), action);
}

export function dataSection(till: Till): Section {
  const statuses = html('ul', { class: 'plain-list' });

  async function askAgain(): Promise<void> {
    if (!(await askToKeepData()))
      showToast('The browser said no. It usually agrees once the till is installed.');
    await render();
  }

  async function install(): Promise<void> {
    await installOffer?.prompt();
    installOffer = undefined;
    await render();
  }

  async function render(): Promise<void> {
    const isKept = await isDataKept();
    const { backedUpToBill, lastBillNumber, backedUpRevision, catalogueRevision } = till.state;
    const hasProducts = backedUpRevision === catalogueRevision;
    const lastBackup = backedUpToBill
      ? `The last backup goes up to bill ${backedUpToBill}.`
      : 'The last backup has no bills.';
    fill(
      statuses,
      status(
        backedUpToBill === lastBillNumber && hasProducts,
        'Backup',
        backedUpToBill === null
          ? 'No backup has been made yet.'
          : lastBackup + (hasProducts ? '' : ' The products have changed since.'),
      ),
      isKept
        ? status(true, 'Storage', 'The browser keeps the data until you clear it.')
        : status(
            false,
            'Storage',
            'The browser may clear the data if the disk runs low.',
            button('Ask to keep it', askAgain, 'small'),
          ),
      navigator.serviceWorker?.controller
        ? status(
            true,
            'Offline',
            'The till works without a connection.',
            installOffer && button('Install', install, 'small'),
          )
        : status(false, 'Offline', 'The till is not stored for use without a connection.'),
    );
  }

  navigator.serviceWorker?.addEventListener('controllerchange', render);
  const element = sectionElement(
    'Your data',
    'Products and sales are stored in this browser and nowhere else. Keep a backup on another disk.',
    statuses,
    row(
      button('Back up', () => backUp(till), 'primary', 'download'),
      fileButton('Restore a backup', '.json', '', (file) => restore(till, file)),
    ),
  );
  return { element, render };
}
