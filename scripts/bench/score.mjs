/**
 * @typedef {import('./sets.mjs').Code} Code
 * @typedef {import('./sets.mjs').Label} Label
 *
 * @typedef {object} Score
 * @property {number} codes
 * @property {number} reads
 * @property {number} addOns
 * @property {number} addOnReads
 * @property {Code[]} wrong
 * @property {Label[]} missed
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
 * A DataBar's GTIN, which some spell with its identifier 01.
 * @param {string} text
 */
const withoutIdentifier = (text) => withoutGs1Marks(text).replace(/^01(?=\d{14}$)/, '');

/** @param {string} text */
const withPlainLineEnds = (text) => text.replace(/\r\n?/g, '\n');

/**
 * Whether a reading is the labelled code, whichever way each of them spells it.
 * @param {Label} label
 * @param {Code} found
 */
export function isSameCode({ format, text, binary }, found) {
  if (text === null) return false;
  if (RETAIL.test(format) && RETAIL.test(found.format)) return gtinOf({ format, text }) === gtinOf(found);
  const read = binary && found.bytes ? Buffer.from(found.bytes).toString('latin1') : found.text;
  if (withPlainLineEnds(text) === withPlainLineEnds(read)) return true;
  if (format === 'codabar') return text === read.replace(/^[A-D](.*)[A-D]$/, '$1');
  if (format === 'databar') return withoutIdentifier(text) === withoutIdentifier(read);
  return format === 'databar_expanded' && withoutGs1Marks(text) === withoutGs1Marks(read);
}

/** @type {(label: Label, found: Code) => boolean} */
const agrees = (label, found) =>
  isSameCode(label, found) && (!label.addOn || !found.addOn || label.addOn === found.addOn);

/**
 * Takes out the first item that matches, so that it cannot count again.
 * @type {(codes: Code[], matches: (code: Code) => boolean) => boolean}
 */
function take(codes, matches) {
  const index = codes.findIndex(matches);
  return index >= 0 && codes.splice(index, 1).length > 0;
}

/**
 * Each reading counts for one label. It is wrong when no label has its text, or when the label has another
 * add-on. A label with no text takes any one reading of its format that would otherwise be wrong.
 * @param {{ expect: Label[], also?: Label[], formats?: string[] | undefined }} sample
 * @param {Code[]} readings
 * @returns {Score}
 */
export function score({ expect, also = [], formats }, readings) {
  const judged = readings.filter(({ format }) => formats?.includes(format) ?? true);
  const unused = [...judged];
  const unlisted = judged.filter((found) => ![...expect, ...also].some((label) => agrees(label, found)));
  const missed = expect.filter((label) =>
    label.text === null
      ? !take(unlisted, ({ format }) => format === label.format)
      : !take(unused, (found) => isSameCode(label, found)),
  );
  const withAddOn = expect.filter((label) => label.addOn);
  return {
    codes: expect.length,
    reads: expect.length - missed.length,
    addOns: withAddOn.length,
    addOnReads: withAddOn.filter((label) => judged.some((found) => found.addOn && agrees(label, found)))
      .length,
    wrong: unlisted,
    missed,
  };
}
