import { createCanvas } from '../shared/canvas.js';
import { byId, html, svg } from '../shared/dom.js';
import { barLabel, type Grid, gridLabel, type Label } from '../shared/label.js';
import { retailArtwork, retailSymbolSvg } from '../shared/retail-symbol.js';
import { PRODUCTS } from './products.js';

const PIXELS_PER_MODULE = 4;

/** The packs that carry one of GS1's 2D codes in place of bars, by their numbers. As BWIPP encodes them. */
const GRIDS: Record<string, Grid & { kind: string }> = {
  // https://example.com/01/09528305716422
  '9528305716422': {
    kind: 'Digital Link',
    width: 29,
    rows: 29,
    rowHeight: 1,
    bits:
      '/jqr/BfK0G6zart0YoXboGUuwRdpB/qqr+AIJQB2EgA2xuZ3VctYlJJaUBpjFdO8Pvm37lN3eg6NWToo' +
      'QMOs0fEtoAiwGbOedbB+/4BWFG/442rQWAkQumFv7dVRhq60KksFmnkv5MKVAA==',
  },
  // (01)09523964207182(17)290331(10)M12
  '9523964207182': {
    kind: 'GS1 DataMatrix',
    width: 18,
    rows: 18,
    rowHeight: 1,
    bits: 'qqqz1Di0suxP8i0hUBkw612ZyZW7b/oZizyf2gYyQh3og1Lf5iW///A=',
  },
};

/** A PNG of the label, so that a click goes through the decoder as a photo would. */
function photograph({ paper, ink }: Label): Promise<Blob | null> {
  const [left, top, width, height] = paper;
  const context = createCanvas(width * PIXELS_PER_MODULE, height * PIXELS_PER_MODULE);
  context.scale(PIXELS_PER_MODULE, PIXELS_PER_MODULE);
  context.translate(-left, -top);
  context.fillStyle = '#fff';
  context.fillRect(...paper);
  context.fillStyle = '#000';
  for (const box of ink) context.fillRect(...box);
  return new Promise((resolve) => context.canvas.toBlob(resolve));
}

function gridSvg({ paper, ink }: Label, name: string): SVGSVGElement {
  const d = ink.map(([x, y, width, height]) => `M${x} ${y}h${width}v${height}h${-width}z`).join('');
  return svg(
    'svg',
    { viewBox: paper.join(' '), role: 'img', 'aria-label': name },
    svg('path', { fill: '#000', d }),
  );
}

export function setUpCodes(scanImage: (image: Blob) => void): void {
  for (const { name, barcode } of PRODUCTS) {
    const grid = GRIDS[barcode];
    const label = grid ? gridLabel(grid) : barLabel(retailArtwork(barcode));
    const button = html(
      'button',
      { type: 'button', class: 'code' },
      grid ? gridSvg(label, `2D code of ${barcode}`) : retailSymbolSvg(barcode),
      html('span', {}, name, grid && html('small', {}, grid.kind)),
    );
    button.addEventListener('click', async () => {
      const image = await photograph(label);
      if (image) scanImage(image);
    });
    byId('code-list', HTMLElement).append(html('li', {}, button));
  }
}
