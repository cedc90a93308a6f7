import { html } from '../../../shared/dom.js';
import type { WeightUnit } from '../../bill/bill.js';
import { doubtWeightUnit } from '../../catalogue/reprice.js';
import type { Paper, Settings, Shop } from '../../settings.js';
import type { Till } from '../../storage/till.js';
import { Doubt } from '../../till-error.js';
import { button, field, input, select } from '../parts/controls.js';
import { confirmThen } from '../parts/dialog.js';
import { showToast } from '../parts/messages.js';
import type { Screen } from '../router.js';
import { dataSection } from './data-section.js';
import { moneySection } from './money-section.js';
import { openReceiptWords } from './receipt-words.js';
import { scaleSection } from './scale-section.js';
import { type Bind, type Control, sectionElement } from './section.js';

export function settingsScreen(till: Till): Screen {
  const updates: ((settings: Settings) => void)[] = [];

  async function save(
    changes: (stored: Settings, isSure: boolean) => Partial<Settings>,
    isSure = false,
  ): Promise<void> {
    try {
      await till.changeSettings((stored) => changes(stored, isSure));
      showToast('Saved');
    } catch (error) {
      // Back to what is stored.
      render();
      if (!(error instanceof Doubt)) throw error;
      confirmThen('Please check', error.message, 'Yes, it is right', () => save(changes, true));
    }
  }

  const bound: Bind = (control, read, write) => {
    /** What was stored when the typing began. */
    let before: string | undefined;

    /** What cannot be stored yet leaves the setting as it was. Leaving the field says what is wrong. */
    function saveTyped({ value }: Control): Promise<void> {
      before ??= read(till.state.settings);
      const earlier = before;
      return till.changeSettings((stored) => {
        try {
          return write(value, stored, false);
        } catch {
          return write(earlier, stored, true);
        }
      });
    }

    if (!(control instanceof HTMLSelectElement)) control.oninput = () => saveTyped(control);
    control.onfocus = () => {
      before = undefined;
    };
    control.onchange = () => {
      const { value } = control;
      before = undefined;
      return save((stored, isSure) => write(value, stored, isSure));
    };
    updates.push((settings) => {
      const isBeingTyped = before !== undefined && control === document.activeElement && document.hasFocus();
      if (!isBeingTyped && control.value !== read(settings)) control.value = read(settings);
    });
    return control;
  };

  const shopControls: Record<keyof Shop, Control> = {
    name: input(),
    details: html('textarea', { class: 'input', rows: 3 }),
    footer: input(),
  };
  const shopField = (label: string, key: keyof Shop) =>
    field(
      label,
      bound(
        shopControls[key],
        ({ shop }) => shop[key],
        (value, { shop }) => ({ shop: { ...shop, [key]: value.trim() } }),
      ),
    );

  const paper = select([
    ['80mm', '80 mm roll'],
    ['a4', 'A4'],
  ]);
  const unit = select([
    ['kg', 'Kilograms'],
    ['lb', 'Pounds'],
  ]);
  const sound = html('input', { type: 'checkbox' });
  bound(
    paper,
    (settings) => settings.paper,
    (value) => ({ paper: value as Paper }),
  );
  bound(
    unit,
    (settings) => settings.weightUnit,
    (value, stored, isSure) => {
      if (!isSure) doubtWeightUnit(till.state.catalogue.products, stored, value as WeightUnit);
      return { weightUnit: value as WeightUnit };
    },
  );
  sound.onchange = () => save(() => ({ sound: sound.checked }));
  const sections = [
    moneySection(till, bound),
    scaleSection(till, field('Weights are in', unit)),
    dataSection(till),
  ];

  function render(): void {
    const { settings } = till.state;
    sound.checked = settings.sound;
    for (const section of sections) section.render();
    for (const update of updates) update(settings);
  }

  const element = html(
    'div',
    { class: 'stack settings' },
    html('h1', {}, 'Settings'),
    sectionElement(
      'Shop and receipt',
      'What customers read on their receipt. Changes are saved as you make them.',
      shopField('Shop name', 'name'),
      shopField('Address and other details', 'details'),
      html(
        'div',
        { class: 'field-grid' },
        shopField('Last line of the receipt', 'footer'),
        field('Paper', paper),
      ),
      html(
        'div',
        { class: 'heading-row' },
        html('label', { class: 'check' }, sound, 'Beep at every scan'),
        button('Words on the receipt…', () => openReceiptWords(till)),
      ),
    ),
    ...sections.map((section) => section.element),
  );
  return { title: 'Settings', element, render };
}
