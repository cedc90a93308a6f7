import { html } from '../../../shared/dom.js';
import { retailSymbolSvg } from '../../../shared/retail-symbol.js';
import type { Catalogue } from '../../catalogue/catalogue.js';
import { SAMPLE_PRODUCTS, withoutSamples } from '../../catalogue/sample.js';
import type { Till } from '../../storage/till.js';
import { button, row } from '../parts/controls.js';
import { printElement } from '../parts/print.js';

const tiles = (
  catalogue: Catalogue,
  tile: (code: string, ...content: (Node | string)[]) => Node,
): HTMLElement =>
  html(
    'div',
    { class: 'sample-grid' },
    ...SAMPLE_PRODUCTS.flatMap(({ code }) =>
      catalogue.withCode(code).map(({ name }) => tile(code, retailSymbolSvg(code), name)),
    ),
  );

/** The sample's barcodes, to show to the camera or to click. */
export function sampleCodes(till: Till, onCode: (code: string) => void): HTMLElement {
  const { catalogue } = till.state;
  const print = () =>
    printElement(
      tiles(catalogue, (_, ...content) => html('div', { class: 'sample' }, ...content)),
      'a4',
    );
  const remove = () => till.changeCatalogue((state) => withoutSamples(state.catalogue));
  return html(
    'section',
    { class: 'card stack', 'aria-labelledby': 'samples-heading' },
    html(
      'div',
      { class: 'heading-row' },
      html(
        'div',
        {},
        html('h2', { id: 'samples-heading' }, 'Codes to try'),
        html(
          'p',
          { class: 'muted' },
          'Print them or photograph them with a phone, and show one to the camera. Or click one.',
        ),
      ),
      row(button('Print codes', print, 'small', 'print'), button('Remove the sample', remove, 'small')),
    ),
    tiles(catalogue, (code, ...content) => {
      const tile = html('button', { type: 'button', class: 'sample' }, ...content);
      tile.onclick = () => onCode(code);
      return tile;
    }),
  );
}
