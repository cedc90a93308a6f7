import { barLabel, gridLabel, type Label } from '../../shared/label.js';
import { type Artwork, appendBars, retailArtwork } from '../../shared/retail-symbol.js';
import { BOARDING_PASS, DIGITAL_LINK, MEDICINE, MENU, TICKET, WIFI } from './grids.js';

export interface Sample {
  title: string;
  detail: string;
  label: Label;
  /** A blot on the label: its centre and radius, in modules. */
  stain?: [x: number, y: number, radius: number];
  /** The product name printed on the package. */
  print: string;
  packageColor: string;
  inkColor: string;
  pixelsPerModule: number;
  /** Standard deviation of the point spread, in modules. */
  blur: number;
  degrees: number;
}

// Bar and space widths in modules, from the first bar, as BWIPP encodes them.
const PRICE_ADD_ON = '1121231111222112122113112112113';
const CARTON_LABEL =
  '211232411131222122221213213311112232131123231131212222223211123221322211121223212321221312114131' +
  '1113231232213121312412112331112';

function book(): Artwork {
  const artwork = retailArtwork('9780000952127');
  artwork.width += 9;
  artwork.captions.push({ x: artwork.width + 24, y: 55.5, text: '5 1 2 9 9' });
  appendBars(artwork, PRICE_ADD_ON, true);
  return artwork;
}

function carton(): Artwork {
  const artwork: Artwork = { width: 0, bars: [], captions: [] };
  appendBars(artwork, CARTON_LABEL, true);
  artwork.captions.push({ x: artwork.width / 2, y: 56.5, text: '(01)09521234500018(17)290331(10)A17' });
  return artwork;
}

/** The numbers are from ranges that name no product: GS1 keeps 952 for examples, and UPC 4 for in-store use. */
export const SAMPLES: Sample[] = [
  {
    title: 'In focus',
    detail: 'EAN-13',
    label: barLabel(retailArtwork('9521234567899')),
    print: 'Rolled oats',
    packageColor: '#e9b949',
    inkColor: '#4a2f0b',
    pixelsPerModule: 4.2,
    blur: 0.15,
    degrees: -3,
  },
  {
    title: 'Webcam blur',
    detail: 'UPC-A',
    label: barLabel(retailArtwork('412570839162')),
    print: 'Green tea',
    packageColor: '#2f8266',
    inkColor: '#eef7e8',
    pixelsPerModule: 4.4,
    blur: 0.75,
    degrees: 5,
  },
  {
    title: 'Heavy blur',
    detail: 'EAN-13',
    label: barLabel(retailArtwork('9524810736054')),
    print: 'Dark cocoa',
    packageColor: '#b5482f',
    inkColor: '#ffeedd',
    pixelsPerModule: 4.4,
    blur: 1,
    degrees: -7,
  },
  {
    title: 'Blurred menu',
    detail: 'QR Code',
    label: gridLabel(MENU),
    print: 'Our menu',
    packageColor: '#1f5f7a',
    inkColor: '#e9f6fb',
    pixelsPerModule: 9.5,
    blur: 0.7,
    degrees: 6,
  },
  {
    title: 'Medicine',
    detail: 'GS1 DataMatrix',
    label: gridLabel(MEDICINE),
    print: '20 tablets',
    packageColor: '#dfe8ee',
    inkColor: '#1d4a73',
    pixelsPerModule: 10,
    blur: 0.6,
    degrees: -5,
  },
  {
    title: 'Boarding pass',
    detail: 'PDF417',
    label: gridLabel(BOARDING_PASS),
    print: 'Gate 9',
    packageColor: '#d9772b',
    inkColor: '#fff6ec',
    pixelsPerModule: 4.6,
    blur: 0.5,
    degrees: 3,
  },
  {
    title: 'Priced book',
    detail: 'EAN-13 and add-on',
    label: barLabel(book()),
    print: 'Paperback',
    packageColor: '#2d4a86',
    inkColor: '#e8eefc',
    pixelsPerModule: 3.6,
    blur: 0.25,
    degrees: 2,
  },
  {
    title: 'Carton label',
    detail: 'GS1-128',
    label: barLabel(carton()),
    print: 'Keep dry',
    packageColor: '#c39a68',
    inkColor: '#3b2a16',
    pixelsPerModule: 2.8,
    blur: 0.3,
    degrees: -2,
  },
  {
    title: 'Product link',
    detail: 'GS1 Digital Link',
    label: gridLabel(DIGITAL_LINK),
    print: 'Olive oil',
    packageColor: '#6b7f2a',
    inkColor: '#f7fae8',
    pixelsPerModule: 8.5,
    blur: 0.55,
    degrees: -4,
  },
  {
    title: 'Train ticket',
    detail: 'Aztec, binary',
    label: gridLabel(TICKET),
    print: 'Coach 7',
    packageColor: '#2b2f38',
    inkColor: '#eef1f7',
    pixelsPerModule: 9.5,
    blur: 0.5,
    degrees: 4,
  },
  {
    title: 'Stained',
    detail: 'QR Code, repaired',
    label: gridLabel(WIFI),
    stain: [21, 19, 5],
    print: 'Guest Wi-Fi',
    packageColor: '#a8376b',
    inkColor: '#ffeef6',
    pixelsPerModule: 7.5,
    blur: 0.3,
    degrees: -3,
  },
  {
    title: 'Misprinted',
    detail: 'Wrong check digit',
    label: barLabel(retailArtwork('9521234567894')),
    print: 'Plum jam',
    packageColor: '#6d4585',
    inkColor: '#f6ecfb',
    pixelsPerModule: 4.2,
    blur: 0.25,
    degrees: 4,
  },
];
