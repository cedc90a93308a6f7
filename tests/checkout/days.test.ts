import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addQuantity, changeLine, setDiscount } from '../../web/site/checkout/bill/bill.ts';
import { takingsOf } from '../../web/site/checkout/bill/cash-up.ts';
import { itemOf } from '../../web/site/checkout/bill/identify.ts';
import { taxSummary } from '../../web/site/checkout/bill/pricing.ts';
import { receiptRows } from '../../web/site/checkout/bill/receipt-rows.ts';
import { RECEIPT_WORDS } from '../../web/site/checkout/bill/receipt-words.ts';
import { canRefund, canVoid, remainingLines } from '../../web/site/checkout/bill/reversal.ts';
import { kindOf, type Sale } from '../../web/site/checkout/bill/sale.ts';
import { salesWorkbook } from '../../web/site/checkout/export/sales-workbook.ts';
import { backupFile, parseBackup } from '../../web/site/checkout/storage/backup.ts';
import type { Till } from '../../web/site/checkout/storage/till.ts';
import { openTill } from './stored.ts';
import { JPY, KWD, openWorkbook, product, totalOf, USD } from './support.ts';

const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const rate = fc.constantFrom(0, 5500, 7000, 8875, 19_000);
const discount = optional(
  fc.oneof(fc.record({ percent: fc.integer({ min: 1, max: 100_000 }) }), fc.record({ amount: fc.nat(900) })),
);
const line = fc.record({
  price: fc.oneof(fc.integer({ min: -30, max: 30 }), fc.nat(9999)),
  taxRate: optional(rate),
  grams: optional(fc.integer({ min: 1, max: 2500 })),
  quantity: fc.integer({ min: 1, max: 7 }),
  discount,
});
const method = fc.constantFrom('cash' as const, 'card' as const);
const tax = fc.record({
  mode: fc.constantFrom('included' as const, 'added' as const, 'off' as const),
  defaultRate: rate,
});
const sale = fc.record({
  lines: fc.array(line, { minLength: 1, maxLength: 5 }),
  discount,
  method,
  onCard: optional(fc.nat(3000)),
});
const event = fc.oneof(
  { weight: 4, arbitrary: fc.record({ sale }) },
  {
    weight: 3,
    arbitrary: fc.record({
      refund: fc.nat(),
      pieces: fc.array(fc.nat(3), { minLength: 5 }),
      method: optional(method),
    }),
  },
  fc.record({ void: fc.nat() }),
  fc.record({ tax }),
);
const shop = fc.record({
  currency: fc.constantFrom(USD, JPY, KWD),
  smallestCoin: fc.constantFrom(1, 5, 10),
  tax,
  days: fc.array(fc.array(event, { minLength: 4, maxLength: 12 }), { minLength: 1, maxLength: 3 }),
});

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

async function sell(till: Till, { lines, discount, method, onCard }: any, now: Date): Promise<void> {
  await till.changeBill((empty) => {
    let bill = empty;
    for (const [index, { price, taxRate, grams, quantity, discount }] of lines.entries()) {
      const weight = grams ? { thousandths: grams, unit: 'kg' as const } : null;
      bill = addQuantity(
        bill,
        { ...itemOf({ ...product(`P${index}`, 'Goods', price), taxRate }), weight },
        quantity,
      );
      bill = changeLine(bill, bill.latestId!, { price, weight, discount });
    }
    return setDiscount(bill, discount);
  });
  const { bill, settings } = till.state;
  const due = totalOf(bill, settings.tax);
  const given = Math.max(0, due) + 50;
  await till.finishSale(
    onCard > 0 && onCard < due ? { method: 'split', card: onCard, given } : { method, given },
    bill.revision,
    now,
  );
}

async function play(till: Till, event: any, now: Date): Promise<unknown> {
  if (event.sale) return sell(till, event.sale, now);
  if (event.tax) return till.changeSettings({ tax: event.tax });
  const history = await till.history(1 + ((event.refund ?? event.void) % (till.state.lastBillNumber || 1)));
  if (!history) return;
  const { number } = history.sale;
  if ('void' in event) return canVoid(history) && till.void(number, now);
  const quantities = remainingLines(history).map(({ quantity }, index) =>
    Math.min(quantity, event.pieces[index]),
  );
  return (
    canRefund(history) &&
    sum(quantities) > 0 &&
    till.refund(number, { quantities, method: event.method }, now)
  );
}

/** Only what is printed on it. */
function receiptOf(sale: Sale) {
  const { goods, subtotal, adjustments, payments } = receiptRows(sale, RECEIPT_WORDS);
  const amounts = (rows: typeof goods, label?: string) =>
    sum(rows.filter((row) => !label || row.label === label).map(({ amount }) => amount));
  const taxes = taxSummary([sale]);
  const receipt = {
    day: sale.day,
    taxes,
    total: amounts(goods) + amounts(adjustments),
    cash: amounts(payments, 'Cash') - amounts(payments, 'Change'),
    card: amounts(payments, 'Card'),
    discounts: 0 - amounts([...goods, ...adjustments], 'Discount'),
    tax: sum(taxes.map((row) => row.tax)),
  };
  expect([subtotal, sale.total, sale.total]).toEqual([
    amounts(goods),
    receipt.total,
    receipt.cash + receipt.card,
  ]);
  if (sale.taxMode)
    expect(sum(taxes.map(({ gross }) => gross)) + amounts(adjustments, 'Cash rounding')).toBe(sale.total);
  // The stated rule, worked out another way.
  for (const { rate, net, tax, gross } of kindOf(sale) === 'bill' ? taxes : []) {
    const exact = sale.taxMode === 'added' ? (net * rate!) / 100_000 : (gross * rate!) / (100_000 + rate!);
    expect(tax).toBe(Math.sign(exact) * Math.round(Math.abs(exact)) + 0);
  }
  return receipt;
}

