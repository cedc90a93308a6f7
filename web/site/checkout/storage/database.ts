import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import type { Bill } from '../bill/bill.js';
import type { Sale } from '../bill/sale.js';
import type { Product } from '../catalogue/product.js';
import type { Settings } from '../settings.js';
import { TillError } from '../till-error.js';

/**
 * The version of the database and of the backup file. What a shop has stored must open in every later release: a change
 * to any type named below needs a new version, a step in `upgrade` and in `parseBackup`, and a fixture of its own.
 */
export const FORMAT_VERSION = 1;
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
}

interface Schema extends DBSchema {
  state: { key: keyof State; value: State[keyof State] };
  /** Keyed 0, 1, 2… Browsers write a hundred large records many times faster than a hundred thousand small ones. */
  productPages: { key: number; value: readonly Product[] };
  sales: { key: number; value: Sale; indexes: { day: string } };
}

export const STORES = ['state', 'productPages', 'sales'] as const;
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

export async function openDatabase(initial: State): Promise<Database> {
  try {
    const database = await openDB<Schema>(DATABASE_NAME, FORMAT_VERSION, {
      upgrade(created) {
        const state = created.createObjectStore('state');
        for (const [key, value] of Object.entries(initial)) state.put(value, key as keyof State);
        created.createObjectStore('productPages');
        created.createObjectStore('sales', { keyPath: 'number' }).createIndex('day', 'day');
      },
      // A later release in another tab cannot upgrade while this one holds the database open.
      blocking: () => database.close(),
    });
    return database;
  } catch (cause) {
    const message =
      cause instanceof Error && cause.name === 'VersionError'
        ? 'The data here was saved by a newer version of the till, and is untouched. Go online, close every tab of the till and open it again.'
        : 'This browser does not let the till store anything. Allow site data for this address, and do not use a private window.';
    throw new TillError(message, { cause });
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
    try {
      tx?.abort();
    } catch {
      // It has aborted by itself.
    }
    throw error instanceof TillError ? error : new WriteError(tx?.error ?? error);
  }
}
