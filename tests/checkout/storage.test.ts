import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { addItem, totalOf, undo } from '../../web/site/checkout/bill/bill.ts';
import { identify, itemOf } from '../../web/site/checkout/bill/identify.ts';
import { backupFile, parseBackup } from '../../web/site/checkout/storage/backup.ts';
import { Till } from '../../web/site/checkout/storage/till.ts';
import { BAG, JPY, KWD, OATS, PRODUCTS, product } from './support.ts';

const tills: Till[] = [];
async function openTill(): Promise<Till> {
  tills.push(await Till.open('en-US'));
  return tills.at(-1)!;
}
const add = (till: Till, goods = OATS) => till.changeBill((bill) => addItem(bill, itemOf(goods)));
const pay = (till: Till) => till.finishSale({ method: 'card' }, till.state.bill.revision);
const many = Array.from({ length: 2500 }, (_, index) => product(`P${index}`, `Product ${index}`, index));
const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

/** The disk is full by the time that this record is written. */
function failWriting(key: IDBValidKey): void {
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (this: IDBObjectStore, value, at) {
    if (at === key) throw new DOMException('Full', 'QuotaExceededError');
    return put.call(this, value, at);
  });
}

beforeEach(() => {
  globalThis.indexedDB = new IDBFactory();
});
afterEach(() => {
  vi.restoreAllMocks();
  for (const till of tills.splice(0)) till.close();
});

test('products, the open bill and sales are there when the till opens again', async () => {
  const till = await openTill();
  await till.changeCatalogue(() => many);
  await till.changeCatalogue(({ catalogue }) => catalogue.products.slice(600));
  await add(till);
  const sale = await pay(till);
  await add(till, BAG);

  const again = await openTill();
  expect(again.state.catalogue.products).toEqual(many.slice(600));
  expect(again.state.bill).toEqual(till.state.bill);
  expect(await again.salesOn(sale.day)).toEqual([sale]);
});

test('a finished bill stays as it was when prices, the shop and the currency change', async () => {
  const till = await openTill();
  await till.changeCatalogue(() => [OATS]);
  await add(till);
  const sale = structuredClone(await pay(till));
  await till.changeCatalogue(() => [{ ...OATS, price: 999 }]);
  await till.changeSettings({ currency: KWD, shop: { name: 'New', details: '', footer: '' } });
  expect(till.state.catalogue.products[0]!.price).toBe(9990);
  expect(await till.sale(1)).toEqual(sale);
});

test('the currency does not change under a bill, or where it would round a price', async () => {
  const till = await openTill();
  await till.changeCatalogue(() => [OATS]);
  await expect(till.changeSettings({ currency: JPY })).rejects.toThrow('no amount in JPY');
  await add(till);
  await expect(till.changeSettings({ currency: KWD })).rejects.toThrow('Finish or clear');
});

