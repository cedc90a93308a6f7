import { formatMoney } from '../money/currency.js';
import { formatPercent } from '../money/percent.js';
import type { Settings } from '../settings.js';
import type { Change } from './import-plan.js';
import type { Product } from './product.js';

type Shown = Record<Exclude<keyof Product, 'extra'>, [label: string, value: string]>;

/** The type makes a new field of `Product` a field here too. */
function shown(product: Product, { currency, weightUnit }: Pick<Settings, 'currency' | 'weightUnit'>): Shown {
  const { code, name, manufacturer, price, taxRate, soldBy, hasButton } = product;
  return {
    price: ['Price', formatMoney(price, currency)],
    taxRate: ['Tax rate', taxRate === undefined ? 'the default' : formatPercent(taxRate)],
    soldBy: ['Sold by', soldBy === 'weight' ? weightUnit : (soldBy?.replace('-', ' ') ?? 'piece')],
    name: ['Name', name],
    manufacturer: ['Manufacturer', manufacturer],
    code: ['Barcode', code],
    hasButton: ['Quick button', hasButton ? 'yes' : 'no'],
  };
}

/** A line such as "Price: $1.89 → $1.99" for everything that differs. */
export function differences(
  { before, after }: Change,
  settings: Pick<Settings, 'currency' | 'weightUnit'>,
): string[] {
  const [old, now] = [Object.values(shown(before, settings)), Object.values(shown(after, settings))];
  const [oldExtra, extra] = [new Map(before.extra), new Map(after.extra)];
  const own = old.map(([label, value], index) => [label, value, now[index]?.[1]]);
  // A further column may have the heading of a field.
  const further = [...new Set([...oldExtra.keys(), ...extra.keys()])].map((heading) => [
    `Column “${heading}”`,
    oldExtra.get(heading),
    extra.get(heading),
  ]);
  return [...own, ...further]
    .filter(([, was, is]) => was !== is)
    .map(([label, was, is]) => `${label}: ${was || 'none'} → ${is || 'none'}`);
}
