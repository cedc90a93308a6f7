// The fixtures are what each version wrote. They must never be edited: shops have such data.
import { openDB } from 'idb';
import { describe, expect, test, vi } from 'vitest';
import { undo } from '../../web/site/checkout/bill/bill.ts';
import { takingsOf } from '../../web/site/checkout/bill/cash-up.ts';
import { identify } from '../../web/site/checkout/bill/identify.ts';
import { parseBackup } from '../../web/site/checkout/storage/backup.ts';
import { Till } from '../../web/site/checkout/storage/till.ts';
import { failWriting, openTill, pay } from './stored.ts';
import { fixture, OATS, totalOf } from './support.ts';

/** Leaves it open, as a tab of that version does. */
function storeDatabase(text: string) {
  const { name, version, stores } = JSON.parse(text);
  return openDB(name, version, {
    upgrade(created) {
      for (const { name, keyPath, indexes, records } of stores) {
        const store = created.createObjectStore(name, { keyPath });
        for (const index of indexes) store.createIndex(index.name, index.keyPath);
        for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
      }
    },
  });
}

async function restored(name: string): Promise<Till> {
  const till = await openTill();
  await till.restore(await parseBackup(new Blob([fixture(name)])));
  return till;
}

describe('version 1', () => {
  const DATABASE = fixture('database-version-1.json');

  async function expectTheStoredShop(till: Till): Promise<void> {
    const { catalogue, settings, bill } = till.state;
    expect(settings).toMatchObject({ shop: { name: 'Corner Shop' }, currency: { code: 'CHF', decimals: 2 } });
    expect(catalogue.withCode(OATS.code)).toEqual([{ ...OATS, extra: [['Shelf', 'A3']] }]);
    expect(identify({ rawValue: '2800123004576' }, catalogue, settings).items).toMatchObject([
      { name: 'Cheese', weight: { thousandths: 457 } },
    ]);
    expect([totalOf(bill), totalOf(undo(bill))]).toEqual([378, 189]);
    expect(await till.salesOn('2025-03-09')).toMatchObject([
      { number: 1, method: 'cash', total: 780, rounding: 1, change: 220 },
      { number: 2, method: 'card', total: 189 },
    ]);
    expect(await till.salesOn('2025-03-09')).toEqual(JSON.parse(fixture('backup-version-1.json')).sales);
    expect(await pay(till)).toMatchObject({ number: 3, total: 378 });
    expect(await till.void(1)).toMatchObject({ number: 4, total: -780, rounding: -1 });
    expect(await till.refund(2, { quantities: [1], method: 'card' })).toMatchObject({ total: -189 });
  }

  test('opens as a database', async () => {
    (await storeDatabase(DATABASE)).close();
    await expectTheStoredShop(await openTill());
  });

  test('restores as a backup', async () => expectTheStoredShop(await restored('backup-version-1.json')));

  test('keeps the decimals that a browser once gave its currency', async () => {
    (
      await storeDatabase(DATABASE.replaceAll('CHF', 'RSD').replaceAll('"decimals": 2', '"decimals": 0'))
    ).close();
    const { settings, catalogue } = (await openTill()).state;
    expect([settings.currency, catalogue.products[0]!.price]).toEqual([{ code: 'RSD', decimals: 0 }, 189]);
  });

  const fail = () => {
    throw new DOMException('Gone', 'UnknownError');
  };
  test.each<[string, () => unknown]>([
    ['adding a store', () => vi.spyOn(IDBDatabase.prototype, 'createObjectStore').mockImplementation(fail)],
    ['adding an index', () => vi.spyOn(IDBObjectStore.prototype, 'createIndex').mockImplementation(fail)],
    ['reading the settings', () => vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(fail)],
    ['writing them', () => failWriting('settings')],
    [
      'the very end',
      () => {
        const { put } = IDBObjectStore.prototype;
        vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (
          this: IDBObjectStore,
          ...args
        ) {
          const request = put.apply(this, args);
          request.addEventListener('success', () => this.transaction.abort());
          return request;
        });
      },
    ],
  ])('is whole after an upgrade that breaks off at %s', async (_, sabotage) => {
    (await storeDatabase(DATABASE)).close();
    sabotage();
    await expect(openTill()).rejects.toThrow('untouched');
    vi.restoreAllMocks();

    const old = await openDB('guardbar-checkout', 1);
    expect([...old.objectStoreNames]).toEqual(['productPages', 'sales', 'state']);
    expect(await old.get('state', 'settings')).toEqual(JSON.parse(fixture('backup-version-1.json')).settings);
    old.close();
    await expectTheStoredShop(await openTill());
  });

  test('waits for an old tab, keeps what that still writes, and then shuts it out', async () => {
    const old = await storeDatabase(DATABASE);
    const opening = openTill(async () => {
      await old.put('state', 2, 'backedUpToBill');
      old.close();
    });
    const till = await opening;
    expect(till.state.backedUpToBill).toBe(2);
    await expect(openDB('guardbar-checkout', 1)).rejects.toMatchObject({ name: 'VersionError' });
    await expectTheStoredShop(till);
  });
});

