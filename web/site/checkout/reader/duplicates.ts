import { keysOf } from '../catalogue/codes.js';
import { isSameProduct, type Product } from '../catalogue/product.js';

/** The sets of rows whose codes are one product, in the file's order. Most have a single row. */
export function groupByCode<ProductRow extends { product: Product }>(
  rows: readonly ProductRow[],
): ProductRow[][] {
  const byKey = new Map<string, ProductRow[]>();
  const groups = new Set<ProductRow[]>();
  for (const row of rows) {
    const keys = keysOf(row.product.code);
    const [group = [], other] = new Set(
      keys.map((key) => byKey.get(key)).filter((found) => found !== undefined),
    );
    // A code that reads in two ways can join two groups that were apart.
    if (other) groups.delete(other);
    for (const joining of [...(other ?? []), row]) {
      group.push(joining);
      for (const key of joining === row ? keys : keysOf(joining.product.code)) byKey.set(key, group);
    }
    groups.add(group);
  }
  return [...groups];
}

/** Whether two rows of one product say the same, however each spells the code. */
export const agree = (a: Product, b: Product): boolean => isSameProduct(a, { ...b, code: a.code });
