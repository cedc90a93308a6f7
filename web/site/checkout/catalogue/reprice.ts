import { type Currency, decimalText, MAX_AMOUNT, type MinorUnits } from '../money/currency.js';
import { TillError } from '../till-error.js';
import type { Product } from './product.js';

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
