export { type Gs1Element, parseGs1 } from './elements.js';
export { expandUpcE, isValidGtin, normalizeGtin } from './gtin.js';
