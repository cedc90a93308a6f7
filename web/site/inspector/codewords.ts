import type { Barcode, InspectedCodeword, InspectedGrid } from 'guardbar';
import { html } from '../shared/dom.js';
import { byteCount, hex } from '../shared/payload.js';
import { step } from './step.js';

const STATES: Record<InspectedCodeword['state'], string> = {
  sound: 'read as printed',
  corrected: 'corrected',
  erased: 'too doubtful to read, and worked out',
  lost: 'in a block past repair',
};
/** More codewords than this are drawn as dots, without their values. */
const MOST_SPELLED_OUT = 400;
const MOST_BYTES_SHOWN = 256;

function codewordStep({ codewords, format }: InspectedGrid): HTMLElement {
  const isDense = codewords.length > MOST_SPELLED_OUT;
  // Those of PDF417 count from 0 to 928; the others are groups of bits.
  const spell = format === 'pdf417' ? String : hex;
  const cells = codewords.map(({ value, state }) => html('span', { class: state }, !isDense && spell(value)));
  const counts = Object.entries(STATES).flatMap(([state, meaning]) => {
    const count = codewords.filter((codeword) => codeword.state === state).length;
    return count > 0 ? [html('li', { class: state }, `${count} ${meaning}`)] : [];
  });
  return step(
    `${codewords.length} codewords`,
    'The modules spell codewords. Some carry the message, and the rest let Reed-Solomon error correction find and repair wrong ones.',
    html(
      'div',
      { class: isDense ? 'codewords dense' : 'codewords', role: 'img', 'aria-label': 'The codewords' },
      ...cells,
    ),
    html('ul', { class: 'codeword-counts' }, ...counts),
  );
}

function payloadStep({ bytes = new Uint8Array(), sequence }: Barcode): HTMLElement {
  const shown = Array.from(bytes.subarray(0, MOST_BYTES_SHOWN), hex).join(' ');
  const part = sequence
    ? ` They are part ${sequence.index + 1} of a message that spans several symbols.`
    : '';
  return step(
    byteCount(bytes),
    `The codewords of the message unpack to these bytes, in hexadecimal.${part}`,
    html('code', { class: 'payload' }, bytes.length > MOST_BYTES_SHOWN ? `${shown} …` : shown),
  );
}

/** From the modules to the message, as far as the decoder came. */
export function codewordSteps(grid: InspectedGrid): HTMLElement {
  return html(
    'div',
    { class: 'meaning' },
    grid.codewords.length > 0 && codewordStep(grid),
    grid.barcode && payloadStep(grid.barcode),
  );
}
