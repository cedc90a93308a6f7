import { html } from '../../../shared/dom.js';
import { readScaleLabel, SCALE_PREFIXES, type ScaleRule } from '../../bill/scale-labels.js';
import { cleanCode, gtinsOf } from '../../catalogue/codes.js';
import { decimalText } from '../../money/currency.js';
import type { Settings } from '../../settings.js';
import type { Till } from '../../storage/till.js';
import { button, field, fill, iconButton, input, row, select, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';
import { type Section, sectionElement } from './section.js';

const prefixName = (prefix: string): string => (prefix === '2x' ? '20 to 29' : prefix);
const numbers = (values: number[], chosen: number) =>
  select(
    values.map((value) => [value, String(value)]),
    chosen,
  );

/** "21 IIIII WWWWW C", as scales' manuals write it. */
function pattern({ prefix, itemDigits, valueDigits, carries }: ScaleRule): string {
  const skipped = '-'.repeat(Math.max(0, 10 - itemDigits - valueDigits));
  const value = (carries === 'price' ? 'P' : 'W').repeat(valueDigits);
  return [prefix, 'I'.repeat(itemDigits), skipped, value, 'C'].filter(Boolean).join(' ');
}

function tryRule(rule: ScaleRule, typed: string, { currency, weightUnit }: Settings): string {
  if (!typed.trim()) return `The rule reads ${pattern(rule)}.`;
  const [gtin] = gtinsOf(cleanCode(typed));
  if (!gtin) return 'That is not a whole barcode yet.';
  const label = readScaleLabel(gtin, [rule]);
  if (!label) return `That label does not start with ${prefixName(rule.prefix)}.`;
  return `Item ${label.item}, ${decimalText(label.value, rule.decimals)} ${rule.carries === 'price' ? currency.code : weightUnit}.`;
}

function openNewRule(till: Till): void {
  const { currency } = till.state.settings;
  const priceDecimals = Math.min(currency.decimals, 3);
  const prefix = select(['2x', ...SCALE_PREFIXES].map((value) => [value, prefixName(value)]));
  const carries = select([
    ['price', 'A price'],
    ['weight', 'A weight'],
  ]);
  const itemDigits = numbers([3, 4, 5, 6], 5);
  const valueDigits = numbers([4, 5, 6], 5);
  const decimals = numbers([0, 1, 2, 3], priceDecimals);
  const example = input({ inputmode: 'numeric', 'data-takes-scans': true });
  const reading = html('p', { class: 'notice', role: 'status' });
  const rule = (): ScaleRule => ({
    prefix: prefix.value,
    carries: carries.value as ScaleRule['carries'],
    itemDigits: Number(itemDigits.value),
    valueDigits: Number(valueDigits.value),
    decimals: Number(decimals.value),
  });
  const showReading = () => fill(reading, tryRule(rule(), example.value, till.state.settings));

  const fields = html(
    'div',
    { class: 'field-grid' },
    field('Starts with', prefix),
    field('Carries', carries),
    field('Digits of the item number', itemDigits),
    field('Digits of the value', valueDigits),
    field('Decimals of the value', decimals),
    field('Try a label', example),
  );
  carries.oninput = () => {
    decimals.value = String(carries.value === 'weight' ? 3 : priceDecimals);
  };
  // A USB scanner's Enter must not save a rule before its reading has been seen.
  example.onkeydown = (event) => (event.key === 'Enter' ? event.preventDefault() : undefined);
  fields.oninput = showReading;
  showReading();
  openDialog({
    title: 'New rule for scale labels',
    body: [fields, reading],
    actions: [submitButton('Save rule')],
    onSubmit: () => till.changeSettings({ scaleRules: [...till.state.settings.scaleRules, rule()] }),
  });
}

export function scaleSection(till: Till, weightUnitField: HTMLElement): Section {
  const list = html('ul', { class: 'plain-list' });
  const add = button('Add a rule', () => openNewRule(till), '', 'plus');

  function item(rule: ScaleRule): HTMLElement {
    async function remove(): Promise<void> {
      await till.changeSettings({
        scaleRules: till.state.settings.scaleRules.filter(({ prefix }) => prefix !== rule.prefix),
      });
      add.focus();
    }
    return html(
      'li',
      {},
      html('code', {}, pattern(rule)),
      html('p', {}, `${prefixName(rule.prefix)}: a ${rule.carries} with ${rule.decimals} decimals`),
      iconButton('close', `Remove the rule for ${prefixName(rule.prefix)}`, remove),
    );
  }

  return {
    element: sectionElement(
      'Scale labels',
      'A label that starts with 02, or 20 to 29, holds an item number and a price or a weight. A rule says which digits are which.',
      html('div', { class: 'field-grid' }, weightUnitField),
      list,
      row(add),
    ),
    render: () => fill(list, ...till.state.settings.scaleRules.map(item)),
  };
}