describe('version 2', () => {
  async function expectTheStoredShop(till: Till): Promise<void> {
    const { format: _, version: __, ...stored } = JSON.parse(fixture('backup-version-2.json'));
    const {
      held: [{ rawValue, gtin }],
      undo: steps,
      ...contents
    } = stored.bill;
    const pending = [{ id: 16, name: rawValue, rawValue, gtin, count: 3 }];
    expect(await till.backUp()).toEqual({
      ...stored,
      bill: {
        ...contents,
        pending,
        undo: steps.map((step: object) => ({ ...step, pending })),
        revision: expect.any(Number),
      },
      cashCounts: [{ ...stored.cashCounts[0], upTo: 4 }],
    });
    expect(till.state.bill.revision).toBeGreaterThanOrEqual(16);
    const { settings, bill } = till.state;
    expect(totalOf(bill, settings.tax)).toBe(239);
    expect(takingsOf(await till.salesOn('2026-03-09'))).toMatchObject([
      { bills: 2, sales: 726, refunds: -135, voids: -189, total: 402, cash: 202, card: 200 },
    ]);
    await expect(till.refund(1, { quantities: [2], method: 'cash' })).rejects.toThrow('from 0 to 1');
    await expect(till.void(3)).rejects.toThrow('already been voided');
    await expect(pay(till)).rejects.toThrow('not on the bill yet');
  }

  test('opens as a database', async () => {
    (await storeDatabase(fixture('database-version-2.json'))).close();
    await expectTheStoredShop(await openTill());
  });

  test('restores as a backup', async () => expectTheStoredShop(await restored('backup-version-2.json')));

  test.each([
    ['"multiplier": ""', { count: 3 }],
    ['"multiplier": "2"', { count: 4 }],
    ['"multiplier": "0,5"', { count: 3, weight: { thousandths: 500, unit: 'kg' } }],
  ])('counts each of three scans that were held with %s', async (multiplier, scan) => {
    const text = fixture('backup-version-2.json')
      .replace('"multiplier": "3"', multiplier)
      .replace('"times": 1', '"times": 3');
    expect((await parseBackup(new Blob([text]))).bill.pending).toMatchObject([scan]);
  });

  test.each(['bill', 'backedUpRevision'])('is whole after an upgrade that breaks off at %s', async (key) => {
    (await storeDatabase(fixture('database-version-2.json'))).close();
    failWriting(key);
    await expect(openTill()).rejects.toThrow('untouched');
    vi.restoreAllMocks();
    await expectTheStoredShop(await openTill());
  });

  test('waits for an old tab, keeps the scan that it still holds, and then shuts it out', async () => {
    const old = await storeDatabase(fixture('database-version-2.json'));
    const till = await openTill(async () => {
      const bill = await old.get('state', 'bill');
      bill.held.push({ code: 'X1', rawValue: 'X1', multiplier: '', times: 2 });
      await old.put('state', bill, 'bill');
      old.close();
    });
    expect(till.state.bill.pending).toMatchObject([
      { id: 16, count: 3 },
      { id: 17, name: 'X1', count: 2 },
    ]);
    await expect(openDB('guardbar-checkout', 2)).rejects.toMatchObject({ name: 'VersionError' });
  });
});

describe('version 3', () => {
  async function expectTheStoredShop(till: Till): Promise<void> {
    const { format: _, version: __, ...stored } = JSON.parse(fixture('backup-version-3.json'));
    expect(await till.backUp()).toEqual({
      ...stored,
      bill: { ...stored.bill, revision: expect.any(Number) },
    });
    await expect(pay(till)).rejects.toThrow('not on the bill yet');
  }

  test('opens as a database', async () => {
    (await storeDatabase(fixture('database-version-3.json'))).close();
    await expectTheStoredShop(await openTill());
  });

  test('restores as a backup', async () => expectTheStoredShop(await restored('backup-version-3.json')));
});

test('data of a newer version is left alone', async () => {
  (await openDB('guardbar-checkout', 99)).close();
  await expect(Till.open('en')).rejects.toThrow('newer version');
});
