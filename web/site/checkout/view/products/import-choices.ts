import { type Child, html } from '../../../shared/dom.js';
import { count } from '../../catalogue/text.js';
import type { DecimalMark } from '../../money/parse-amount.js';
import { LEGACY_ENCODINGS, type LegacyEncoding } from '../../reader/decode-text.js';
import { FIELDS, type Field, type Mapping, type RequiredField } from '../../reader/fields.js';
import type { Question } from '../../reader/layout.js';
import type { Choices, LayoutPreview, Preview } from '../../reader/preview.js';
import { field, select } from '../parts/controls.js';
import { notice } from '../parts/messages.js';

type Change = (changes: Choices) => void;

const FIELD_NAMES: Record<Field, string> = {
  code: 'Barcode',
  name: 'Product name',
  manufacturer: 'Manufacturer',
  price: 'Price',
  taxRate: 'Tax rate',
  soldBy: 'Sold by weight',
};
const RARE_FIELDS: readonly Field[] = ['taxRate', 'soldBy'];

const QUESTIONS: Record<RequiredField, string> = {
  code: 'Which column has the code that is scanned at the till?',
  name: 'Which column has the product’s name?',
  price: 'Which column has the price to charge?',
};

const NONE = -1;
const DECIMAL_MARKS = { '': 'Choose…', '.': 'Point: 1,234.50', ',': 'Comma: 1.234,50' };

/** `name` lets the control keep the focus when the preview is drawn again. */
function choice(
  label: string,
  name: string,
  list: HTMLSelectElement,
  pick: (value: string) => void,
  hint?: string,
): HTMLElement {
  list.name = name;
  list.onchange = () => pick(list.value);
  return field(label, list, hint);
}

function question({ field, options }: Question, answer: (column: number) => void): HTMLElement {
  const cards = options.map(({ column, heading, samples }) => {
    const values = samples.map((sample) => html('span', { class: 'muted' }, sample));
    const card = html('button', { type: 'button', class: 'answer' }, html('strong', {}, heading), ...values);
    card.onclick = () => answer(column);
    return card;
  });
  const none = html('p', {}, 'No column is left for it. Add one to the file, and load it again.');
  return html(
    'fieldset',
    { class: 'question' },
    html('legend', {}, QUESTIONS[field]),
    cards.length > 0 ? html('div', { class: 'answers' }, ...cards) : none,
  );
}

function layoutChoices(
  layout: LayoutPreview,
  choices: Choices,
  change: Change,
  isOnly: boolean,
): HTMLElement {
  const { key, columns, questions, headings } = layout;

  /** A column serves one field, so the field that had it takes the other's. */
  function answer(changed: Field, column: number | null): void {
    const holder = FIELDS.find((other) => column !== null && columns[other] === column);
    const answers: Partial<Mapping> = {
      ...choices.answers?.[key],
      ...(holder && { [holder]: columns[changed] }),
      [changed]: column,
    };
    change({ answers: { ...choices.answers, [key]: answers } });
  }

  function columnChoice(name: Field): HTMLElement {
    const isAsked = questions.some((each) => each.field === name);
    const list = select([[NONE, isAsked ? 'Choose…' : 'None'], ...headings.entries()], columns[name] ?? NONE);
    if (isAsked) list.ariaInvalid = 'true';
    return choice(FIELD_NAMES[name], `${name} ${key}`, list, (value) =>
      answer(name, Number(value) === NONE ? null : Number(value)),
    );
  }

  const hasSpareColumns = headings.length > FIELDS.filter((name) => columns[name] !== null).length;
  const offered = FIELDS.filter(
    (name) => !RARE_FIELDS.includes(name) || columns[name] !== null || (hasSpareColumns && !layout.system),
  );
  const rows = layout.topRows.map(
    ({ index, text }) => [index, `Row ${index + 1}: ${text.slice(0, 60)}`] as const,
  );
  const headingRow = choice(
    'Headings',
    `headings ${layout.sheetNames[0]}`,
    select([[NONE, 'None'], ...rows], layout.headingRow),
    (value) => {
      const sheets = layout.sheetNames.map((name) => [name, Number(value)]);
      change({ headingRows: { ...choices.headingRows, ...Object.fromEntries(sheets) } });
    },
  );
  return html(
    'div',
    { class: 'stack tight' },
    !isOnly && html('h3', {}, layout.tableNames.join(' · ')),
    ...questions.map((each) => question(each, (column) => answer(each.field, column))),
    html('div', { class: 'import-choices' }, ...offered.map(columnChoice), headingRow),
    layout.system &&
      html('p', { class: 'muted' }, `Read as an export of ${layout.system}. Its other columns are not kept.`),
    layout.isRemembered &&
      html('p', { class: 'muted' }, 'The columns are those you chose the last time for these headings.'),
  );
}

function tableChoices({ tables }: Preview, choices: Choices, change: Change): Child[] {
  const boxes = tables.map(({ name, isTaken, isHidden, rowCount }) => {
    const box = html('input', { type: 'checkbox', name: `table ${name}`, checked: isTaken });
    box.onchange = () => change({ taken: { ...choices.taken, [name]: box.checked } });
    const about = html('span', { class: 'muted' }, `${isHidden ? 'hidden, ' : ''}${count(rowCount, 'row')}`);
    return html('label', { class: 'check' }, box, name || 'The first list', about);
  });
  const left = tables
    .filter(({ isTaken }) => !isTaken)
    .map(({ name, isHidden }) => `“${name}”${isHidden ? ' (a hidden sheet)' : ''}`);
  return [
    html('fieldset', { class: 'import-tables' }, html('legend', {}, 'Import from'), ...boxes),
    left.length > 0 && notice('warning', `Not imported: ${left.join(', ')}.`),
  ];
}

/** How the file was read, with the questions that it leaves, and lists in which each part can be corrected. */
export function importChoices(
  preview: Preview,
  choices: Choices,
  onChange: (choices: Choices) => void,
): HTMLElement {
  const { tables, layouts, assumedEncoding } = preview;
  const change: Change = (changes) => onChange({ ...choices, ...changes });
  const ofFile = [
    assumedEncoding &&
      choice(
        'Alphabet',
        'alphabet',
        select(Object.entries(LEGACY_ENCODINGS), assumedEncoding),
        (value) => change({ encoding: value as LegacyEncoding, headingRows: undefined }),
        'The file does not say. Change it if names look wrong.',
      ),
    (preview.list?.hasAmbiguousPrices || choices.decimalMark) &&
      choice(
        'Decimal mark',
        'mark',
        select(Object.entries(DECIMAL_MARKS), choices.decimalMark ?? ''),
        (value) => change({ decimalMark: (value || undefined) as DecimalMark | undefined }),
      ),
  ];
  return html(
    'div',
    { class: 'stack tight' },
    ...(tables.length > 1 || !tables[0]?.isTaken ? tableChoices(preview, choices, change) : []),
    ...layouts.map((layout) => layoutChoices(layout, choices, change, layouts.length === 1)),
    html('div', { class: 'import-choices slot' }, ...ofFile),
  );
}
