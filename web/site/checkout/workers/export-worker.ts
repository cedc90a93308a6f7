import type { WeightUnit } from '../bill/bill.js';
import type { CashCount } from '../bill/cash-up.js';
import type { Sale } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import { salesWorkbook } from '../export/sales-workbook.js';
import { billWorkbook, catalogueWorkbook, templateWorkbook } from '../export/workbooks.js';
import type { Currency } from '../money/currency.js';
import { serve } from './serve.js';

export type ExportRequest =
  | { kind: 'template' }
  | { kind: 'catalogue'; products: readonly Product[]; currency: Currency; weightUnit: WeightUnit }
  | { kind: 'bill'; sale: Sale }
  | { kind: 'sales'; sales: readonly Sale[]; counts: readonly CashCount[] };

serve<ExportRequest, Blob>((request) => {
  switch (request.kind) {
    case 'template':
      return templateWorkbook();
    case 'catalogue':
      return catalogueWorkbook(request.products, request.currency, request.weightUnit);
    case 'bill':
      return billWorkbook(request.sale);
    case 'sales':
      return salesWorkbook(request.sales, request.counts);
  }
});
