import { html } from '../../../shared/dom.js';
import type { DecimalMark } from '../../money/parse-amount.js';
import { LEGACY_ENCODINGS, type LegacyEncoding } from '../../reader/decode-text.js';
import { FIELDS, type Field } from '../../reader/headings.js';
import type { Mapping } from '../../reader/layout.js';
import type { Choices, Preview } from '../../reader/preview.js';
import { field, select } from '../parts/controls.js';

export const FIELD_NAMES: Record<Field, string> = {
  code: 'Barcode',
  name: 'Product name',
  manufacturer: 'Manufacturer',
  price: 'Price',
};

const NONE = -1;
const DECIMAL_MARKS = { '': 'Choose…', '.': 'Point: 1,234.50', ',': 'Comma: 1.234,50' };

/** A column serves one field, so the field that had it takes the other's. */
function withColumn(columns: Mapping, changed: Field, column: number | null): Mapping {
  const holder = FIELDS.find((other) => column !== null && columns[other] === column);
  return { ...columns, ...(holder && { [holder]: columns[changed] }), [changed]: column };
}

/** How the file was read, as lists in which each part of that can be corrected. */
export function importChoices(
  preview: Preview,
  choices: Choices,
  onChange: (choices: Choices) => void,
): HTMLElement {
  const { sheet, headingRow, columns, sheetNames, assumedEncoding } = preview;

  function choice(
    label: string,
    list: HTMLSelectElement,
    change: (value: string) => Choices,
    hint?: string,
  ): HTMLElement {
    list.name = label;
    list.onchange = () => onChange({ ...choices, sheet, headingRow, columns, ...change(list.value) });
    return field(label, list, hint);
  }

  const mapping = FIELDS.map((name) => {
    const list = select([[NONE, 'None'], ...preview.headings.entries()], columns[name] ?? NONE);
    if (preview.missing.includes(name)) list.ariaInvalid = 'true';
    return choice(FIELD_NAMES[name], list, (value) => ({
      columns: withColumn(columns, name, Number(value) === NONE ? null : Number(value)),
    }));
  });
  const rows = preview.topRows.map(
    ({ index, text }) => [index, `Row ${index + 1}: ${text.slice(0, 60)}`] as const,
  );

  return html(
    'div',
    { class: 'import-choices' },
    ...mapping,
    sheetNames.length > 1 &&
      choice('Sheet', select(sheetNames.entries(), sheet), (value) => ({
        sheet: Number(value),
        headingRow: undefined,
        columns: undefined,
      })),
    choice('Headings', select([[NONE, 'None'], ...rows], headingRow), (value) => ({
      headingRow: Number(value),
      columns: undefined,
    })),
    assumedEncoding &&
      choice(
        'Alphabet',
        select(Object.entries(LEGACY_ENCODINGS), assumedEncoding),
        (value) => ({ encoding: value as LegacyEncoding, headingRow: undefined, columns: undefined }),
        'The file does not say. Change it if names look wrong.',
      ),
    (preview.list?.hasAmbiguousPrices || choices.decimalMark) &&
      choice('Decimal mark', select(Object.entries(DECIMAL_MARKS), choices.decimalMark ?? ''), (value) => ({
        decimalMark: (value || undefined) as DecimalMark | undefined,
      })),
  );
}