test('over random days, the receipts, the cash-ups and the export agree to the minor unit', async () => {
  const seen = new Set<string>();
  const property = fc.asyncProperty(shop, async ({ currency, days, ...settings }) => {
    globalThis.indexedDB = new IDBFactory();
    const till = await openTill();
    await till.changeSettings({ currency });
    await till.changeSettings(settings);
    for (const [day, events] of days.entries())
      for (const event of events) await play(till, event, new Date(2025, 2, 9 + day, 12));

    const sales = await till.salesBetween('2025-03-09', '2025-03-11');
    fc.pre(sales.length > 0);
    expect(sales.map(({ number }) => number)).toEqual(sales.map((_, index) => index + 1));
    for (const each of sales)
      seen
        .add(kindOf(each))
        .add(each.method)
        .add(each.taxMode ?? 'off')
        .add(each.total < 0 ? 'out' : 'in');
    const receipts = sales.map(receiptOf);
    const onReceipts = (part: 'total' | 'cash' | 'card' | 'discounts' | 'tax', day?: string) =>
      sum(receipts.filter((receipt) => !day || receipt.day === day).map((receipt) => receipt[part]));

    const sheets = openWorkbook(await (await salesWorkbook(sales)).arrayBuffer());
    const minor = (value: number | null) => Math.round((value ?? 0) * 10 ** currency.decimals) + 0;
    const column = (name: string, heading: string, keep: (row: any[]) => boolean) => {
      const [headings, ...rows] = sheets.find((sheet) => sheet.name === name)?.rows ?? [[]];
      return sum(rows.filter(keep).map((row) => minor(row[headings!.indexOf(heading)])));
    };
    const COLUMNS = {
      Sales: { Amount: 'total', Discount: 'discounts', Tax: 'tax' },
      Bills: { Amount: 'total', Cash: 'cash', Card: 'card', Tax: 'tax' },
      Days: { Amount: 'total', Cash: 'cash', Card: 'card', Discounts: 'discounts', Tax: 'tax' },
      Tax: { Tax: 'tax' },
    } as const;
    const isOn = (day: string) => (row: any[]) =>
      row.some((cell) => cell instanceof Date && cell.toISOString().startsWith(day));

    for (const day of new Set(sales.map((each) => each.day))) {
      const [takings] = takingsOf(await till.salesOn(day));
      for (const part of ['total', 'cash', 'card', 'discounts'] as const)
        expect(takings![part]).toBe(onReceipts(part, day));
      expect(takings!.sales + takings!.refunds + takings!.voids).toBe(takings!.total);
      expect(sum(takings!.taxes.map((row) => row.tax))).toBe(onReceipts('tax', day));
      for (const { rate, tax } of takings!.taxes.filter((row) => row.rate !== null)) {
        const printed = receipts
          .flatMap((receipt) => (receipt.day === day ? receipt.taxes : []))
          .filter((row) => row.rate === rate);
        expect(tax).toBe(sum(printed.map((row) => row.tax)));
        expect(column('Tax', 'Tax', (row) => isOn(day)(row) && row[1] === rate! / 100_000)).toBe(tax);
      }
      for (const [name, parts] of Object.entries(COLUMNS)) {
        for (const [heading, part] of Object.entries(parts)) {
          expect(column(name, heading, isOn(day)), `${name}, ${heading}`).toBe(onReceipts(part, day));
          expect(column(name, heading, (row) => row[0] === 'Total')).toBe(onReceipts(part));
        }
      }
    }

    const backup = await till.backUp();
    expect(await parseBackup(backupFile(backup))).toEqual(backup);

    // With all that is left refunded too, only the rounding of cash remains, and no tax.
    for (const { number } of sales) {
      const history = (await till.history(number))!;
      const quantities = remainingLines(history).map(({ quantity }) => quantity);
      if (canRefund(history))
        await till.refund(number, { quantities, method: 'card' }, new Date(2025, 2, 12));
    }
    const all = await till.salesBetween('2025-03-09', '2025-03-12');
    const [{ total, rounding, discounts, taxes }] = takingsOf(all) as any;
    expect(
      [total - rounding, discounts, ...taxes.flatMap(({ net, tax }: any) => [net, tax])].filter(Boolean),
    ).toEqual([]);
    expect(all.slice(0, sales.length)).toEqual(sales);
  });
  await fc.assert(property, { seed: 20260309, numRuns: 60 });
  expect([...seen].sort().join(' ')).toBe('added bill card cash in included off out refund split void');
});

test('a bill that is refunded in any pieces gives the card and the drawer back just what each paid', async () => {
  const pieces = fc.array(fc.array(fc.nat(2), { minLength: 5 }), { maxLength: 5 });
  const property = fc.asyncProperty(
    sale,
    tax,
    fc.constantFrom(1, 5, 10),
    pieces,
    async (sale, tax, smallestCoin, pieces) => {
      globalThis.indexedDB = new IDBFactory();
      const till = await openTill();
      const now = new Date(2025, 2, 9, 12);
      await till.changeSettings({ tax, smallestCoin });
      await sell(till, sale, now);
      for (const each of [...pieces, Array(5).fill(7)]) await play(till, { refund: 0, pieces: each }, now);
      expect(takingsOf(await till.salesOn('2025-03-09'))).toMatchObject([{ cash: 0, card: 0 }]);
    },
  );
  await fc.assert(property, { seed: 24, numRuns: 150 });
});
