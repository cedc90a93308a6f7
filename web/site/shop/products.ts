import { isValidGtin, normalizeGtin, parseGs1 } from 'guardbar/gs1';

export interface Product {
  name: string;
  size: string;
  cents: number;
  /** As printed: an EAN-13, a UPC-A or an EAN-8. */
  barcode: string;
  pack: 'box' | 'bag' | 'jar' | 'bottle' | 'can' | 'carton';
  /** The word on the pack's label. */
  print: string;
  color: string;
}

/** The numbers are from ranges that name no product: GS1 keeps 952 for examples, and UPC 4 for in-store use. */
export const PRODUCTS: Product[] = [
  {
    name: 'Rolled oats',
    size: '750 g',
    cents: 349,
    barcode: '9521234567899',
    pack: 'box',
    print: 'Oats',
    color: '#d69a1e',
  },
  {
    name: 'Coffee beans',
    size: '250 g',
    cents: 890,
    barcode: '9526031849278',
    pack: 'bag',
    print: 'Coffee',
    color: '#6b4430',
  },
  {
    name: 'Plum jam',
    size: '340 g',
    cents: 425,
    barcode: '95274188',
    pack: 'jar',
    print: 'Plum',
    color: '#74408a',
  },
  {
    name: 'Olive oil',
    size: '500 ml',
    cents: 1150,
    barcode: '9528305716422',
    pack: 'bottle',
    print: 'Olive',
    color: '#6b7f2a',
  },
  {
    name: 'Chopped tomatoes',
    size: '400 g',
    cents: 139,
    barcode: '9521470925835',
    pack: 'can',
    print: 'Tomato',
    color: '#c8402e',
  },
  {
    name: 'Whole milk',
    size: '1 L',
    cents: 165,
    barcode: '9523964207182',
    pack: 'carton',
    print: 'Milk',
    color: '#3572b8',
  },
  {
    name: 'Green tea',
    size: '40 bags',
    cents: 380,
    barcode: '412570839162',
    pack: 'box',
    print: 'Tea',
    color: '#2f8266',
  },
  {
    name: 'Dark cocoa',
    size: '200 g',
    cents: 510,
    barcode: '9524810736054',
    pack: 'bag',
    print: 'Cocoa',
    color: '#a8492f',
  },
];

const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' });

export const formatPrice = (cents: number): string => money.format(cents / 100);

/** The digits of a typed or scanned barcode, or the GTIN in a Digital Link address or a GS1 string. */
export function numberIn(text: string): string | undefined {
  // As printed under the bars, in groups.
  const digits = text.replace(/[\s-]/g, '');
  if (/^\d{8,14}$/.test(digits)) return digits;
  try {
    return parseGs1(text).find(({ ai }) => ai === '01')?.value;
  } catch {
    return undefined; // It is a product's name, or some other code.
  }
}

/** Compares GTINs, so that a UPC-A is found with or without a leading zero. */
export function findByBarcode(text: string): Product | undefined {
  const code = numberIn(text);
  if (!code || !isValidGtin(code)) return undefined;
  return PRODUCTS.find(({ barcode }) => normalizeGtin(barcode) === normalizeGtin(code));
}

export function search(query: string): Product[] {
  const exact = findByBarcode(query);
  if (exact) return [exact];
  const words = query.toLowerCase().split(/\s+/);
  return PRODUCTS.filter(({ name, barcode }) =>
    words.every((word) => `${name.toLowerCase()} ${barcode}`.includes(word)),
  );
}
