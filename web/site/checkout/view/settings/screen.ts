import { html } from '../../../shared/dom.js';
import type { WeightUnit } from '../../bill/bill.js';
import { currencyOf, formatMoney } from '../../money/currency.js';
import type { Paper, Settings, Shop } from '../../settings.js';
import type { Till } from '../../storage/till.js';
import { button, field, input, select, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';
import { showToast } from '../parts/messages.js';
import type { Screen } from '../router.js';
import { dataSection } from './data-section.js';
import { scaleSection } from './scale-section.js';
import { sectionElement } from './section.js';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** In minor units. */
const COINS = [1, 5, 10, 25, 50, 100, 500, 1000];
const currencyNames = new Intl.DisplayNames('en', { type: 'currency' });
const currencyName = (code: string): string => `${code} · ${currencyNames.of(code)}`;

function openCurrencyChange(till: Till): void {
  const codes = Intl.supportedValuesOf('currency');
  const list = select(
    codes.map((code) => [code, currencyName(code)]),
    till.state.settings.currency.code,
  );
  openDialog({
    title: 'Change the currency',
    body: [
      field(
        'Currency',
        list,
        'Prices keep their figures: nothing is converted. Finished bills keep their currency.',
      ),
    ],
    actions: [submitButton('Change')],
    onSubmit: () => till.changeSettings({ currency: currencyOf(list.value) }),
  });
}

export function settingsScreen(till: Till): Screen {
  const updates: ((settings: Settings) => void)[] = [];

  async function save(changes: Partial<Settings>): Promise<void> {
    try {
      await till.changeSettings(changes);
      showToast('Saved');
    } catch (error) {
      // Back to what is stored.
      render();
      throw error;
    }
  }

  /** The control shows a setting, and stores it as soon as it is changed. */
  function bound(
    control: Control,
    read: (settings: Settings) => string,
    write: (value: string) => Partial<Settings>,
  ): Control {
    control.onchange = () => save(write(control.value));
    updates.push((settings) => {
      const isBeingTyped = control === document.activeElement && !(control instanceof HTMLSelectElement);
      if (!isBeingTyped) control.value = read(settings);
    });
    return control;
  }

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
  const coin = select(COINS.map((value) => [value, '']));
  const currency = html('p');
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
  bound(
    coin,
    (settings) => String(settings.smallestCoin),
    (value) => ({ smallestCoin: Number(value) }),
  );
  sound.onchange = () => save({ sound: sound.checked });
  const sections = [scaleSection(till, field('Weights are in', unit)), dataSection(till)];

  function render(): void {
    const { settings } = till.state;
    for (const update of updates) update(settings);
    for (const option of coin.options) {
      option.text =
        option.value === '1'
          ? 'No rounding'
          : `To the nearest ${formatMoney(Number(option.value), settings.currency)}`;
    }
    currency.textContent = currencyName(settings.currency.code);
    sound.checked = settings.sound;
    for (const section of sections) section.render();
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
      html('label', { class: 'check' }, sound, 'Beep at every scan'),
    ),
    sectionElement(
      'Money',
      'Sums are exact. Only a weighed line and a cash total are ever rounded: to the nearest, a half going up.',
      html(
        'div',
        { class: 'heading-row' },
        currency,
        button('Change currency…', () => openCurrencyChange(till)),
      ),
      html(
        'div',
        { class: 'field-grid' },
        field('Cash rounding', coin, 'For countries without small coins.'),
      ),
    ),
    ...sections.map((section) => section.element),
  );
  return { title: 'Settings', element, render };
}
