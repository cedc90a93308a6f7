import type { Sale } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import { billWorkbook, catalogueWorkbook, salesWorkbook, templateWorkbook } from '../export/workbooks.js';
import type { Currency } from '../money/currency.js';
import { serve } from './serve.js';

export type ExportRequest =
  | { kind: 'template' }
  | { kind: 'catalogue'; products: readonly Product[]; currency: Currency }
  | { kind: 'bill'; sale: Sale }
  | { kind: 'sales'; sales: readonly Sale[] };

serve<ExportRequest, Blob>((request) => {
  switch (request.kind) {
    case 'template':
      return templateWorkbook();
    case 'catalogue':
      return catalogueWorkbook(request.products, request.currency);
    case 'bill':
      return billWorkbook(request.sale);
    case 'sales':
      return salesWorkbook(request.sales);
  }
});
