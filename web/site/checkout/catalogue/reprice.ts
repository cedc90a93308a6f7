import type { WeightUnit } from '../bill/bill.js';
import { type Currency, decimalText, formatMoney, MAX_AMOUNT, type MinorUnits } from '../money/currency.js';
import type { Settings } from '../settings.js';
import { Doubt, TillError } from '../till-error.js';
import type { Product } from './product.js';
import { count } from './text.js';

/** The same figures in a currency with other decimals: 3.49 becomes 3.490. Nothing is converted, and nothing rounded. */
export function inCurrency(products: readonly Product[], from: Currency, to: Currency): readonly Product[] {
  if (from.decimals === to.decimals) return products;
  return products.map((product) => {
    const price = (product.price * 10 ** to.decimals) / 10 ** from.decimals;
    if (Number.isInteger(price) && Math.abs(price) <= MAX_AMOUNT) return { ...product, price };
    throw new TillError(
      `“${product.name}” costs ${decimalText(product.price, from.decimals)}, which is no amount in ${to.code} with ${to.decimals} decimals. ` +
        'Change such prices, or delete all products, before changing the currency.',
    );
  });
}

/** The same coin with other decimals. Another currency has other coins, so it starts without rounding. */
export function coinIn(coin: MinorUnits, from: Currency, to: Currency): MinorUnits {
  const same = (coin * 10 ** to.decimals) / 10 ** from.decimals;
  return from.code === to.code && coin > 1 && Number.isInteger(same) ? same : 1;
}

/** Prices and scale labels keep their figures, so another unit gives each of them another meaning. */
export function doubtWeightUnit(products: readonly Product[], settings: Settings, to: WeightUnit): void {
  const { currency, weightUnit: from, scaleRules } = settings;
  if (to === from) return;
  const weighed = products.filter(({ soldBy }) => soldBy === 'weight');
  if (weighed[0]) {
    const price = formatMoney(weighed[0].price, currency);
    throw new Doubt(
      `This changes the price of ${count(weighed.length, 'weighed product')}, as nothing is converted: ` +
        `“${weighed[0].name}” would cost ${price}/${to}, and not ${price}/${from}.`,
    );
  }
  if (scaleRules.some(({ carries }) => carries === 'weight'))
    throw new Doubt(
      `The weights on scale labels would be read as ${to}, and the prices of their goods as for one ${to}.`,
    );
}
