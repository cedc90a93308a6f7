import bwipjs from 'bwip-js/node';

const ENCODERS = {
  ean_13: 'ean13',
  ean_8: 'ean8',
  upc_a: 'upca',
  upc_e: 'upce',
  code_128: 'code128',
  code_39: 'code39',
  code_93: 'code93',
  itf: 'interleaved2of5',
  codabar: 'rationalizedCodabar',
  databar: 'databaromni',
  databar_expanded: 'databarexpanded',
};

/**
 * @typedef {object} SymbolSpec
 * @property {keyof typeof ENCODERS} [format] Default: ean_13.
 * @property {string} [text] As `rawValue` gives it; DataBar Expanded takes "(01)...". An add-on follows a space.
 * @property {string} [encoder] A bwip-js name in place of the format's, such as "gs1-128" or "code39ext".
 * @property {Record<string, unknown>} [encoderOptions]
 * @property {number[]} [widths] Bars and spaces in modules, in place of an encoded text.
 */

/**
 * The widths of a symbol's bars and spaces in modules, from its first bar, by an independent encoder.
 * @param {SymbolSpec} symbol
 * @returns {number[]}
 */
export function barWidths({ format = 'ean_13', text = '', encoder, encoderOptions, widths }) {
  if (widths) return widths;
  const [encoded] = bwipjs.raw({
    bcid: encoder ?? ENCODERS[format],
    text: format === 'databar' ? `(01)${text}` : text,
    includecheck: format === 'code_93',
    ...encoderOptions,
  });
  const all = [.../** @type {{ sbs: number[] }} */ (encoded).sbs];
  // DataBar starts with a space, which bwip-js gives as a first bar of no width.
  const fromBar = all[0] === 0 ? all.slice(2) : all;
  return fromBar.length % 2 ? fromBar : fromBar.slice(0, -1);
}
