import { byId } from '../../../shared/dom.js';
import type { Paper } from '../../settings.js';

const MILLIMETRES_PER_PIXEL = 25.4 / 96;
/** Room for the printer to lay out text a little differently from the screen. */
const SPARE_MILLIMETRES = 6;

const pageRule = new CSSStyleSheet();

/** Prints `element` alone. CSS has no page of endless length, so a roll's page is cut to fit. */
export function printElement(element: HTMLElement, paper: Paper): void {
  const area = byId('print-area', HTMLElement);
  area.dataset.paper = paper;
  area.replaceChildren(element);
  const length = Math.ceil(area.offsetHeight * MILLIMETRES_PER_PIXEL) + SPARE_MILLIMETRES;
  // A page that is wider than it is long would be turned sideways.
  const page = paper === 'a4' ? 'size: A4; margin: 20mm' : `size: 80mm ${Math.max(length, 81)}mm; margin: 0`;
  pageRule.replaceSync(`@page { ${page} }`);
  document.adoptedStyleSheets = [pageRule];

  // Phones fire `afterprint` before they have drawn the page, so the area is kept until the till is used again.
  const used = new AbortController();
  for (const type of ['pointerdown', 'keydown']) {
    addEventListener(type, () => used.abort(), { capture: true, signal: used.signal });
  }
  used.signal.onabort = () => {
    area.replaceChildren();
    pageRule.replaceSync('');
  };
  print();
}
