import { html } from '../../../shared/dom.js';
import type { WeightUnit } from '../../bill/bill.js';
import type { Paper, Settings, Shop } from '../../settings.js';
import type { Till } from '../../storage/till.js';
import { button, field, input, select } from '../parts/controls.js';
import { showToast } from '../parts/messages.js';
import type { Screen } from '../router.js';
import { dataSection } from './data-section.js';
import { moneySection } from './money-section.js';
import { openReceiptWords } from './receipt-words.js';
import { scaleSection } from './scale-section.js';
import { type Bind, type Control, sectionElement } from './section.js';

export function settingsScreen(till: Till): Screen {
  const updates: ((settings: Settings) => void)[] = [];

  async function save(changes: () => Partial<Settings>): Promise<void> {
    try {
      await till.changeSettings(changes());
      showToast('Saved');
    } catch (error) {
      // Back to what is stored.
      render();
      throw error;
    }
  }

  const bound: Bind = (control, read, write) => {
    control.onchange = () => save(() => write(control.value));
    updates.push((settings) => {
      const isBeingTyped = control === document.activeElement && !(control instanceof HTMLSelectElement);
      if (!isBeingTyped) control.value = read(settings);
    });
    return control;
  };

  const shopControls: Record<keyof Shop, Control> = {
    name: input(),
    details: html('textarea', { class: 'input', rows: 3 }),
    footer: input(),
  };
  // From the fields, not from the till, where the field just left may not have arrived yet.
  const typedShop = (): Partial<Settings> => {
    const { name, details, footer } = shopControls;
    return { shop: { name: name.value.trim(), details: details.value.trim(), footer: footer.value.trim() } };
  };
  const shopField = (label: string, key: keyof Shop, hint?: string) =>
    field(
      label,
      bound(shopControls[key], ({ shop }) => shop[key], typedShop),
      hint,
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
    (value) => ({ weightUnit: value as WeightUnit }),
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
