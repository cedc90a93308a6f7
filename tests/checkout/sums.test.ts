import { describe, expect, test } from 'vitest';
import {
  addItem,
  addQuantity,
  type Bill,
  changeLine,
  clearBill,
  EMPTY_BILL,
  removeLine,
  setDiscount,
  setQuantity,
  undo,
} from '../../web/site/checkout/bill/bill.ts';
import { drawerOf, takingsOf } from '../../web/site/checkout/bill/cash-up.ts';
import { itemOf } from '../../web/site/checkout/bill/identify.ts';
import { doubtFreeGoods, priceBill, taxSummary } from '../../web/site/checkout/bill/pricing.ts';
import { historyOf, refundSale, voidSale } from '../../web/site/checkout/bill/reversal.ts';
import {
  cardPart,
  cashPart,
  closeSale,
  type Payment,
  type Sale,
  stamp,
} from '../../web/site/checkout/bill/sale.ts';
import { BAG, OATS, product, SETTINGS, totalOf } from './support.ts';

const DEPOSIT = product('DEP', 'Bottle return', -25);
const billOf = (...products: (typeof OATS)[]) => products.map(itemOf).reduce(addItem, EMPTY_BILL);
const now = new Date(2025, 2, 9);
const swiss = { ...SETTINGS, smallestCoin: 5 };
const close = (bill: Bill, payment: Payment = { method: 'card' }, settings = swiss) =>
  closeSale(bill, payment, 1, settings, now);

describe('discounts', () => {
  const oats = addQuantity(EMPTY_BILL, itemOf(OATS), 3);
  const changed = (changes: object) =>
    changeLine(oats, oats.latestId!, { price: 189, weight: null, ...changes });

  test('a percentage is rounded once for the line', () =>
    expect(totalOf(changed({ discount: { percent: 50_000 } }))).toBe(567 - 284));

  test('an amount never takes a line below nothing', () =>
    expect(totalOf(setQuantity(changed({ discount: { amount: 500 } }), oats.latestId!, 1))).toBe(0));

  test('an amount that comes to take all of a line, or of the bill, is questioned', () => {
    const check = (before: Bill, after: Bill) => () => doubtFreeGoods(before, after, SETTINGS.currency);
    const line = changed({ discount: { amount: 200 } });
    expect(check(line, setQuantity(line, oats.latestId!, 2))).not.toThrow();
    expect(check(line, setQuantity(line, oats.latestId!, 1))).toThrow('$2.00 would make “Oats, rolled” free');
    const bill = setDiscount(billOf(BAG, OATS), { amount: 100 });
    expect(check(bill, removeLine(bill, bill.latestId!))).toThrow('the whole bill free');
  });

  test('the next pack has its own price again', () => {
    for (const changes of [{ price: 100 }, { discount: { amount: 267 } }])
      expect(totalOf(addItem(changed(changes), itemOf(OATS)))).toBe(300 + 189);
    expect(close(changed({ price: 100 })).lines).toMatchObject([{ price: 100, listPrice: 189 }]);
  });

  test('one on the bill leaves out a deposit, can be undone, and does not wait for the next customer', () => {
    const bill = setDiscount(billOf(OATS, BAG, DEPOSIT), { percent: 10_000 });
    expect([totalOf(bill), totalOf(undo(bill)), totalOf(undo(clearBill(bill)))]).toEqual([163, 184, 163]);
    expect(totalOf(addItem(clearBill(bill), itemOf(OATS)))).toBe(189);
  });
});

describe('tax', () => {
  const bill = billOf(
    { ...OATS, taxRate: 7000 },
    BAG,
    product('A', 'A', 3),
    product('B', 'B', 3),
    product('C', 'C', 3),
  );

  test('that is included changes no total, and is rounded once for each rate', () => {
    const tax = { mode: 'included', defaultRate: 19_000 } as const;
    expect(totalOf(bill, tax)).toBe(218);
    // Line by line it would be 3 + 0 + 0 + 0.
    expect(taxSummary([priceBill(bill, tax)])).toEqual([
      { rate: 7000, net: 177, tax: 12, gross: 189 },
      { rate: 19_000, net: 24, tax: 5, gross: 29 },
    ]);
  });

  test('that is added is on the discounted sum', () => {
    const tax = { mode: 'added', defaultRate: 8875 } as const;
    expect(totalOf(bill, tax)).toBe(218 + 13 + 3);
    expect(totalOf(setDiscount(billOf(product('T', 'TV', 100_000)), { amount: 20_000 }), tax)).toBe(87_100);
  });

  test('that is off leaves no trace, whatever rates the products have', () =>
    expect(JSON.stringify(close(bill))).not.toMatch(/tax/i));
});

describe('paying', () => {
  test('in two ways rounds only the cash', () => {
    const sale = close(billOf(OATS, BAG), { method: 'split', card: 101, given: 200 });
    expect([cardPart(sale), cashPart(sale), sale.rounding, sale.change]).toEqual([101, 110, 2, 90]);
  });

  test.each([0, 189, 500])('%i of 189 by card is no split', (card) =>
    expect(() => close(billOf(OATS), { method: 'split', card, given: 500 })).toThrow('card’s part'),
  );

  test('out, when the deposit is all there is', () =>
    expect(close(billOf(DEPOSIT), { method: 'cash', given: 0 })).toMatchObject({
      total: -25,
      given: -25,
      change: 0,
    }));
});

