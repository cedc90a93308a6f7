/** Every word that the till itself puts on a receipt. A shop may replace each, and so print in its own language. */
export const RECEIPT_WORDS = {
  receipt: 'Receipt',
  bill: 'Bill',
  refund: 'Refund',
  void: 'Void',
  reverses: 'For no.',
  items: 'Items',
  at: 'at',
  kg: 'kg',
  lb: 'lb',
  subtotal: 'Subtotal',
  discount: 'Discount',
  rounding: 'Cash rounding',
  total: 'Total',
  cash: 'Cash',
  card: 'Card',
  change: 'Change',
  tax: 'Tax',
  rate: 'Rate',
  net: 'Net',
  gross: 'Gross',
};

export type Words = typeof RECEIPT_WORDS;
export type ChangedWords = Readonly<Partial<Words>>;

export const wordsWith = (changed: ChangedWords | undefined): Words => ({ ...RECEIPT_WORDS, ...changed });
