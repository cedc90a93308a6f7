import { typedMoney } from '../bill/typed.js';
import type { Currency } from '../money/currency.js';
import { parseTypedPercent } from '../money/percent.js';
import { TillError } from '../till-error.js';
import { cleanCode, explainWrongCheckDigit, hasWrongCheckDigit } from './codes.js';
import type { Product } from './product.js';
import { tidy } from './text.js';

export interface ProductForm extends Pick<Product, 'code' | 'name' | 'manufacturer' | 'extra' | 'soldBy'> {
  price: string;
  /** Empty for the shop's default. */
  taxRate?: string;
  hasButton?: boolean;
}

/** A product from a form, cleaned as a row of a price list is. */
export function typedProduct(typed: ProductForm, currency: Currency): Product {
  const { soldBy, hasButton, taxRate = '' } = typed;
  const code = cleanCode(typed.code);
  const name = tidy(typed.name);
  if (!code) throw new TillError('The barcode is missing.');
  if (hasWrongCheckDigit(code)) throw new TillError(explainWrongCheckDigit(code));
  if (!name) throw new TillError('The product name is missing.');
  return {
    code,
    name,
    manufacturer: tidy(typed.manufacturer),
    price: soldBy === 'open-price' && typed.price.trim() === '' ? 0 : typedMoney(typed.price, currency, true),
    extra: typed.extra
      .map(([heading, value]) => [heading, tidy(value)] as const)
      .filter(([, value]) => value !== ''),
    ...(taxRate.trim() !== '' && { taxRate: parseTypedPercent(taxRate) }),
    ...(soldBy && { soldBy }),
    ...(hasButton && { hasButton }),
  };
}
