import { IDBFactory } from 'fake-indexeddb';
import { describe, expect, test, vi } from 'vitest';
import { backupFile, parseBackup } from '../../web/site/checkout/storage/backup.ts';
import { add, failWriting, openTill, pay } from './stored.ts';
import { BAG, fixture, JPY, KWD, OATS, PRODUCTS, product } from './support.ts';

const many = Array.from({ length: 2500 }, (_, index) => product(`P${index}`, `Product ${index}`, index));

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

test('other decimals leave every price, coin and finished bill worth what it was', async () => {
  const till = await openTill();
  const dinars = (decimals: number) => till.changeSettings({ currency: { code: 'RSD', decimals } });
  await dinars(0);
  await till.changeSettings({ smallestCoin: 5 });
  await till.changeCatalogue(() => [OATS]);
  await add(till);
  const sale = await pay(till);
  await dinars(2);
  expect([till.state.catalogue.products[0]!.price, till.state.settings.smallestCoin]).toEqual([18_900, 500]);
  expect(await till.sale(1)).toEqual({ ...sale, total: 189, currency: { code: 'RSD', decimals: 0 } });
  await till.changeCatalogue(() => [{ ...OATS, price: 12_999 }]);
  await expect(dinars(0)).rejects.toThrow('costs 129.99');
});

describe('two tabs', () => {
  test('cannot both take one bill back', async () => {
    const [first, second] = [await openTill(), await openTill()];
    await add(first);
    await pay(first);
    const outcomes = await Promise.allSettled([
      first.void(1),
      second.refund(1, { quantities: [1], method: 'cash' }),
    ]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  test('do not finish a bill whose tax has just changed', async () => {
    const [first, second] = [await openTill(), await openTill()];
    await add(first);
    await second.changeSettings({ tax: { mode: 'added', defaultRate: 7000 } });
    await expect(pay(first)).rejects.toThrow('just changed');
  });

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
  test('is known to lack products that changed after it was made', async () => {
    const till = await openTill();
    const hasProducts = () => till.state.backedUpRevision === till.state.catalogueRevision;
    await till.changeCatalogue(() => PRODUCTS);
    const backup = await till.backUp();
    await till.noteBackup(backup);
    expect(hasProducts()).toBe(true);
    await till.changeCatalogue(() => [OATS]);
    await till.noteBackup(backup);
    expect(hasProducts()).toBe(false);
    await till.restore(backup);
    expect(hasProducts()).toBe(true);
  });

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
    ['from a newer till', (text) => text.replace('"version": 1', '"version": 4'), /newer version/],
    ['that is none', () => 'Barcode,Name', /not a backup/],
  ])('%s is refused', (_, spoil, message) =>
    expect(parseBackup(new Blob([spoil(fixture('backup-version-1.json'))]))).rejects.toThrow(message),
  );
});
