import { html } from '../../../shared/dom.js';
import type { TaxMode } from '../../bill/pricing.js';
import { typedPercent } from '../../bill/typed.js';
import { currencyOf, formatMoney, typedText } from '../../money/currency.js';
import { percentText } from '../../money/percent.js';
import type { Till } from '../../storage/till.js';
import { button, field, input, select, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';
import { type Bind, type Section, sectionElement } from './section.js';

/** In minor units. */
const COINS = [1, 5, 10, 25, 50, 100, 500, 1000, 5000, 10_000, 50_000];
const DECIMALS = [0, 1, 2, 3, 4];
const EXAMPLE_PRICE = 129;
const TAX_MODES: Record<TaxMode, string> = {
  off: 'Not worked out',
  included: 'Included in prices',
  added: 'Added to prices',
};

const currencyNames = new Intl.DisplayNames('en', { type: 'currency' });
const currencyName = (code: string): string => `${code} · ${currencyNames.of(code)}`;

function openCurrencyChange(till: Till): void {
  const { currency } = till.state.settings;
  const codes = new Set([...Intl.supportedValuesOf('currency'), currency.code]);
  const list = select(
    [...codes].map((code) => [code, currencyName(code)]),
    currency.code,
  );
  const decimals = select(
    DECIMALS.map((places) => [places, `${places}: ${typedText(EXAMPLE_PRICE * 10 ** places, places)}`]),
    currency.decimals,
  );
  list.onchange = () => {
    decimals.value = String(currencyOf(list.value).decimals);
  };
  openDialog({
    title: 'Change the currency',
    body: [
      field(
        'Currency',
        list,
        'Prices keep their figures: nothing is converted. Finished bills stay as they are.',
      ),
      field('Decimals', decimals),
    ],
    actions: [submitButton('Change')],
    onSubmit: () => till.changeSettings({ currency: { code: list.value, decimals: Number(decimals.value) } }),
  });
}

export function moneySection(till: Till, bind: Bind): Section {
  const currency = html('p');
  const coin = select([]);
  const mode = select(Object.entries(TAX_MODES));
  const rate = input({ inputmode: 'decimal' });
  const rateField = field('Default tax rate (%)', rate, 'For products without a rate of their own.');
  bind(
    coin,
    ({ smallestCoin }) => String(smallestCoin),
    (value) => ({ smallestCoin: Number(value) }),
  );
  bind(
    mode,
    ({ tax }) => tax.mode,
    (value, { tax }) => ({ tax: { ...tax, mode: value as TaxMode } }),
  );
  bind(
    rate,
    ({ tax }) => percentText(tax.defaultRate),
    (value, { tax }, isSure) => ({
      tax: { ...tax, defaultRate: typedPercent(value || '0', isSure, tax.defaultRate) },
    }),
  );

  function render(): void {
    const { settings } = till.state;
    const coinName = (value: number): string =>
      value === 1 ? 'No rounding' : `To the nearest ${formatMoney(value, settings.currency)}`;
    const coins = [...new Set([...COINS, settings.smallestCoin])].sort((a, b) => a - b);
    coin.replaceChildren(...select(coins.map((value) => [value, coinName(value)])).options);
    currency.textContent = `${currencyName(settings.currency.code)}, ${settings.currency.decimals || 'no'} decimals`;
    rateField.hidden = settings.tax.mode === 'off';
  }

  const element = sectionElement(
    'Money',
    'Sums are exact. A weighed line, a discount, the tax at each rate and a cash total are each rounded once: to the nearest, a half going up.',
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
      field('Tax', mode),
      rateField,
    ),
  );
  return { element, render };
}
