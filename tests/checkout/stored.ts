import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, vi } from 'vitest';
import { addItem } from '../../web/site/checkout/bill/bill.ts';
import { itemOf } from '../../web/site/checkout/bill/identify.ts';
import { Till } from '../../web/site/checkout/storage/till.ts';
import { OATS } from './support.ts';

const tills: Till[] = [];
export async function openTill(onBlocked?: () => void): Promise<Till> {
  tills.push(await Till.open('en-US', onBlocked));
  return tills.at(-1)!;
}
export const add = (till: Till, goods = OATS) => till.changeBill((bill) => addItem(bill, itemOf(goods)));
export const pay = (till: Till) => till.finishSale({ method: 'card' }, till.state.bill.revision);

/** The disk is full by the time that this record is written. */
export function failWriting(key: IDBValidKey): void {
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
