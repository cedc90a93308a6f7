import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from 'idb';
import type { Bill } from '../bill/bill.js';
import type { CashCount } from '../bill/cash-up.js';
import type { Sale } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import { ADDED_IN_VERSION_2, type Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import { type BillOfVersion2, billInVersion3, countInVersion3 } from './migrations.js';

/**
 * The version of the database and of the backup file. What a shop has stored must open in every later release: a change
 * to any type named below needs a new version, a step in `upgrade` and in `parseBackup`, and a fixture of its own.
 */
export const FORMAT_VERSION = 3;
export const DATABASE_NAME = 'guardbar-checkout';

/** The records of the `state` store, by key. All exist from the moment the database does. */
export interface State {
  settings: Settings;
  bill: Bill;
  lastBillNumber: number;
  /** Counts changes to the products, so that a tab can tell whether its copy is current. */
  catalogueRevision: number;
  /** The last bill that a backup holds, or null before the first backup. */
  backedUpToBill: number | null;
  /** The `catalogueRevision` that a backup holds. */
  backedUpRevision: number;
}

interface Schema extends DBSchema {
  state: { key: keyof State; value: State[keyof State] };
  /** Keyed 0, 1, 2… Browsers write a hundred large records many times faster than a hundred thousand small ones. */
  productPages: { key: number; value: readonly Product[] };
  sales: { key: number; value: Sale; indexes: { day: string; reverses: number } };
  cashCounts: { key: string; value: CashCount };
}

export const STORES = ['state', 'productPages', 'sales', 'cashCounts'] as const;
export type Database = IDBPDatabase<Schema>;
export type Reading = IDBPTransaction<Schema, typeof STORES, 'readonly' | 'readwrite'>;
export type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export async function getState<Key extends keyof State>(tx: Reading, key: Key): Promise<State[Key]> {
  return (await tx.objectStore('state').get(key)) as State[Key];
}

export async function putState<Key extends keyof State>(
  tx: Writing,
  key: Key,
  value: State[Key],
): Promise<void> {
  await tx.objectStore('state').put(value, key);
}

type Upgrading = IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>;

/**
 * Runs in the one transaction that also raises the version, so a crash leaves the earlier version whole. No step
 * writes products or sales again.
 */
async function upgrade(database: Database, from: number, tx: Upgrading, initial: State): Promise<void> {
  if (from < 1) {
    const state = database.createObjectStore('state');
    database.createObjectStore('productPages');
    database.createObjectStore('sales', { keyPath: 'number' }).createIndex('day', 'day');
    await Promise.all(
      Object.entries(initial).map(async ([key, value]) => state.put(value, key as keyof State)),
    );
  }
  if (from < 2) {
    database.createObjectStore('cashCounts', { keyPath: 'day' });
    tx.objectStore('sales').createIndex('reverses', 'reverses.number');
    const state = tx.objectStore('state');
    const settings = (await state.get('settings')) as Settings;
    await state.put({ ...ADDED_IN_VERSION_2, ...settings }, 'settings');
  }
  if (from > 0 && from < 3) {
    const [state, counts] = [tx.objectStore('state'), tx.objectStore('cashCounts')];
    const { weightUnit } = (await state.get('settings')) as Settings;
    const lastBillNumber = (await state.get('lastBillNumber')) as number;
    await state.put(
      billInVersion3((await state.get('bill')) as unknown as BillOfVersion2, weightUnit),
      'bill',
    );
    await state.put(0, 'backedUpRevision');
    for (const count of await counts.getAll()) await counts.put(countInVersion3(count, lastBillNumber));
  }
}

function abort(tx: { abort(): void } | undefined): void {
  try {
    tx?.abort();
  } catch {
    // It has aborted by itself.
  }
}

function explainFailureToOpen(cause: unknown, wasUpgrading: boolean): string {
  if (cause instanceof Error && cause.name === 'VersionError')
    return 'The data here was saved by a newer version of the till, and is untouched. Go online, close every tab of the till and open it again.';
  return wasUpgrading
    ? 'The data could not be brought up to this version of the till, and is untouched. Free some disk space, then reload the page.'
    : 'This browser does not let the till store anything. Allow site data for this address, and do not use a private window.';
}

/** `onBlocked` runs if a tab of an earlier release keeps the upgrade waiting. */
export async function openDatabase(initial: State, onBlocked?: () => void): Promise<Database> {
  let wasUpgrading = false;
  try {
    const database = await openDB<Schema>(DATABASE_NAME, FORMAT_VERSION, {
      upgrade(opened, from, _, tx) {
        wasUpgrading = from > 0;
        // A step that throws does not end the transaction, which would then store the steps before it.
        Promise.all([upgrade(opened, from, tx, initial), tx.done]).catch(() => abort(tx));
      },
      blocked: () => onBlocked?.(),
      // A later release in another tab cannot upgrade while this one holds the database open.
      blocking: () => database.close(),
    });
    return database;
  } catch (cause) {
    throw new TillError(explainFailureToOpen(cause, wasUpgrading), { cause });
  }
}

/** The browser failed to store a change, which therefore did not happen. */
export class WriteError extends Error {
  override readonly name = 'WriteError';

  constructor(cause: unknown) {
    const { name, message } = cause instanceof Error ? cause : new Error(String(cause));
    const reason =
      name === 'QuotaExceededError'
        ? 'this computer’s storage is full. Free some disk space, then do it again.'
        : `the browser could not store it (${message || name}). Reload the page, then do it again.`;
    super(`The last change was not saved: ${reason}`, { cause });
  }
}

/** All of `work` is on the disk when this resolves, or none of it is. Tabs take turns, as each locks every store. */
export async function write<Result>(
  database: Database,
  work: (tx: Writing) => Promise<Result>,
): Promise<Result> {
  let tx: Writing | undefined;
  try {
    tx = database.transaction(STORES, 'readwrite', { durability: 'strict' });
    const [result] = await Promise.all([work(tx), tx.done]);
    return result;
  } catch (error) {
    abort(tx);
    throw error instanceof TillError ? error : new WriteError(tx?.error ?? error);
  }
}
