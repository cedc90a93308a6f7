import type { Catalogue } from './catalogue.js';
import { isSameProduct, type Product, type SoldBy } from './product.js';
import { fold } from './text.js';

/** The columns of one table of a file. */
export interface Coverage {
  manufacturer: boolean;
  /** With `exemptions`, it only says which products are not taxed. */
  tax: 'rates' | 'exemptions' | 'nothing';
  /** The ways of selling that the table can state, and so also deny. */
  soldBy: readonly SoldBy[];
  hasButton: boolean;
  headings: readonly string[];
}

/** As much as could be read of a row with a problem. */
export interface HeldBack {
  code: string | undefined;
  name: string;
  /**
   * What tells which product it is. `enough`: a sound code, or it is a mere caption with no code and no price. `name`:
   * only that, if the till has it. `none`: its cells have shifted, or other rows have run into it.
   */
  clue: 'enough' | 'name' | 'none';
}

/** The sound rows of a price list, and those that had a problem. */
export interface Incoming {
  products: readonly Product[];
  heldBack: readonly HeldBack[];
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
  /** Rows that are left out, as each may be a stored product whose code has lost its leading zeros, or a new one. */
  doubtful: Change[];
  /** How many rows with a problem could be any product. While there is one, nothing is deleted. */
  untraced: number;
}

/** What the file has no column for stays as it is. */
function merge(before: Product, row: Product, covered: Coverage | undefined): Product {
  const kept = before.extra.filter(([heading]) => !covered?.headings.includes(heading));
  const losesRate = covered?.tax === 'rates' || (covered?.tax === 'exemptions' && before.taxRate === 0);
  const taxRate = row.taxRate ?? (losesRate ? undefined : before.taxRate);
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
    ...((covered?.hasButton ? row : before).hasButton && { hasButton: true }),
  };
}

function grouped(products: readonly Product[], keyOf: (product: Product) => string): Map<string, Product[]> {
  const groups = new Map<string, Product[]>();
  for (const product of products) {
    const key = keyOf(product);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(product);
  }
  return groups;
}

/** A spreadsheet turns the shop's own code 0042 into 42. */
const withoutZeros = (code: string): string => code.replace(/^0+(?=\d+$)/, '');

/** Takes out of `unlisted` what a row with a problem may stand for. Returns how many rows could be any product. */
function traceProblems(rows: readonly HeldBack[], catalogue: Catalogue, unlisted: Set<Product>): number {
  if (rows.length === 0) return 0;
  const byName = grouped([...unlisted], ({ name }) => fold(name));
  const byDigits = grouped([...unlisted], ({ code }) => withoutZeros(code));
  let untraced = 0;
  for (const { code, name, clue } of rows) {
    const named = byName.get(fold(name)) ?? [];
    const coded = code === undefined ? [] : [...catalogue.withCode(code), ...(byDigits.get(code) ?? [])];
    for (const product of [...named, ...coded]) unlisted.delete(product);
    if (clue === 'none' || (clue === 'name' && named.length === 0)) untraced++;
  }
  return untraced;
}

export function planImport(catalogue: Catalogue, incoming: Incoming): ImportPlan {
  const plan: ImportPlan = { added: [], changed: [], unchanged: 0, absent: [], doubtful: [], untraced: 0 };
  const unlisted = new Set(catalogue.products);

  function update(before: Product, row: Product, index: number): void {
    unlisted.delete(before);
    const after = merge(before, row, incoming.coverage[index]);
    if (isSameProduct(before, after)) plan.unchanged++;
    else plan.changed.push({ before, after });
  }

  const unmatched: [index: number, row: Product][] = [];
  for (const [index, row] of incoming.products.entries()) {
    // A file may list apart the EAN-8 and the UPC-E that one stored code stood for: the second of them is new.
    const stored = catalogue.withCodeOf(row);
    const before = stored.find((product) => unlisted.has(product));
    // The other way round, a code that stands for two stored products must not hide the second.
    if (before) update(before, stored.length > 1 ? { ...row, code: before.code } : row, index);
    else unmatched.push([index, row]);
  }

  const withZeros = [...unlisted].filter(({ code }) => code !== withoutZeros(code));
  const byDigits = grouped(withZeros, ({ code }) => withoutZeros(code));
  for (const [index, row] of unmatched) {
    const alike = byDigits.get(row.code) ?? [];
    const named = alike.find(({ name }) => fold(name) === fold(row.name));
    if (named) update(named, { ...row, code: named.code }, index);
    else if (alike[0]) plan.doubtful.push({ before: alike[0], after: row });
    else plan.added.push(row);
  }

  const doubted = plan.doubtful.map(
    ({ after: { code, name } }): HeldBack => ({ code, name, clue: 'enough' }),
  );
  plan.untraced = traceProblems([...incoming.heldBack, ...doubted], catalogue, unlisted);
  plan.absent = [...unlisted];
  return plan;
}

export function applyPlan(catalogue: Catalogue, plan: ImportPlan, removeAbsent: boolean): Product[] {
  const replacements = new Map(plan.changed.map(({ before, after }) => [before, after]));
  const removed = new Set(removeAbsent && plan.untraced === 0 ? plan.absent : []);
  return catalogue.products
    .filter((product) => !removed.has(product))
    .map((product) => replacements.get(product) ?? product)
    .concat(plan.added);
}
