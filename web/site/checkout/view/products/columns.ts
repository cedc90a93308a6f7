import { type Child, html } from '../../../shared/dom.js';
import type { Product } from '../../catalogue/product.js';
import { formatMoney } from '../../money/currency.js';
import { formatPercent } from '../../money/percent.js';
import type { Settings } from '../../settings.js';
import type { Column } from '../parts/table.js';

export function priceText({ price, soldBy }: Product, { currency, weightUnit }: Settings): string {
  if (soldBy === 'open-price') return 'Open price';
  return formatMoney(price, currency) + (soldBy === 'weight' ? `/${weightUnit}` : '');
}

const taxText = ({ taxRate }: Product): string => (taxRate === undefined ? '' : formatPercent(taxRate));

export function productColumns(
  settings: Settings,
  products: readonly Product[],
  name: (product: Product) => Child = ({ name }) => name,
): Column<Product>[] {
  const hasRates = products.some(({ taxRate }) => taxRate !== undefined);
  return [
    { heading: 'Product', cell: name },
    { heading: 'Manufacturer', look: 'wide-only muted', cell: ({ manufacturer }) => manufacturer },
    { heading: 'Barcode', look: 'muted', cell: ({ code }) => html('code', {}, code) },
    ...(hasRates ? [{ heading: 'Tax', look: 'numeric wide-only muted', cell: taxText }] : []),
    { heading: 'Price', look: 'numeric', cell: (product) => priceText(product, settings) },
  ];
}