describe('taking back', () => {
  const taxed = { ...SETTINGS, tax: { mode: 'added', defaultRate: 10_000 } } as const;
  const bill = setDiscount(addQuantity(EMPTY_BILL, itemOf(product('P', 'Pen', 100)), 3), { amount: 100 });
  const sale = close(bill, { method: 'card' }, taxed);
  const refund = (later: Sale[], quantity: number) =>
    refundSale(
      historyOf(sale, later),
      { quantities: [quantity], method: 'card' },
      stamp(later.length + 2, SETTINGS, now),
      SETTINGS,
    );
  const cancel = (record: Sale, later: Sale[]) =>
    voidSale(historyOf(record, later), stamp(later.length + 2, SETTINGS, now));

  test('piece by piece gives back what was paid, and no more', () => {
    const later: Sale[] = [];
    for (const _ of [1, 2, 3]) later.push(refund(later, 1));
    expect([sale.total, ...later.map(({ total }) => total)]).toEqual([220, -74, -72, -74]);
    expect(later[0]).toMatchObject({ number: 2, reverses: { kind: 'refund', number: 1 } });
    expect(() => refund(later, 1)).toThrow('from 0 to 0');
  });

  test.each([0, -1, 1.5, 4, Number.NaN])('refuses %d pieces', (quantity) =>
    expect(() => refund([], quantity)).toThrow(/refund/),
  );

  test('a void mirrors the rounding and both ways of paying', () => {
    const record = cancel(close(billOf(OATS, BAG), { method: 'split', card: 101, given: 200 }), []);
    expect([record.total, cardPart(record), cashPart(record), record.given]).toEqual([
      -211, -101, -110, -110,
    ]);
  });

  test('nothing is taken back twice, and a mistaken refund can be voided', () => {
    const voided = cancel(sale, []);
    expect(() => refund([voided], 1)).toThrow('already been voided');
    expect(() => cancel(sale, [voided])).toThrow('already been voided');
    expect(() => cancel(voided, [voided])).toThrow('cannot be voided');

    const mistake = refund([], 2);
    expect(() => cancel(sale, [mistake])).toThrow('is refunded');
    expect(refund([mistake, cancel(mistake, [mistake])], 3).total).toBe(-220);
  });
});

describe('a refund', () => {
  const rolls = (price: number, count: number) =>
    addQuantity(EMPTY_BILL, itemOf(product('R', 'Roll', price)), count);
  function refunded(sale: Sale, pieces: number[], settings = swiss) {
    const later: Sale[] = [];
    for (const quantity of pieces)
      later.push(
        refundSale(
          historyOf(sale, later),
          { quantities: [quantity] },
          stamp(later.length + 2, settings, now),
          settings,
        ),
      );
    return later.map((record) => ({ card: cardPart(record), cash: cashPart(record) }));
  }

  test('goes back as it came, and to the card first', () => {
    const sale = close(rolls(234, 10), { method: 'split', card: 340, given: 2000 }, SETTINGS);
    expect(refunded(sale, [10], SETTINGS)).toEqual([{ card: -340, cash: -2000 }]);
    expect(refunded(sale, [1, 1, 8], SETTINGS)).toEqual([
      { card: -234, cash: 0 },
      { card: -106, cash: -128 },
      { card: 0, cash: -1872 },
    ]);
  });

  test('of three rolls, one at a time, is the 1.30 that was paid', () => {
    const sale = close(rolls(43, 3), { method: 'cash', given: 130 });
    expect(refunded(sale, [1, 1, 1]).map(({ cash }) => cash)).toEqual([-45, -40, -45]);
    expect(refunded(sale, [1, 1, 1], SETTINGS).map(({ cash }) => cash)).toEqual([-43, -43, -44]);
  });
});

test('a cash-up stands against what had been sold when it was counted', () => {
  const sales = [1, 2].map((number) =>
    closeSale(billOf(BAG), { method: 'cash', given: 20 }, number, SETTINGS, now),
  );
  const count = { day: '2025-03-09', currency: SETTINGS.currency, float: 1000, counted: 1020, upTo: 1 };
  expect(drawerOf(count, sales.slice(0, 1))).toMatchObject({ difference: 0, olderUpTo: undefined });
  expect(drawerOf(count, sales)).toMatchObject({ expected: 1020, difference: 0, olderUpTo: 1 });
});

test('a day on which the decimals changed has one sum of takings, and one drawer', () => {
  const dinars = (decimals: number) => ({ ...SETTINGS, currency: { code: 'RSD', decimals } });
  const sales = [
    close(billOf(OATS), { method: 'split', card: 89, given: 100 }, dinars(0)),
    close(billOf(product('T', 'Tea', 12_999)), { method: 'cash', given: 13_000 }, dinars(2)),
  ];
  expect(takingsOf(sales)).toMatchObject([
    { currency: { decimals: 2 }, total: 31_899, cash: 22_999, card: 8900 },
  ]);
  const count = { day: '2025-03-09', currency: dinars(0).currency, float: 1000, counted: 1230 };
  expect(drawerOf(count, sales)).toMatchObject({ expected: 122_999, difference: 1 });
});
