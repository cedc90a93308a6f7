import { Doubt } from '../till-error.js';
import type { Product } from './product.js';

const FIELDS = ['code', 'name', 'manufacturer', 'price', 'taxRate', 'soldBy', 'hasButton'] as const;

/**
 * What to store for a product that was `opened` in an editor and `edited` there, and is `stored` by now. A field that
 * the editor left alone keeps what another tab made of it. One that both changed is a question.
 */
export function mergeEdit(
  opened: Product,
  edited: Product,
  stored: Product | undefined,
  isSure: boolean,
): Product {
  if (!stored) {
    if (isSure) return edited;
    throw new Doubt(
      `“${opened.name}” has been deleted or given another barcode in another tab. Add it again?`,
    );
  }
  function merged<Value>(before: Value, ours: Value, theirs: Value): Value {
    if (ours === before) return theirs;
    if (theirs === before || theirs === ours || isSure) return ours;
    throw new Doubt(
      `Another tab has changed the same field of “${opened.name}”. Replace that with what is here?`,
    );
  }
  const fields = FIELDS.map((field) => [field, merged(opened[field], edited[field], stored[field])]);
  const [before, ours, theirs] = [new Map(opened.extra), new Map(edited.extra), new Map(stored.extra)];
  const extra = [...new Set([...theirs.keys(), ...ours.keys()])].flatMap((heading) => {
    const value = merged(before.get(heading), ours.get(heading), theirs.get(heading));
    return value === undefined ? [] : [[heading, value] as const];
  });
  return { ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)), extra };
}
