import { type Child, html } from '../../../shared/dom.js';
import { count } from '../../catalogue/text.js';
import type { DecimalMark } from '../../money/parse-amount.js';
import { LEGACY_ENCODINGS, type LegacyEncoding } from '../../reader/decode-text.js';
import { type Answer, FIELDS, type Field, REQUIRED_FIELDS, together } from '../../reader/fields.js';
import type { Question } from '../../reader/layout.js';
import type { Choices, LayoutPreview, Preview } from '../../reader/preview.js';
import { field, select } from '../parts/controls.js';
import { notice } from '../parts/messages.js';

/** Gets the latest choices, which may be newer than those that the controls were drawn for. */
export type Change = (changes: (choices: Choices) => Choices) => void;

const FIELD_NAMES: Record<Field, string> = {
  code: 'Barcode',
  name: 'Product name',
  manufacturer: 'Manufacturer',
  price: 'Price',
  taxRate: 'Tax rate',
  soldBy: 'Sold by',
  hasButton: 'Quick button',
};

const QUESTIONS: Partial<Record<Field, string>> = {
  code: 'Which column has the code that is scanned at the till?',
  name: 'Which column has the product’s name?',
  price: 'Which column has the price to charge?',
  taxRate: 'Which column has the tax rate?',
  soldBy: 'Which column says whether the price is for a piece or for a weight?',
};

const NONE = -1;
const DECIMAL_MARKS = { '': 'Choose…', '.': 'Point: 1,234.50', ',': 'Comma: 1.234,50' };

export const answering =
  (key: string, answer: Answer) =>
  ({ answers }: Choices): Choices => ({ answers: { ...answers, [key]: together(answers?.[key], answer) } });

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

function question({ field, options }: Question, answer: (column: number | null) => void): HTMLElement {
  const cards = options.map(({ column, heading, samples }) => {
    const values = samples.map((sample) => html('span', { class: 'muted' }, sample));
    const card = html('button', { type: 'button', class: 'answer' }, html('strong', {}, heading), ...values);
    card.onclick = () => answer(column);
    return card;
  });
  if (!REQUIRED_FIELDS.some((required) => required === field)) {
    const outcome =
      field === 'taxRate' ? 'New products take the default rate' : 'New products sell by the piece';
    const card = html(
      'button',
      { type: 'button', class: 'answer' },
      html('strong', {}, 'None of these'),
      html('small', { class: 'muted' }, outcome),
    );
    card.onclick = () => answer(null);
    cards.push(card);
  }
  const none = html('p', {}, 'No column is left for it. Add one to the file, and load it again.');
  return html(
    'fieldset',
    { class: 'question' },
    html('legend', {}, QUESTIONS[field]),
    cards.length > 0 ? html('div', { class: 'answers' }, ...cards) : none,
  );
}

function layoutChoices(layout: LayoutPreview, change: Change, isOnly: boolean): HTMLElement {
  const { key, columns, questions, headings, unusedHeadings } = layout;

  /** A column serves one field, so the field that had it takes the other's. */
  function answer(changed: Field, column: number | null): void {
    const holder = FIELDS.find((other) => column !== null && columns[other] === column);
    change(answering(key, { ...(holder && { [holder]: columns[changed] }), [changed]: column }));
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
  const isOffered = (name: Field): boolean =>
    name === 'taxRate' || name === 'soldBy' ? hasSpareColumns : name !== 'hasButton';
  const offered = FIELDS.filter((name) => columns[name] !== null || isOffered(name));
  const rows = layout.topRows.map(
    ({ index, text }) => [index, `Row ${index + 1}: ${text.slice(0, 60)}`] as const,
  );
  const headingRow = choice(
    'Headings',
    `headings ${layout.sheetNames[0]}`,
    select([[NONE, 'None'], ...rows], layout.headingRow),
    (value) => {
      const sheets = layout.sheetNames.map((name) => [name, Number(value)]);
      change(({ headingRows }) => ({ headingRows: { ...headingRows, ...Object.fromEntries(sheets) } }));
    },
  );
  return html(
    'div',
    { class: 'stack tight' },
    !isOnly && html('h3', {}, layout.tableNames.join(' · ')),
    ...questions.map((each) => question(each, (column) => answer(each.field, column))),
    html('div', { class: 'import-choices' }, ...offered.map(columnChoice), headingRow),
    unusedHeadings.length > 0 &&
      notice(
        'warning',
        `Not used for the tax or the unit: ${unusedHeadings.map((heading) => `“${heading}”`).join(', ')}.`,
      ),
    layout.system &&
      html('p', { class: 'muted' }, `Read as an export of ${layout.system}. Its other columns are not kept.`),
    layout.isRemembered &&
      html('p', { class: 'muted' }, 'The answers are those you chose the last time for these headings.'),
  );
}

function tableChoices({ tables }: Preview, change: Change): Child[] {
  const boxes = tables.map(({ name, isTaken, isHidden, rowCount }) => {
    const box = html('input', { type: 'checkbox', name: `table ${name}`, checked: isTaken });
    box.onchange = () => change(({ taken }) => ({ taken: { ...taken, [name]: box.checked } }));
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
export function importChoices(preview: Preview, choices: Choices, change: Change): HTMLElement {
  const { tables, layouts, assumedEncoding } = preview;
  const ofFile = [
    assumedEncoding &&
      choice(
        'Alphabet',
        'alphabet',
        select(Object.entries(LEGACY_ENCODINGS), assumedEncoding),
        (value) => change(() => ({ encoding: value as LegacyEncoding, headingRows: undefined })),
        'The file does not say. Change it if names look wrong.',
      ),
    (preview.list?.hasAmbiguousPrices || choices.decimalMark) &&
      choice(
        'Decimal mark',
        'mark',
        select(Object.entries(DECIMAL_MARKS), choices.decimalMark ?? ''),
        (value) => change(() => ({ decimalMark: (value || undefined) as DecimalMark | undefined })),
      ),
  ];
  return html(
    'div',
    { class: 'stack tight' },
    ...(tables.length > 1 || !tables[0]?.isTaken ? tableChoices(preview, change) : []),
    ...layouts.map((layout) => layoutChoices(layout, change, layouts.length === 1)),
    html('div', { class: 'import-choices slot' }, ...ofFile),
  );
}