describe('two tabs', () => {
  test('lose no line', async () => {
    const tabs = [await openTill(), await openTill()];
    await Promise.all(many.slice(0, 40).map((goods, index) => add(tabs[index % 2]!, goods)));
    expect((await openTill()).state.bill.lines).toHaveLength(40);
  });

  test('cannot both finish one bill, and repeat no number', async () => {
    const [first, second] = [await openTill(), await openTill()];
    await add(first);
    await second.refresh();
    const outcomes = await Promise.allSettled([pay(first), pay(second)]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    await add(second);
    expect((await pay(second)).number).toBe(2);
  });

  test("keep each other's products", async () => {
    const [first, second] = [await openTill(), await openTill()];
    await first.changeCatalogue(({ catalogue }) => catalogue.saving(OATS));
    await second.changeCatalogue(({ catalogue }) => catalogue.saving(BAG));
    expect(second.state.catalogue.products).toEqual([OATS, BAG]);
  });
});

describe('a write that fails half way', () => {
  test('leaves nothing of an import', async () => {
    const till = await openTill();
    await till.changeCatalogue(() => PRODUCTS);
    failWriting(2);
    await expect(till.changeCatalogue(() => many)).rejects.toThrow(/not saved.*storage is full/);
    for (const { state } of [till, await openTill()]) expect(state.catalogue.products).toEqual(PRODUCTS);
  });

  test('leaves the bill open and its number unused', async () => {
    const till = await openTill();
    await add(till);
    failWriting('bill');
    await expect(pay(till)).rejects.toThrow('not saved');
    expect(await till.sale(1)).toBeUndefined();
    vi.restoreAllMocks();
    expect(await pay(till)).toMatchObject({ number: 1, total: OATS.price });
  });
});

describe('a backup', () => {
  test('restores everything on another computer', async () => {
    const till = await openTill();
    await till.changeCatalogue(() => PRODUCTS);
    await add(till);
    await pay(till);
    await add(till, BAG);
    const backup = await till.backUp();

    globalThis.indexedDB = new IDBFactory();
    const other = await openTill();
    await other.restore(await parseBackup(backupFile(backup)));
    expect(await other.backUp()).toEqual({
      ...backup,
      bill: { ...backup.bill, revision: expect.any(Number) },
    });
  });

  test('that is older does not bring back used bill numbers', async () => {
    const till = await openTill();
    await add(till);
    const backup = await till.backUp();
    await pay(till);
    await till.restore(backup);
    expect((await pay(till)).number).toBe(2);
  });

  test.each<[string, (text: string) => string, RegExp]>([
    ['cut short', (text) => text.slice(0, 400), /cut short/],
    [
      'with a price as text',
      (text) => text.replace('"price": 189', '"price": "189"'),
      /damaged \(at bill.lines.0.price/,
    ],
    [
      'with a sale past the last number',
      (text) => text.replace('"lastBillNumber": 2', '"lastBillNumber": 1'),
      /bill numbers/,
    ],
    ['from a newer till', (text) => text.replace('"version": 1', '"version": 2'), /newer version/],
    ['that is none', () => 'Barcode,Name', /not a backup/],
  ])('%s is refused', (_, spoil, message) =>
    expect(parseBackup(new Blob([spoil(fixture('backup-version-1.json'))]))).rejects.toThrow(message),
  );
});

// The fixtures are what version 1 wrote. They must never be edited: shops have such data.
describe('version 1', () => {
  async function expectTheStoredShop(till: Till): Promise<void> {
    const { catalogue, settings, bill } = till.state;
    expect(settings).toMatchObject({ shop: { name: 'Corner Shop' }, currency: { code: 'CHF', decimals: 2 } });
    expect(catalogue.withCode(OATS.code)).toEqual([{ ...OATS, extra: [['Shelf', 'A3']] }]);
    expect(identify({ rawValue: '2800123004576' }, catalogue, settings).items).toMatchObject([
      { name: 'Cheese', weight: { thousandths: 457 } },
    ]);
    expect([totalOf(bill.lines), totalOf(undo(bill).lines)]).toEqual([378, 189]);
    expect(await till.salesOn('2025-03-09')).toMatchObject([
      { number: 1, method: 'cash', total: 780, rounding: 1, change: 220 },
      { number: 2, method: 'card', total: 189 },
    ]);
    expect((await pay(till)).number).toBe(3);
  }

  test('opens as a database', async () => {
    const { name, version, stores } = JSON.parse(fixture('database-version-1.json'));
    const database = await openDB(name, version, {
      upgrade(created) {
        for (const { name, keyPath, indexes, records } of stores) {
          const store = created.createObjectStore(name, { keyPath });
          for (const index of indexes) store.createIndex(index.name, index.keyPath);
          for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
        }
      },
    });
    database.close();
    await expectTheStoredShop(await openTill());
  });

  test('restores as a backup', async () => {
    const till = await openTill();
    await till.restore(await parseBackup(new Blob([fixture('backup-version-1.json')])));
    await expectTheStoredShop(till);
  });
});

test('data of a newer version is left alone', async () => {
  (await openDB('guardbar-checkout', 99)).close();
  await expect(Till.open('en')).rejects.toThrow('newer version');
});
