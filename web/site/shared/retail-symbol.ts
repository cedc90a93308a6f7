import { svg } from './dom.js';

/** The widths of each digit's L pattern. R has the same widths from a bar, and G has them reversed. */
const DIGIT_WIDTHS = ['3211', '2221', '2122', '1411', '1132', '1231', '1114', '1312', '1213', '3112'];

/** By an EAN-13's first digit, which has no bars of its own: the sets of the six digits that follow. */
export const FIRST_DIGIT_PARITIES = [
  'LLLLLL',
  'LLGLGG',
  'LLGGLG',
  'LLGGGL',
  'LGLLGG',
  'LGGLLG',
  'LGGGLL',
  'LGLGLG',
  'LGLGGL',
  'LGGLGL',
];

const BAR_HEIGHT = 46;
const GUARD_HEIGHT = 51;
const TEXT_BASELINE = 55.5;
const QUIET_ZONE = 12;

/** A symbol as it is printed, measured in modules from the top of its first bar. */
export interface Artwork {
  width: number;
  bars: { x: number; width: number; height: number }[];
  /** Each is centred on `x`, with its baseline at `y`. */
  captions: { x: number; y: number; text: string }[];
}

/** Appends bars and spaces of the given widths, one digit for each. */
export function appendBars(
  artwork: Artwork,
  widths: string,
  startsWithBar: boolean,
  height = BAR_HEIGHT,
): void {
  [...widths].map(Number).forEach((width, index) => {
    if ((index % 2 === 0) === startsWithBar) artwork.bars.push({ x: artwork.width, width, height });
    artwork.width += width;
  });
}

/** Lays out an EAN-13, UPC-A or EAN-8. The check digit is drawn as given, right or wrong. */
export function retailArtwork(digits: string): Artwork {
  if (!/^(\d{8}|\d{12,13})$/.test(digits))
    throw new RangeError(`"${digits}" does not have 8, 12 or 13 digits.`);
  const artwork: Artwork = { width: 0, bars: [], captions: [] };
  const leading = digits.length === 13 ? digits.charAt(0) : '';
  const drawn = [...digits.slice(leading.length)];
  const parity = FIRST_DIGIT_PARITIES[Number(leading)] ?? '';
  if (leading) artwork.captions.push({ x: -5, y: TEXT_BASELINE, text: leading });

  appendBars(artwork, '111', true, GUARD_HEIGHT);
  drawn.forEach((digit, index) => {
    if (index === drawn.length / 2) appendBars(artwork, '11111', false, GUARD_HEIGHT);
    const isRight = index >= drawn.length / 2;
    const widths = [...(DIGIT_WIDTHS[Number(digit)] ?? '')];
    if (!isRight && parity[index] === 'G') widths.reverse();
    artwork.captions.push({ x: artwork.width + 3.5, y: TEXT_BASELINE, text: digit });
    appendBars(artwork, widths.join(''), isRight);
  });
  appendBars(artwork, '111', true, GUARD_HEIGHT);
  return artwork;
}

/** An EAN-13, UPC-A or EAN-8 to scan from the screen: black on white in either theme, with its quiet zones. */
export function retailSymbolSvg(digits: string): SVGSVGElement {
  const { width, bars, captions } = retailArtwork(digits);
  const box = { x: -QUIET_ZONE, y: -6, width: width + 2 * QUIET_ZONE, height: TEXT_BASELINE + 10 };
  return svg(
    'svg',
    {
      class: 'symbol',
      viewBox: Object.values(box).join(' '),
      role: 'img',
      'aria-label': `Barcode ${digits}`,
    },
    svg('rect', { ...box, rx: 2, fill: '#fff' }),
    svg('path', {
      fill: '#000',
      d: bars.map((bar) => `M${bar.x} 0h${bar.width}v${bar.height}h${-bar.width}z`).join(''),
    }),
    svg(
      'g',
      { fill: '#000', 'font-size': 9, 'text-anchor': 'middle' },
      ...captions.map(({ x, y, text }) => svg('text', { x, y }, text)),
    ),
  );
}
