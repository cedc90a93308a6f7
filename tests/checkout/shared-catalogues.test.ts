import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { read } from './support.ts';

const folder = path.join(root, '../shared/catalogues');
const example = (name: string) => read(readFileSync(path.join(folder, name)));

describe.skipIf(!existsSync(folder))('the example catalogues', () => {
  test.each(['clean.csv', 'german-excel.csv', 'unicode-text.txt', 'number-cells.xlsx'])(
    '%s has the nine products',
    async (name) => {
      const { products, problems } = await example(name);
      expect(problems).toEqual([]);
      expect(products).toHaveLength(9);
      expect(products).toEqual((await example('clean.csv')).products);
    },
  );

  test('exponents.csv has five, and names the four rounded codes', async () => {
    const { products, problems } = await example('exponents.csv');
    expect(products).toHaveLength(5);
    expect(problems).toMatchObject(
      [2, 3, 8, 9].map((row) => ({ row, cause: expect.stringMatching(/rounded.*as Text/) })),
    );
  });

  test('conflicts.csv has each of its faults reported by row', async () => {
    const { products, problems } = await example('conflicts.csv');
    expect(products).toHaveLength(8);
    const causes = { 4: 'row 11', 11: 'row 4', 12: 'check digit', 13: 'price is missing' };
    expect(problems).toMatchObject(
      Object.entries(causes).map(([row, cause]) => ({
        row: Number(row),
        cause: expect.stringContaining(cause),
      })),
    );
  });
});
