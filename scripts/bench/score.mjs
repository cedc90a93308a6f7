/**
 * @typedef {import('./sets.mjs').Code} Code
 * @typedef {{ codes: number, reads: number, addOns: number, addOnReads: number, wrong: Code[] }} Score
 */

const RETAIL = /^(ean_13|ean_8|upc_a|upc_e)$/;

/** @param {Code} code */
function gtinOf({ format, text }) {
  if (format !== 'upc_e' || text.length !== 8) return text.padStart(14, '0');
  // A UPC-E's last data digit says where the zeros were taken out.
  const [head, body, last, check] = [text[0], text.slice(1, 6), text[6], text[7]];
  const split = last <= '2' ? 2 : Math.min(Number(last), 5);
  const maker = body.slice(0, split) + (last <= '2' ? last : '');
  const product = body.slice(split) + (last >= '5' ? last : '');
  return `00${head}${maker.padEnd(5, '0')}${product.padStart(5, '0')}${check}`;
}

/** @param {string} text */
const withoutGs1Marks = (text) => text.replace(/\((\d{2,4})\)/g, '$1').replaceAll('\x1d', '');

/**
 * Whether a reading is the labelled code, whichever way each of them spells it.
 * @param {Code} label
 * @param {Code} found
 */
export function isSameCode(label, found) {
  if (RETAIL.test(label.format) && RETAIL.test(found.format)) return gtinOf(label) === gtinOf(found);
  if (label.text === found.text) return true;
  if (label.format === 'codabar') return label.text === found.text.replace(/^[A-D](.*)[A-D]$/, '$1');
  if (label.format === 'databar') return `01${label.text}` === withoutGs1Marks(found.text);
  return label.format === 'databar_expanded' && withoutGs1Marks(label.text) === withoutGs1Marks(found.text);
}

/**
 * A reading is wrong when no label has its text, or when the label has another add-on.
 * @param {{ expect: Code[], also?: Code[] }} sample
 * @param {Code[]} readings
 * @returns {Score}
 */
export function score({ expect, also = [] }, readings) {
  const distinct = [...new Map(readings.map((found) => [`${found.text} ${found.addOn}`, found])).values()];
  /** @type {(label: Code, found: Code) => boolean} */
  const agrees = (label, found) =>
    isSameCode(label, found) && (!label.addOn || !found.addOn || label.addOn === found.addOn);
  const withAddOn = expect.filter((label) => label.addOn);
  return {
    codes: expect.length,
    reads: expect.filter((label) => distinct.some((found) => isSameCode(label, found))).length,
    addOns: withAddOn.length,
    addOnReads: withAddOn.filter((label) => distinct.some((found) => found.addOn && agrees(label, found)))
      .length,
    wrong: distinct.filter((found) => ![...expect, ...also].some((label) => agrees(label, found))),
  };
}
