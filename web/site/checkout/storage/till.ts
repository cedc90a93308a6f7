import { type Bill, EMPTY_BILL, isEmpty, nextBill } from '../bill/bill.js';
import type { CashCount } from '../bill/cash-up.js';
import { type History, historyOf, type Refund, refundSale, voidSale } from '../bill/reversal.js';
import { closeSale, type Payment, type Sale, type Stamp, stamp } from '../bill/sale.js';
import { checkScaleRules } from '../bill/scale-labels.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { Product } from '../catalogue/product.js';
import { coinIn, inCurrency } from '../catalogue/reprice.js';
import { isSameCurrency } from '../money/currency.js';
import { defaultSettings, type Settings } from '../settings.js';
import { TillError } from '../till-error.js';
import type { Backup } from './backup-schema.js';
import {
  DATABASE_NAME,
  type Database,
  getState,
  openDatabase,
  putState,
  type Reading,
  STORES,
  type State,
  type Writing,
  write,
} from './database.js';
import { loadCatalogue, NOT_LOADED, type StoredCatalogue, storeCatalogue } from './product-pages.js';

/** Everything but the sales, as of one transaction. */
export interface Snapshot extends State {
  catalogue: Catalogue;
}

interface Loaded extends State {
  stored: StoredCatalogue;
}

async function load(tx: Reading, known: StoredCatalogue): Promise<Loaded> {
  const [settings, bill, lastBillNumber, backedUpToBill, backedUpRevision, stored] = await Promise.all([
    getState(tx, 'settings'),
    getState(tx, 'bill'),
    getState(tx, 'lastBillNumber'),
    getState(tx, 'backedUpToBill'),
    getState(tx, 'backedUpRevision'),
    loadCatalogue(tx, known),
  ]);
  return {
    settings,
    bill,
    lastBillNumber,
    backedUpToBill,
    backedUpRevision,
    catalogueRevision: stored.revision,
    stored,
  };
}

async function loadHistory(tx: Reading, number: number): Promise<History | undefined> {
  const sales = tx.objectStore('sales');
  const sale = await sales.get(number);
  const direct = await sales.index('reverses').getAll(number);
  const indirect = await Promise.all(direct.map((later) => sales.index('reverses').getAll(later.number)));
  return sale && historyOf(sale, direct.concat(indirect.flat()));
}

async function record(tx: Writing, sale: Sale): Promise<void> {
  await tx.objectStore('sales').add(sale);
  await putState(tx, 'lastBillNumber', sale.number);
}

const snapshotOf = ({ stored, ...state }: Loaded): Snapshot => ({ ...state, catalogue: stored.catalogue });

/**
 * The shop's data. Every change reads what is stored, applies itself and writes, all in one transaction, and only then
 * shows: so tabs cannot overwrite each other, and what is on screen is on the disk. Fires `change` whenever
 * the state may differ, and `write` when this tab has stored something.
 */
