import type { Currency } from '../money/currency.js';
import { parseTypedAmount } from '../money/parse-amount.js';
import { TillError } from '../till-error.js';
import { cleanCode, explainWrongCheckDigit, hasWrongCheckDigit } from './codes.js';
import type { Product } from './product.js';
import { tidy } from './text.js';

/** A product from a form, cleaned as a row of a price list is. */
export function typedProduct(typed: Omit<Product, 'price'> & { price: string }, currency: Currency): Product {
  const code = cleanCode(typed.code);
  const name = tidy(typed.name);
  if (!code) throw new TillError('The barcode is missing.');
  if (hasWrongCheckDigit(code)) throw new TillError(explainWrongCheckDigit(code));
  if (!name) throw new TillError('The product name is missing.');
  return {
    code,
    name,
    manufacturer: tidy(typed.manufacturer),
    price: parseTypedAmount(typed.price, currency),
    extra: typed.extra
      .map(([heading, value]) => [heading, tidy(value)] as const)
      .filter(([, value]) => value !== ''),
  };
}
