import { html } from '../../../shared/dom.js';
import { withSamples } from '../../catalogue/sample.js';
import type { Till } from '../../storage/till.js';
import { button, row } from '../parts/controls.js';
import { downloadWorkbook } from '../parts/workbook.js';
import { priceListButton } from './choose-file.js';

export const templateButton = (look = ''): HTMLElement =>
  button('Download template', () => downloadWorkbook('price-list-template', { kind: 'template' }), look);

/** What a till without products offers. */
export function welcome(till: Till): HTMLElement {
  async function trySample(): Promise<void> {
    await till.changeCatalogue(({ catalogue }) => withSamples(catalogue));
    location.hash = 'sell';
  }
  const pitch =
    'Drop an Excel or CSV file here, with a barcode, a name and a price for each product. ' +
    'There is no account, and nothing leaves this computer.';
  return html(
    'div',
    { class: 'card welcome' },
    html('div', {}, html('h2', {}, 'Start with your price list'), html('p', { class: 'muted' }, pitch)),
    row(priceListButton(till), button('Try the sample', trySample), templateButton('quiet')),
  );
}