export class Till extends EventTarget {
  readonly #database: Database;
  readonly #otherTabs = new BroadcastChannel(DATABASE_NAME);
  #loaded: Loaded;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(database: Database, loaded: Loaded) {
    super();
    this.#database = database;
    this.#loaded = loaded;
  }

  /** `locale` chooses the currency of a new till. */
  static async open(locale: string, onBlocked?: () => void): Promise<Till> {
    const database = await openDatabase(
      {
        settings: defaultSettings(locale),
        bill: EMPTY_BILL,
        lastBillNumber: 0,
        catalogueRevision: 0,
        backedUpToBill: null,
        backedUpRevision: 0,
      },
      onBlocked,
    );
    return new Till(database, await load(database.transaction(STORES), NOT_LOADED));
  }

  get state(): Snapshot {
    return snapshotOf(this.#loaded);
  }

  /** From now on, takes in what other tabs write. */
  followOtherTabs(onError: (error: unknown) => void): void {
    this.#otherTabs.onmessage = () => this.refresh().catch(onError);
  }

  refresh(): Promise<void> {
    return this.#inTurn(async () =>
      this.#show(await load(this.#database.transaction(STORES), this.#loaded.stored)),
    );
  }

  close(): void {
    this.#otherTabs.close();
    this.#database.close();
  }

  changeBill(change: (bill: Bill, state: Snapshot) => Bill): Promise<void> {
    return this.#change(async (tx, loaded) => {
      const bill = change(loaded.bill, snapshotOf(loaded));
      if (bill !== loaded.bill) await putState(tx, 'bill', bill);
    });
  }

  /** `revision` is that of the bill which the customer was asked to pay. */
  finishSale(payment: Payment, revision: number, now = new Date()): Promise<Sale> {
    return this.#change(async (tx, { bill, lastBillNumber, settings }) => {
      if (bill.revision !== revision)
        throw new TillError('The bill has just changed. Check the total again.');
      const sale = closeSale(bill, payment, lastBillNumber + 1, settings, now);
      await record(tx, sale);
      await putState(tx, 'bill', nextBill(bill));
      return sale;
    });
  }

  refund(number: number, refund: Refund, now = new Date()): Promise<Sale> {
    return this.#reverse(number, now, (history, next, settings) =>
      refundSale(history, refund, next, settings),
    );
  }

  void(number: number, now = new Date()): Promise<Sale> {
    return this.#reverse(number, now, voidSale);
  }

  changeCatalogue(
    change: (state: Snapshot) => readonly Product[],
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    return this.#change(async (tx, loaded) => {
      loaded.stored = await storeCatalogue(tx, loaded.stored, change(snapshotOf(loaded)), onProgress);
    });
  }

  /** A function gets the stored settings, so that it can change a part of one and keep what another tab wrote. */
  changeSettings(change: Partial<Settings> | ((stored: Settings) => Partial<Settings>)): Promise<void> {
    return this.#change(async (tx, loaded) => {
      const before = loaded.settings;
      const changes = typeof change === 'function' ? change(before) : change;
      const settings = { ...before, ...changes };
      checkScaleRules(settings.scaleRules);
      if (!isSameCurrency(settings.currency, before.currency)) {
        if (!isEmpty(loaded.bill))
          throw new TillError('Finish or clear the bill before changing the currency.');
        const products = inCurrency(loaded.stored.catalogue.products, before.currency, settings.currency);
        loaded.stored = await storeCatalogue(tx, loaded.stored, products);
        // Undo would bring back lines priced in the old currency.
        await putState(tx, 'bill', nextBill(loaded.bill));
        settings.smallestCoin = coinIn(before.smallestCoin, before.currency, settings.currency);
      } else if (changes.tax || changes.smallestCoin) {
        // The sum that another tab is asking for may no longer hold.
        await putState(tx, 'bill', { ...loaded.bill, revision: loaded.bill.revision + 1 });
      }
      await putState(tx, 'settings', settings);
    });
  }

  salesOn(day: string): Promise<Sale[]> {
    return this.#database.getAllFromIndex('sales', 'day', day);
  }

  /** Both days count. In the order of their numbers. */
  async salesBetween(firstDay: string, lastDay: string): Promise<Sale[]> {
    const sales = await this.#database.getAllFromIndex('sales', 'day', IDBKeyRange.bound(firstDay, lastDay));
    return sales.sort((a, b) => a.number - b.number);
  }

  history(number: number): Promise<History | undefined> {
    return loadHistory(this.#database.transaction(STORES), number);
  }

  /** The refunds and voids, of any day, that point to record `number` or a later one. */
  reversalsFrom(number: number): Promise<Sale[]> {
    return this.#database.getAllFromIndex('sales', 'reverses', IDBKeyRange.lowerBound(number));
  }

  cashCountsBetween(firstDay: string, lastDay: string): Promise<CashCount[]> {
    return this.#database.getAll('cashCounts', IDBKeyRange.bound(firstDay, lastDay));
  }

  saveCashCount(count: CashCount): Promise<void> {
    return this.#change(async (tx) => void (await tx.objectStore('cashCounts').put(count)));
  }

  sale(number: number): Promise<Sale | undefined> {
    return this.#database.get('sales', number);
  }

  backUp(): Promise<Backup> {
    return this.#inTurn(async () => {
      const tx = this.#database.transaction(STORES);
      const { settings, bill, lastBillNumber, stored } = await load(tx, this.#loaded.stored);
      const sales = await tx.objectStore('sales').getAll();
      const cashCounts = await tx.objectStore('cashCounts').getAll();
      return { settings, bill, lastBillNumber, products: stored.catalogue.products, sales, cashCounts };
    });
  }

  noteBackup({ lastBillNumber, products }: Backup): Promise<void> {
    return this.#change(async (tx, { stored }) => {
      await putState(tx, 'backedUpToBill', lastBillNumber);
      if (products === stored.catalogue.products) await putState(tx, 'backedUpRevision', stored.revision);
    });
  }

  /** Replaces everything. Bill numbers go on from the higher of the two, as receipts with both are out there. */
  restore(backup: Backup): Promise<void> {
    return this.#change(async (tx, loaded) => {
      const sales = tx.objectStore('sales');
      await sales.clear();
      await Promise.all(backup.sales.map(async (sale) => sales.add(sale)));
      const cashCounts = tx.objectStore('cashCounts');
      await cashCounts.clear();
      await Promise.all(backup.cashCounts.map(async (count) => cashCounts.put(count)));
      loaded.stored = await storeCatalogue(tx, loaded.stored, backup.products);
      const lastBillNumber = Math.max(loaded.lastBillNumber, backup.lastBillNumber);
      const revision = Math.max(loaded.bill.revision, backup.bill.revision) + 1;
      await putState(tx, 'settings', backup.settings);
      await putState(tx, 'bill', { ...backup.bill, revision });
      await putState(tx, 'lastBillNumber', lastBillNumber);
      await putState(tx, 'backedUpToBill', lastBillNumber);
      await putState(tx, 'backedUpRevision', loaded.stored.revision);
    });
  }

  /** The history is read in the same transaction, so two tabs cannot both take one thing back. */
  #reverse(
    number: number,
    now: Date,
    reverse: (history: History, next: Stamp, settings: Settings) => Sale,
  ): Promise<Sale> {
    return this.#change(async (tx, { lastBillNumber, settings }) => {
      const history = await loadHistory(tx, number);
      if (!history) throw new TillError(`There is no bill ${number}.`);
      const sale = reverse(history, stamp(lastBillNumber + 1, settings, now), settings);
      await record(tx, sale);
      return sale;
    });
  }

  /** `work` that stores products puts the result in `loaded.stored`, which spares reading them all back. */
  #change<Result>(work: (tx: Writing, loaded: Loaded) => Promise<Result>): Promise<Result> {
    return this.#inTurn(async () => {
      const { result, after } = await write(this.#database, async (tx) => {
        const loaded = await load(tx, this.#loaded.stored);
        return { result: await work(tx, loaded), after: await load(tx, loaded.stored) };
      });
      this.#show(after);
      this.#otherTabs.postMessage('changed');
      this.dispatchEvent(new Event('write'));
      return result;
    });
  }

  /** One at a time, so that an older state never replaces a newer one on screen. */
  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #show(loaded: Loaded): void {
    this.#loaded = loaded;
    this.dispatchEvent(new Event('change'));
  }
}
