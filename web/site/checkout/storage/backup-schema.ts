import * as v from 'valibot';
import type { Bill } from '../bill/bill.js';
import type { CashCount } from '../bill/cash-up.js';
import { RECEIPT_WORDS } from '../bill/receipt-words.js';
import type { Sale } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import { HUNDRED_PERCENT } from '../money/percent.js';
import { FIELDS, WORDED_FIELDS } from '../reader/fields.js';
import type { Settings } from '../settings.js';
import type { BillOfVersion2 } from './migrations.js';

export interface Backup {
  settings: Settings;
  products: readonly Product[];
  bill: Bill;
  sales: readonly Sale[];
  cashCounts: readonly CashCount[];
  lastBillNumber: number;
}

export const integer = (least = Number.MIN_SAFE_INTEGER, most = Number.MAX_SAFE_INTEGER) =>
  v.pipe(v.number(), v.safeInteger(), v.minValue(least), v.maxValue(most));
const matching = (pattern: RegExp) => v.pipe(v.string(), v.regex(pattern));

const money = integer();
const rate = integer(0, HUNDRED_PERCENT);
const day = matching(/^\d{4}-\d\d-\d\d$/);
const currency = v.object({ code: matching(/^[A-Z]{3}$/), decimals: integer(0, 4) });
const shop = v.object({ name: v.string(), details: v.string(), footer: v.string() });
const words = v.record(v.picklist(Object.keys(RECEIPT_WORDS)), v.string());
const unit = v.picklist(['kg', 'lb']);
const weight = v.object({ thousandths: integer(0), unit });

const gloss = v.object({
  field: v.picklist(WORDED_FIELDS),
  heading: v.string(),
  text: v.string(),
  meaning: v.string(),
});
const answer = v.object({
  ...v.entriesFromList(FIELDS, v.optional(v.nullable(integer(0)))),
  glosses: v.optional(v.array(gloss)),
});

const settings = v.object({
  shop,
  currency,
  smallestCoin: integer(1),
  weightUnit: unit,
  scaleRules: v.array(
    v.object({
      prefix: matching(/^(02|2[\dx])$/),
      itemDigits: integer(1, 9),
      carries: v.picklist(['price', 'weight']),
      valueDigits: integer(1, 9),
      decimals: integer(0, 3),
    }),
  ),
  paper: v.picklist(['80mm', 'a4']),
  sound: v.boolean(),
  tax: v.object({ mode: v.picklist(['off', 'included', 'added']), defaultRate: rate }),
  words,
  layouts: v.record(v.string(), answer),
});

const goods = {
  code: v.string(),
  name: v.string(),
  manufacturer: v.string(),
  price: money,
  taxRate: v.optional(rate),
};
const product = v.object({
  ...goods,
  extra: v.array(v.tuple([v.string(), v.string()])),
  soldBy: v.optional(v.picklist(['weight', 'open-price'])),
  hasButton: v.optional(v.literal(true)),
});
const item = {
  ...goods,
  weight: v.nullable(weight),
  listPrice: v.optional(money),
};

const discount = v.optional(v.union([v.object({ percent: rate }), v.object({ amount: integer(0) })]));
const line = v.object({
  ...item,
  quantity: integer(1),
  id: integer(0),
  discount,
  expiredOn: v.optional(day),
  isListedByPiece: v.optional(v.literal(true)),
});
const scanned = { rawValue: v.string(), gtin: v.optional(v.string()) };
const pendingScan = v.object({
  ...scanned,
  id: integer(0),
  name: v.string(),
  format: v.optional(v.string()),
  count: integer(1),
  weight: v.optional(weight),
});
const billWith = <Contents extends v.ObjectEntries>(contents: Contents) => ({
  ...contents,
  undo: v.array(v.object({ action: v.string(), ...contents })),
  latestId: v.nullable(integer(0)),
  revision: integer(0),
});

const soldLine = v.object({
  ...item,
  quantity: integer(),
  amount: money,
  discount: v.optional(money),
  billDiscount: v.optional(money),
  tax: v.optional(money),
  refundOf: v.optional(integer(0)),
});
const sale = v.object({
  number: integer(1),
  day,
  time: matching(/^\d\d:\d\d:\d\d$/),
  shop,
  words: v.optional(words),
  currency,
  lines: v.array(soldLine),
  taxMode: v.optional(v.picklist(['included', 'added'])),
  rounding: money,
  total: money,
  method: v.picklist(['cash', 'card', 'split']),
  card: v.optional(money),
  given: money,
  change: integer(0),
  reverses: v.optional(v.object({ kind: v.picklist(['refund', 'void']), number: integer(1) })),
});

const cashCount = v.object({
  day,
  currency,
  float: integer(0),
  counted: v.nullable(integer(0)),
  upTo: v.optional(integer(0)),
});
const allButBill = {
  settings,
  products: v.array(product),
  sales: v.array(sale),
  cashCounts: v.array(cashCount),
  lastBillNumber: integer(0),
};

/** The current version of the backup file. */
export const backupSchema: v.GenericSchema<unknown, Backup> = v.object({
  bill: v.object(billWith({ lines: v.array(line), pending: v.array(pendingScan), discount })),
  ...allButBill,
});

const heldScan = v.object({ ...scanned, code: v.string(), multiplier: v.string(), times: integer(1) });

/** Outside the bill, version 3 only adds optional fields. */
export const backupSchemaOfVersion2: v.GenericSchema<
  unknown,
  Omit<Backup, 'bill'> & { bill: BillOfVersion2 }
> = v.object({
  bill: v.object({ ...billWith({ lines: v.array(line), discount }), held: v.optional(v.array(heldScan)) }),
  ...allButBill,
});
