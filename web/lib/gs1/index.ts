export type { Gs1Element } from './elements.js';
export { expandUpcE, isValidGtin, normalizeGtin } from './gtin.js';
export { type Gs1Options, parseGs1 } from './parse.js';
