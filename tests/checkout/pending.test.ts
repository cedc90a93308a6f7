import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Bill, clearBill, EMPTY_BILL, setQuantity, undo } from '../../web/site/checkout/bill/bill.ts';
import { removeEntry, settlePending, stepEntry } from '../../web/site/checkout/bill/pending.ts';
import { lookUp, type Scan, sell, takeScan } from '../../web/site/checkout/bill/scanning.ts';
import { typedLineQuantity } from '../../web/site/checkout/bill/typed.ts';
import { Catalogue } from '../../web/site/checkout/catalogue/catalogue.ts';
import { backupFile, parseBackup } from '../../web/site/checkout/storage/backup.ts';
import { Doubt } from '../../web/site/checkout/till-error.ts';
import { openTill, pay } from './stored.ts';
import { BAG, KWD, OATS, product, SETTINGS, totalOf } from './support.ts';

const HAM = { ...product('99506000134355', 'Ham', 3000), soldBy: 'weight' as const };
const FLOWERS = { ...product('FL', 'Flowers', 0), soldBy: 'open-price' as const };
const EGGS = product('99506000134362', 'Eggs', 30);
const PRODUCTS = [OATS, BAG, HAM, FLOWERS, EGGS];
const typing = { catalogue: new Catalogue(PRODUCTS), settings: SETTINGS };
const scanned = (...scans: (string | Scan)[]): Bill =>
  scans.reduce<Bill>(
    (bill, scan) => takeScan(bill, typeof scan === 'string' ? { rawValue: scan } : scan, typing).bill,
    EMPTY_BILL,
  );
const counts = ({ pending }: Bill) => pending.map(({ count, name }) => `${count} ${name}`);
const priced = (code: string) => ({ code, name: 'Item', manufacturer: '', price: 250, weight: null });

describe('a scan that is no line yet', () => {
  test('counts every pack, and is sold as so many', () => {
    for (const bill of [scanned('X1', 'X1', 'X1'), scanned({ rawValue: 'X1', multiplier: '3' })]) {
      expect(counts(bill)).toEqual(['3 X1']);
      const sold = settlePending(bill, bill.latestId!, 3, (rest) =>
        sell(rest, priced('X1'), { quantity: 3 }),
      );
      expect([totalOf(sold), counts(sold), counts(undo(sold)), totalOf(undo(sold))]).toEqual([
        750,
        [],
        ['3 X1'],
        0,
      ]);
      expect(() => settlePending(sold, bill.latestId!, 3, (rest) => rest)).toThrow('dealt with');
    }
  });

  test('returns when leaving it out or clearing is undone, and no line goes', () => {
    const bill = scanned(OATS.code, 'X1');
    for (const gone of [
      removeEntry(bill, bill.latestId!),
      stepEntry(bill, bill.latestId!, -1),
      clearBill(bill),
    ])
      expect([counts(gone), counts(undo(gone)), totalOf(undo(gone))]).toEqual([[], ['1 X1'], 189]);
  });

  test.each<[string, Scan, string]>([
    ['came while a dialog was open', { rawValue: OATS.code, mustWait: true }, 'pending'],
    ['needs its weight', { rawValue: HAM.code }, 'asking'],
    ['has an unlikely quantity', { rawValue: OATS.code, multiplier: '60' }, 'doubted'],
    ['is a piece with a weight', { rawValue: OATS.code, multiplier: '1.5' }, 'doubted'],
    ['has an impossible quantity', { rawValue: OATS.code, multiplier: '0' }, 'pending'],
  ])('waits if it %s', (_, scan, kind) =>
    expect(takeScan(EMPTY_BILL, scan, typing)).toMatchObject({
      bill: { lines: [], pending: [{ count: 1 }] },
      outcome: { kind },
    }),
  );

  test('holds up the sale, and a change of currency', async () => {
    const till = await openTill();
    await till.changeBill(() => scanned('X1'));
    await expect(pay(till)).rejects.toThrow('X1 is not on the bill');
    await expect(till.changeSettings({ currency: KWD })).rejects.toThrow('Finish or clear');
  });
});

describe('a typed quantity', () => {
  const typed = (bill: Bill, text: string, isSure = false) =>
    setQuantity(bill, bill.latestId!, typedLineQuantity(text, bill.lines[0]!, { ...typing, isSure }));

  test('of 1.5 pieces is a question, and 2 after it is two pieces', () => {
    const bill = scanned(OATS.code);
    expect(() => typed(bill, '1.5')).toThrow(Doubt);
    const corrected = typed(typed(bill, '1.5', true), '2');
    expect(corrected.lines).toEqual([{ ...bill.lines[0], quantity: 2 }]);
    expect(typed(bill, '2.0').lines).toEqual(corrected.lines);
  });

  test('of 2 on weighed goods is 2 kg', () => {
    const bill = typed(scanned(`(01)${HAM.code}(3103)000750`), '2');
    expect([bill.lines, totalOf(bill)]).toMatchObject([
      [{ quantity: 1, weight: { thousandths: 2000 } }],
      6000,
    ]);
  });
});

