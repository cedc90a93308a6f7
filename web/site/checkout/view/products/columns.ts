import { type Child, html } from '../../../shared/dom.js';
import type { Product } from '../../catalogue/product.js';
import { type Currency, formatMoney } from '../../money/currency.js';
import type { Column } from '../parts/table.js';

export function productColumns(
  currency: Currency,
  name: (product: Product) => Child = ({ name }) => name,
): Column<Product>[] {
  return [
    { heading: 'Product', cell: name },
    { heading: 'Manufacturer', look: 'wide-only muted', cell: ({ manufacturer }) => manufacturer },
    { heading: 'Barcode', look: 'muted', cell: ({ code }) => html('code', {}, code) },
    { heading: 'Price', look: 'numeric', cell: ({ price }) => formatMoney(price, currency) },
  ];
}
