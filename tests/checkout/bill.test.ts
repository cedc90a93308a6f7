import { describe, expect, test } from 'vitest';
import {
  addItem,
  clearBill,
  EMPTY_BILL,
  removeLine,
  setQuantity,
  stepQuantity,
  undo,
} from '../../web/site/checkout/bill/bill.ts';
import { takingsOf } from '../../web/site/checkout/bill/cash-up.ts';
import { itemOf } from '../../web/site/checkout/bill/identify.ts';
import { closeSale, likelyCash } from '../../web/site/checkout/bill/sale.ts';
import { BAG, JPY, OATS, SETTINGS, totalOf, USD } from './support.ts';

const bill = [OATS, BAG, OATS].map(itemOf).reduce(addItem, EMPTY_BILL);
const oats = bill.lines[0]!.id;
const quantities = ({ lines }: typeof bill) => lines.map(({ name, quantity }) => `${quantity} ${name}`);

describe('the open bill', () => {
  test('counts a product that is added again', () => {
    expect(quantities(bill)).toEqual(['2 Oats, rolled', '1 Paper bag']);
    expect(totalOf(bill)).toBe(398);
    expect(bill.latestId).toBe(oats);
  });

  test('keeps the price of the scan, and gives a new price a line of its own', () => {
    expect(addItem(bill, itemOf({ ...OATS, price: 200 })).lines.map(({ price }) => price)).toEqual([
      189, 20, 200,
    ]);
  });

  test('drops a line that is counted down to nothing', () => {
    expect(quantities(stepQuantity(stepQuantity(bill, oats, -1), oats, -1))).toEqual(['1 Paper bag']);
  });

  test('undoes every kind of change, in order', () => {
    const changed = clearBill(removeLine(setQuantity(bill, oats, 7), oats));
    expect(quantities(undo(changed))).toEqual(['1 Paper bag']);
    expect(quantities(undo(undo(changed)))).toEqual(['7 Oats, rolled', '1 Paper bag']);
    expect(undo(undo(undo(changed))).lines).toEqual(bill.lines);
    expect(() => undo(EMPTY_BILL)).toThrow('nothing to undo');
  });

  test('takes a weight, rounded once', () => {
    const weighed = setQuantity(bill, oats, { thousandths: 500, unit: 'kg' });
    expect(weighed.lines[0]).toMatchObject({ quantity: 1, weight: { thousandths: 500, unit: 'kg' } });
    expect(totalOf(weighed)).toBe(95 + 20);
    expect(totalOf(stepQuantity(weighed, oats, 1))).toBe(190 + 20);
  });
});

describe('a sale', () => {
  const now = new Date(2025, 2, 9, 23, 59, 5);
  const swiss = { ...SETTINGS, smallestCoin: 5 };

  test('has the change, and the day on the clock of the shop', () => {
    const sale = closeSale(bill, { method: 'cash', given: 1000 }, 7, SETTINGS, now);
    expect(sale).toMatchObject({
      number: 7,
      day: '2025-03-09',
      time: '23:59:05',
      total: 398,
      change: 602,
      rounding: 0,
    });
  });

  test('is rounded to a coin in cash only', () => {
    const cash = closeSale(bill, { method: 'cash', given: 400 }, 1, swiss, now);
    const card = closeSale(bill, { method: 'card' }, 2, swiss, now);
    expect([cash.total, cash.rounding, card.total, card.rounding]).toEqual([400, 2, 398, 0]);
    expect(takingsOf([cash, card, { ...card, currency: JPY }])).toMatchObject([
      { currency: USD, total: 798, cash: 400, card: 398 },
      { currency: JPY, total: 398, cash: 0, card: 398 },
    ]);
  });

  test('needs a line and enough cash', () => {
    expect(() => closeSale(EMPTY_BILL, { method: 'card' }, 1, SETTINGS, now)).toThrow('empty');
    expect(() => closeSale(bill, { method: 'cash', given: 397 }, 1, SETTINGS, now)).toThrow(/0.01.* short/);
  });

  test('offers the likely notes', () => expect(likelyCash(1249, USD)).toEqual([1300, 1500, 2000, 5000]));
});
