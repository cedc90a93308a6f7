import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keysOf } from '../../web/site/checkout/catalogue/codes.ts';
import { TillError } from '../../web/site/checkout/till-error.ts';
import { withCheckDigit } from '../support/random.mjs';
import { choosing, delimited, HEADINGS, PRODUCTS, preview, read, rowsOf, workbook } from './support.ts';

const seeded = (numRuns: number) => ({ seed: 20250309, numRuns });

/** EAN-13, and UPC-A with and without a leading zero. Six closing zeros would rightly be taken for a rounded code. */
const code = fc
  .tuple(
    fc.constantFrom('0', '7', '40', '89'),
    fc.integer({ min: 1e8, max: 1e9 - 1 }),
    fc.integer({ min: 1, max: 9 }),
  )
  .map((parts) => withCheckDigit(parts.join('')));
const word = fc.constantFrom(
  'Tea',
  'Käse',
  'crème',
  '"Best"',
  "O'Neil",
  'a,b',
  'x;y',
  'p|q',
  '=1+1',
  '<b>',
  '12"',
  '500g',
);
const words = fc.array(word, { maxLength: 3 }).map((parts) => [...parts, 'mix'].join(' '));
const products = fc.uniqueArray(
  fc.record({
    code,
    name: words,
    manufacturer: fc.oneof(words, fc.constant('')),
    price: fc.integer({ min: 1, max: 9_999_999 }),
    extra: fc.constant([]),
  }),
  { minLength: 1, maxLength: 12, selector: ({ code }) => Number(code) },
);

const layout = fc.record({
  headings: fc.constantFrom(
    HEADINGS,
    ['EAN', 'Artikel', 'Hersteller', 'Preis'],
    ['upc', 'description', 'brand', 'unit_price'],
    ['GTIN', 'ITEM NAME', 'MFR', 'RETAIL PRICE'],
  ),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  above: fc.constantFrom([], [[]], [['Product price list'], []]),
  emptyRowAt: fc.nat(12),
  losesZeros: fc.boolean(),
});

function arrange({ headings, order, above, emptyRowAt }: any, rows: unknown[][]): unknown[][] {
  const ordered = [headings, ...rows].map((row) => order.map((column: number) => row[column]));
  return [...above, ...ordered.toSpliced(1 + emptyRowAt, 0, ['', '', '', ''])];
}

const ENCODINGS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with a mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text: string) => Buffer.from(text.replaceAll('\u202f', '\xa0'), 'latin1'),
};

test('a text file gives the same products however it was saved', async () => {
  const saving = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom(...(Object.keys(ENCODINGS) as (keyof typeof ENCODINGS)[])),
    locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'en-IN'),
    sign: fc.constantFrom('', '$'),
  });
  const property = fc.asyncProperty(products, layout, saving, async (products, layout, saved) => {
    const rows = products.map(({ code, name, manufacturer, price }) => [
      layout.losesZeros ? Number(code) : code,
      name,
      manufacturer,
      saved.sign + (price / 100).toLocaleString(saved.locale, { minimumFractionDigits: 2 }),
    ]);
    const text = delimited(arrange(layout, rows), saved.separator, saved.lineEnd);
    expect(await read(ENCODINGS[saved.encoding](text))).toMatchObject({ products, problems: [] });
  });
  await fc.assert(property, seeded(250));
});

test('a workbook gives the same products, with text or numbers in its cells', async () => {
  const property = fc.asyncProperty(products, layout, async (products, layout) => {
    const rows = products.map(({ code, name, manufacturer, price }) => [
      layout.losesZeros ? Number(code) : code,
      name,
      manufacturer,
      price * 0.01,
    ]);
    expect(await read(workbook({ List: arrange(layout, rows) }))).toMatchObject({ products, problems: [] });
  });
  await fc.assert(property, seeded(40));
});

test('every row is taken or reported, and no two products share a code', async () => {
  const anyCode = fc.oneof(
    code,
    fc.constantFrom('', '01234565', '1234565', '012345000065', '0000001234565', 'a', 'A', '4.1E+12'),
  );
  const price = fc.constantFrom('1', '2,50', '', '1.250', '-1', 'x', '€3');
  const property = fc.asyncProperty(
    fc.array(fc.tuple(anyCode, words, fc.constant(''), price), { minLength: 1 }),
    async (rows) => {
      const file = delimited([HEADINGS, ...rows]);
      const choices = await choosing(delimited([HEADINGS]), { code: 0, name: 1, manufacturer: 2, price: 3 });
      const { products, problems, notes } = await read(file, choices);
      const repeats = notes.filter(({ cause }) => cause.includes('taken once'));
      expect(products.length + problems.length + repeats.length).toBe(rows.length);
      const keys = products.flatMap(({ code }) => keysOf(code));
      expect(new Set(keys).size).toBe(keys.length);
    },
  );
  await fc.assert(property, seeded(300));
});

test('a damaged file is read or refused with a message, and never crashes the reader', async () => {
  const rows = [HEADINGS, ...rowsOf(PRODUCTS)];
  const originals = [Buffer.from(delimited(rows)), workbook({ List: rows })];
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(fc.nat(1), damage, async (which, damage) => {
    const bytes = Uint8Array.from(originals[which]!);
    for (const [at, value] of damage) bytes[at % bytes.length] = value;
    const outcome = await preview(bytes).catch((error) => error);
    expect(outcome instanceof TillError || Array.isArray(outcome.layouts), String(outcome)).toBe(true);
  });
  await fc.assert(property, seeded(300));
});
