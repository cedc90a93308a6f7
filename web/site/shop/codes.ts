import { createCanvas } from '../shared/canvas.js';
import { byId, html } from '../shared/dom.js';
import { retailArtwork, retailSymbolSvg } from '../shared/retail-symbol.js';
import { PRODUCTS } from './products.js';

const PIXELS_PER_MODULE = 4;
/** In modules. */
const MARGIN = 16;

/** A PNG of the bars, so that a click goes through the decoder as a photo would. */
function photograph(barcode: string): Promise<Blob | null> {
  const { width, bars } = retailArtwork(barcode);
  const height = Math.max(...bars.map((bar) => bar.height));
  const pixels = (modules: number) => (modules + 2 * MARGIN) * PIXELS_PER_MODULE;
  const context = createCanvas(pixels(width), pixels(height));
  context.fillStyle = '#fff';
  context.fillRect(0, 0, pixels(width), pixels(height));
  context.scale(PIXELS_PER_MODULE, PIXELS_PER_MODULE);
  context.fillStyle = '#000';
  for (const bar of bars) context.fillRect(MARGIN + bar.x, MARGIN, bar.width, bar.height);
  return new Promise((resolve) => context.canvas.toBlob(resolve));
}

export function setUpCodes(scanImage: (image: Blob) => void): void {
  for (const { name, barcode } of PRODUCTS) {
    const button = html(
      'button',
      { type: 'button', class: 'code' },
      retailSymbolSvg(barcode),
      html('span', {}, name),
    );
    button.addEventListener('click', async () => {
      const image = await photograph(barcode);
      if (image) scanImage(image);
    });
    byId('code-list', HTMLElement).append(html('li', {}, button));
  }
}
