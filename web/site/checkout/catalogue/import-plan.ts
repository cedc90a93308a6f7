import type { Catalogue } from './catalogue.js';
import { isSameProduct, type Product, type SoldBy } from './product.js';

/** The columns of one table of a file. */
export interface Coverage {
  manufacturer: boolean;
  taxRate: boolean;
  /** The ways of selling that the table can state, and so also deny. */
  soldBy: readonly SoldBy[];
  headings: readonly string[];
}

/** The sound rows of a price list, and the codes of those that had a problem. */
export interface Incoming {
  products: readonly Product[];
  heldBackCodes: readonly string[];
  /** What the file has a column for, by the index of each product. */
  coverage: readonly Coverage[];
}

export interface Change {
  before: Product;
  after: Product;
}

export interface ImportPlan {
  added: Product[];
  changed: Change[];
  unchanged: number;
  /** In the catalogue and nowhere in the file, not even on a row with a problem. */
  absent: Product[];
}

/** What the file has no column for stays as it is. */
function merge(before: Product, row: Product, covered: Coverage | undefined): Product {
  const kept = before.extra.filter(([heading]) => !covered?.headings.includes(heading));
  const taxRate = row.taxRate ?? (covered?.taxRate ? undefined : before.taxRate);
  const soldBy =
    row.soldBy ?? (before.soldBy && covered?.soldBy.includes(before.soldBy) ? undefined : before.soldBy);
  return {
    code: row.code,
    name: row.name,
    manufacturer: covered?.manufacturer ? row.manufacturer : before.manufacturer,
    price: row.price,
    extra: [...kept, ...row.extra],
    ...(taxRate !== undefined && { taxRate }),
    ...(soldBy && { soldBy }),
    ...(before.hasButton && { hasButton: true }),
  };
}

export function planImport(catalogue: Catalogue, incoming: Incoming): ImportPlan {
  const plan: ImportPlan = { added: [], changed: [], unchanged: 0, absent: [] };
  const mentioned = new Set(incoming.heldBackCodes.flatMap((code) => catalogue.withCode(code)));
  const matched = new Set<Product>();
  for (const [index, row] of incoming.products.entries()) {
    // A file may list apart the EAN-8 and the UPC-E that one stored code stood for: the second of them is new.
    const stored = catalogue.withCodeOf(row);
    const before = stored.find((product) => !matched.has(product));
    if (!before) {
      plan.added.push(row);
      continue;
    }
    matched.add(before);
    // The other way round, a code that stands for two stored products must not hide the second.
    const after = merge(
      before,
      stored.length > 1 ? { ...row, code: before.code } : row,
      incoming.coverage[index],
    );
    if (isSameProduct(before, after)) plan.unchanged++;
    else plan.changed.push({ before, after });
  }
  plan.absent = catalogue.products.filter((product) => !matched.has(product) && !mentioned.has(product));
  return plan;
}

export function applyPlan(catalogue: Catalogue, plan: ImportPlan, removeAbsent: boolean): Product[] {
  const replacements = new Map(plan.changed.map(({ before, after }) => [before, after]));
  const removed = new Set(removeAbsent ? plan.absent : []);
  return catalogue.products
    .filter((product) => !removed.has(product))
    .map((product) => replacements.get(product) ?? product)
    .concat(plan.added);
}
