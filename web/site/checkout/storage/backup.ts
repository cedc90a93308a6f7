import * as v from 'valibot';
import type { Bill } from '../bill/bill.js';
import type { Sale } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import type { Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import { FORMAT_VERSION } from './database.js';

export interface Backup {
  settings: Settings;
  products: readonly Product[];
  bill: Bill;
  sales: readonly Sale[];
  lastBillNumber: number;
}

const FORMAT = 'guardbar-checkout-backup';
/** About the longest string that browsers can parse. */
const MAX_BACKUP_BYTES = 500 * 1024 * 1024;

const integer = (least: number, most = Number.MAX_SAFE_INTEGER) =>
  v.pipe(v.number(), v.safeInteger(), v.minValue(least), v.maxValue(most));
const matching = (pattern: RegExp) => v.pipe(v.string(), v.regex(pattern));

const currency = v.object({ code: matching(/^[A-Z]{3}$/), decimals: integer(0, 4) });
const shop = v.object({ name: v.string(), details: v.string(), footer: v.string() });
const unit = v.picklist(['kg', 'lb']);
const goods = { code: v.string(), name: v.string(), manufacturer: v.string(), price: integer(0) };
const counted = {
  ...goods,
  weight: v.nullable(v.object({ thousandths: integer(0), unit })),
  quantity: integer(1),
};
const lines = v.array(v.object({ ...counted, id: integer(0) }));

const version1: v.GenericSchema<unknown, Backup> = v.object({
  settings: v.object({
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
  }),
  products: v.array(v.object({ ...goods, extra: v.array(v.tuple([v.string(), v.string()])) })),
  bill: v.object({
    lines,
    undo: v.array(v.object({ action: v.string(), lines })),
    latestId: v.nullable(integer(0)),
    revision: integer(0),
  }),
  sales: v.array(
    v.object({
      number: integer(1),
      day: matching(/^\d{4}-\d\d-\d\d$/),
      time: matching(/^\d\d:\d\d:\d\d$/),
      shop,
      currency,
      lines: v.array(v.object({ ...counted, amount: integer(0) })),
      rounding: integer(Number.MIN_SAFE_INTEGER),
      total: integer(0),
      method: v.picklist(['cash', 'card']),
      given: integer(0),
      change: integer(0),
    }),
  ),
  lastBillNumber: integer(0),
});

export function backupFile(backup: Backup): Blob {
  return new Blob([JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...backup })], {
    type: 'application/json',
  });
}

const damaged = (where: string): TillError =>
  new TillError(`This backup is damaged (${where}). Nothing was changed. Try an earlier backup.`);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.slice(0, 100).includes(FORMAT)) throw damaged('it is cut short or garbled');
    return undefined;
  }
}

/** Checks all of the file before any of it is used. */
export async function parseBackup(file: Blob): Promise<Backup> {
  const json = file.size > MAX_BACKUP_BYTES ? undefined : parseJson(await file.text());
  if (!v.is(v.object({ format: v.literal(FORMAT), version: integer(1) }), json)) {
    throw new TillError(
      'This is not a backup of the till. Backups are named like checkout-backup-2025-03-09.json.',
    );
  }
  if (json.version > FORMAT_VERSION) {
    throw new TillError('This backup is from a newer version of the till. Update the till, then restore it.');
  }
  const parsed = v.safeParse(version1, json, { abortEarly: true });
  if (!parsed.success) throw damaged(`at ${v.getDotPath(parsed.issues[0])}`);

  const backup = parsed.output;
  const numbers = new Set(backup.sales.map(({ number }) => number));
  if (
    numbers.size < backup.sales.length ||
    backup.sales.some(({ number }) => number > backup.lastBillNumber)
  ) {
    throw damaged('its bill numbers do not agree');
  }
  return backup;
}
