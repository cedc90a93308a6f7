import type { Catalogue } from './catalogue.js';
import type { Product } from './product.js';

/** Invented goods. GS1 keeps the prefix 952 for demonstrations, so no real product has these codes. */
export const SAMPLE_PRODUCTS: readonly Product[] = (
  [
    ['9520000001018', 'Basmati rice, 1 kg', 'Example Mills', 349],
    ['9521234502029', 'Whole milk, 1 l', 'Example Dairy', 115],
    ['9523456703031', 'Ground coffee, 250 g', 'Example Roasters', 595],
    ['9525678904043', 'Olive oil, 500 ml', 'Example Groves', 780],
    ['9527890105055', 'Dark chocolate', 'Example Sweets', 229],
    ['9529012306067', 'Sourdough loaf', 'Example Bakery', 410],
  ] as const
).map(([code, name, manufacturer, price]) => ({ code, name, manufacturer, price, extra: [] }));

/** The sample's products that a catalogue holds, as they are now. */
export const samplesIn = (catalogue: Catalogue): Product[] =>
  SAMPLE_PRODUCTS.flatMap(({ code }) => catalogue.withCode(code));

export const withSamples = (catalogue: Catalogue): Product[] =>
  catalogue.products.concat(SAMPLE_PRODUCTS.filter(({ code }) => catalogue.withCode(code).length === 0));

export function withoutSamples(catalogue: Catalogue): Product[] {
  const samples = samplesIn(catalogue);
  return catalogue.products.filter((product) => !samples.includes(product));
}
