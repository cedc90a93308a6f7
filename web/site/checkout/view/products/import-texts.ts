import { html } from '../../../shared/dom.js';
import { count } from '../../catalogue/text.js';
import { parsePercent } from '../../money/percent.js';
import type { LayoutPreview } from '../../reader/preview.js';
import { WAYS_OF_SELLING } from '../../reader/units.js';
import type { TextQuestion } from '../../reader/wording.js';
import { button, field, fill, input, select } from '../parts/controls.js';
import { answering, type Change } from './import-choices.js';

const wayName = (way: string): string =>
  way === 'piece'
    ? 'One piece'
    : way === 'open price'
      ? 'Ask at each sale'
      : `${way === '100 g' ? '' : '1 '}${way}, weighed`;

function rateControl(meaning: string | undefined, onAnswer: (meaning: string) => void): HTMLElement {
  const control = input({ inputmode: 'decimal', placeholder: '%', value: meaning?.replace('%', '') });
  control.oninput = () => {
    const isRate = parsePercent(control.value) !== undefined;
    control.ariaInvalid = String(!isRate);
    onAnswer(isRate ? `${control.value.replace('%', '').trim()}%` : '');
  };
  // Enter must not import before the preview of this answer has been seen.
  control.onkeydown = (event) => (event.key === 'Enter' ? event.preventDefault() : undefined);
  return control;
}

function wayControl(meaning: string | undefined, onAnswer: (meaning: string) => void): HTMLElement {
  const list = select(
    [['', 'Choose…'], ...WAYS_OF_SELLING.map((way) => [way, wayName(way)] as const)],
    meaning,
  );
  list.onchange = () => onAnswer(list.value);
  return list;
}

function textQuestion({ key, columns }: LayoutPreview, question: TextQuestion, change: Change): HTMLElement {
  const { field: name, heading, texts } = question;
  const isTax = name === 'taxRate';
  const fields = texts.map(({ text, rowCount, example, meaning }) => {
    const onAnswer = (answer: string) =>
      change(answering(key, { glosses: [{ field: name, heading, text, meaning: answer }] }));
    const control = (isTax ? rateControl : wayControl)(meaning, onAnswer);
    return field(
      text ? `“${text}”` : 'An empty cell',
      control,
      `${count(rowCount, 'row')}${example && `: ${example}`}${rowCount > 1 ? ', …' : ''}`,
    );
  });
  const leaveOut = button('Do not use this column', () => change(answering(key, { [name]: null })), 'small');
  return html(
    'fieldset',
    { class: 'question' },
    html(
      'legend',
      {},
      isTax
        ? `Which tax rate is each of these, under “${heading}”?`
        : `What is the price for, where “${heading}” says this?`,
    ),
    html('div', { class: 'import-choices' }, ...fields),
    columns[name] !== null && leaveOut,
  );
}

/** What the texts of tax and unit columns mean. It is drawn anew only for other texts, as each key reads the file again. */
export function importTexts(change: Change): { element: HTMLElement; show(layouts: LayoutPreview[]): void } {
  const element = html('div', { class: 'stack tight slot' });
  let shown = '';
  return {
    element,
    show(layouts) {
      const subjects = layouts.map(({ key, textQuestions }) => [
        key,
        textQuestions.map(({ field, heading, texts }) => [field, heading, texts.map(({ text }) => text)]),
      ]);
      if (JSON.stringify(subjects) === shown) return;
      shown = JSON.stringify(subjects);
      fill(
        element,
        ...layouts.flatMap((layout) =>
          layout.textQuestions.map((each) => textQuestion(layout, each, change)),
        ),
      );
    },
  };
}
