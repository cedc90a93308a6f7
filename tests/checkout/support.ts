import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import type { Bill } from '../../web/site/checkout/bill/bill.ts';
import { amountDue, priceBill } from '../../web/site/checkout/bill/pricing.ts';
import type { Product } from '../../web/site/checkout/catalogue/product.ts';
import type { Mapping } from '../../web/site/checkout/reader/fields.ts';
import { openFile } from '../../web/site/checkout/reader/open-file.ts';
import { type Choices, previewOf } from '../../web/site/checkout/reader/preview.ts';
import { defaultSettings, type Settings } from '../../web/site/checkout/settings.ts';

export const USD = { code: 'USD', decimals: 2 };
export const JPY = { code: 'JPY', decimals: 0 };
export const KWD = { code: 'KWD', decimals: 3 };
export const SETTINGS = { ...defaultSettings('en-US'), weightUnit: 'kg' as const };

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

export const totalOf = (bill: Bill, tax = SETTINGS.tax) => amountDue(priceBill(bill, tax));

export function product(code: string, name: string, price: number, manufacturer = ''): Product {
  return { code, name, manufacturer, price, extra: [] };
}

export const OATS = product('5012345678900', 'Oats, rolled', 189, 'Mühle & Co');
export const JAM = product('036000291452', 'Jam "Süß" 340 g', 125050, 'Côte Sud');
export const GUM = product('96385074', '=2+2 <i>Gum</i>', 5, 'Chew Ltd');
export const SODA = product('04252614', 'Soda', 99, 'Fizz');
export const BAG = product('BAG-1', 'Paper bag', 20);
export const PRODUCTS = [OATS, JAM, GUM, SODA, BAG];

export const HEADINGS = ['Barcode', 'Product name', 'Manufacturer', 'Price'];
export const rowsOf = (products: readonly Product[]) =>
  products.map(({ code, name, manufacturer, price }) => [code, name, manufacturer, (price / 100).toFixed(2)]);

export function delimited(rows: unknown[][], separator = ',', lineEnd = '\n'): string {
  const quoted = (cell: string) =>
    cell.includes(separator) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((row) => row.map((cell) => quoted(String(cell))).join(separator) + lineEnd).join('');
}

/** Written by SheetJS, which shares no code with the till's reader. */
export function workbook(sheets: Record<string, unknown[][]>, bookType: XLSX.BookType = 'xlsx'): Buffer {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: 'buffer', bookType, bookSST: true, compression: true });
}

/** Read by SheetJS, which shares no code with the till's writer. A text cell is a string, a number cell a number. */
export function openWorkbook(bytes: ArrayBuffer | Uint8Array) {
  const book = XLSX.read(new Uint8Array(bytes), { cellNF: true, sheetStubs: true });
  return book.SheetNames.map((name) => {
    const cells = book.Sheets[name]!;
    return {
      name,
      cells,
      rows: XLSX.utils.sheet_to_json<any[]>(cells, { header: 1, defval: null, UTC: true }),
    };
  });
}

export async function preview(
  content: string | Uint8Array,
  choices: Choices = {},
  settings: Partial<Settings> = {},
) {
  const file = await openFile(new Blob([content as BlobPart]), choices.encoding);
  return previewOf(file, choices, { ...SETTINGS, ...settings });
}

export async function read(...args: Parameters<typeof preview>) {
  const { list, layouts } = await preview(...args);
  if (!list)
    throw new Error(
      `It asks: ${JSON.stringify(layouts.map(({ questions, textQuestions }) => [questions, textQuestions]))}`,
    );
  return list;
}

/** The headings on offer, by the field that is asked for. */
export async function asked(...args: Parameters<typeof preview>) {
  const questions = (await preview(...args)).layouts.flatMap((layout) => layout.questions);
  return Object.fromEntries(
    questions.map(({ field, options }) => [field, options.map(({ heading }) => heading)]),
  );
}

/** The texts of tax and unit columns whose meaning is asked for. Nothing may be read meanwhile. */
export async function askedTexts(...args: Parameters<typeof preview>) {
  const { list, layouts } = await preview(...args);
  if (list) throw new Error('It asks nothing.');
  return layouts[0]!.textQuestions.flatMap(({ texts }) => texts.map(({ text }) => text)).sort();
}

/** The choices of a shopkeeper who says what each of those texts means. */
export async function explaining(
  content: string | Uint8Array,
  meanings: Record<string, string>,
): Promise<Choices> {
  const { key, textQuestions } = (await preview(content)).layouts[0]!;
  const glosses = textQuestions.flatMap(({ field, heading, texts }) =>
    texts.map(({ text }) => ({ field, heading, text, meaning: meanings[text]! })),
  );
  return { answers: { [key]: { glosses } } };
}

/** The choices of a shopkeeper who picks these columns. */
export async function choosing(content: string | Uint8Array, columns: Partial<Mapping>): Promise<Choices> {
  return { answers: { [(await preview(content)).layouts[0]!.key]: columns } };
}

export const summary = ({ products }: { products: readonly Product[] }) =>
  products.map(({ code, name, price }) => `${code} ${name} ${price}`);