describe('a GS1 label', () => {
  test.each([
    [`(01)${HAM.code}(3103)000500`, 1500],
    [`(01)${HAM.code}(3103)000500(3922)0750`, 750],
    [`01${HAM.code}392175\x1d3103000500`, 750],
    [`(01)${HAM.code}(3932)8400750`, 750],
    [`(01)${EGGS.code}(30)12`, 360],
    [`(01)${EGGS.code}(30)12(3922)299`, 299],
  ])('%s costs %i', (rawValue, total) => expect(totalOf(scanned(rawValue))).toBe(total));

  test.each([
    ['in another currency', `(01)${HAM.code}(3103)000500(3932)9780750`],
    ['of nothing', `(01)${HAM.code}(3922)0`],
    ['that has run into the next field', `01${HAM.code}3922075017250331`],
    ['that cannot be read', `01${EGGS.code}30123103000500`],
  ])('with a price or count %s has the cashier asked', (_, rawValue) =>
    expect(takeScan(EMPTY_BILL, { rawValue }, typing).outcome).toMatchObject({
      kind: 'asking',
      offer: { needs: 'open-price' },
    }),
  );
});

test('every pack that is scanned is charged, or was knowingly left out', async () => {
  const scan = fc.record({
    rawValue: fc.constantFrom(OATS.code, BAG.code, HAM.code, FLOWERS.code, 'X1', 'X2'),
    multiplier: fc.constantFrom('', '', '3', '60', '0'),
    mustWait: fc.boolean(),
  });
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.record({ scan }) },
    { weight: 4, arbitrary: fc.record({ settle: fc.nat() }) },
    fc.record({ remove: fc.nat() }),
    {
      weight: 5,
      arbitrary: fc.record({
        does: fc.constantFrom('undo', 'undo', 'clear', 'finish', 'finish', 'reload', 'restore'),
      }),
    },
  );
  /** The code of each pack. */
  const packsOf = ({ lines, pending = [] }: any): string[] =>
    [
      ...lines.flatMap(({ code, quantity }: any) => Array(quantity).fill(code)),
      ...pending.flatMap(({ rawValue, count }: any) => Array(count).fill(rawValue)),
    ].sort();
  const seen = new Set<string>();

  const property = fc.asyncProperty(fc.array<any>(step, { minLength: 10, maxLength: 25 }), async (steps) => {
    globalThis.indexedDB = new IDBFactory();
    let till = await openTill();
    await till.changeCatalogue(() => PRODUCTS);
    // What the customer has in the bag, now and before each step that can be undone.
    let bag: string[] = [];
    let earlier: string[][] = [];
    async function change(next: string[], how: Parameters<typeof till.changeBill>[0]) {
      await till.changeBill(how);
      earlier.push(bag);
      bag = next.toSorted();
    }

    for (const { scan, settle, remove, does } of steps) {
      const { bill } = till.state;
      const waiting = bill.pending[settle % bill.pending.length];
      const entries = [...bill.lines, ...bill.pending];
      const entry: any = entries[remove % entries.length];
      if (scan) {
        // Before weighed goods, 3 is a weight. A count that is not taken leaves the one pack that was seen.
        const packs = scan.multiplier === '3' && scan.rawValue !== HAM.code ? 3 : 1;
        await change(
          [...bag, ...Array(packs).fill(scan.rawValue)],
          (open, state) => takeScan(open, scan, state).bill,
        );
      } else if (waiting) {
        const [offer = priced(waiting.rawValue)] = lookUp(waiting, till.state).items;
        const quantity = waiting.rawValue === HAM.code ? 1 : waiting.count;
        await change(bag, (open) =>
          settlePending(open, waiting.id, quantity, (rest) => sell(rest, offer, { quantity })),
        );
      } else if (entry) {
        const at = bag.indexOf(entry.code ?? entry.rawValue);
        await change(bag.toSpliced(at, entry.quantity ?? entry.count), (open) => removeEntry(open, entry.id));
      } else if (does === 'clear') await change([], clearBill);
      else if (does === 'undo' && earlier.length > 0) {
        await till.changeBill(undo);
        bag = earlier.pop()!;
      } else if (does === 'reload') till = await openTill();
      else if (does === 'restore') await till.restore(await parseBackup(backupFile(await till.backUp())));
      else if (does === 'finish' && bag.length > 0) {
        const sale = await pay(till).catch(() => undefined);
        seen.add(sale ? 'paid' : 'refused');
        expect(sale && packsOf(sale)).toEqual(bill.pending.length > 0 ? undefined : bag);
        if (sale) [bag, earlier] = [[], []];
      }
      expect(packsOf(till.state.bill)).toEqual(bag);
    }
  });
  await fc.assert(property, { seed: 24, numRuns: 100 });
  expect([...seen].sort()).toEqual(['paid', 'refused']);
});
