// The product exports of other shop systems. Their headings are fixed, so nothing needs asking, but one product may
// take several rows.
import type { SoldBy } from '../catalogue/product.js';
import { decimalText, sumOf } from '../money/currency.js';
import { parsePercent, RATE_DECIMALS } from '../money/percent.js';
import type { Mapping } from './fields.js';
import { type Cell, cellText, type Row } from './sheet.js';

/** A row's fields, before they are checked. */
export interface RawProduct {
  code: Cell | undefined;
  name: string;
  manufacturer: string;
  price: Cell | undefined;
  taxRate: string;
  soldBy: string;
  /** Why the row is no product, though nothing is wrong with it. */
  skipped?: string | undefined;
  note?: string | undefined;
}

export interface ShopExport {
  system: string;
  /** All but the price. */
  columns: Partial<Mapping>;
  /** More than one where the system has a price for each branch. */
  priceColumns: number[];
  spareCode: number | null;
  /** The few further columns that are of use at a till. */
  kept: number[];
  statesTaxRates: boolean;
  statesSoldBy: readonly SoldBy[];
  /** What the row's other cells, and the other rows, change about its fields. */
  amend(raw: RawProduct, row: Row): Partial<RawProduct>;
}

class Export {
  readonly #headings: readonly string[];
  readonly rows: readonly Row[];

  constructor(headings: readonly string[], rows: readonly Row[]) {
    this.#headings = headings.map((heading) => heading.toLowerCase());
    this.rows = rows;
  }

  all(heading: RegExp): number[] {
    return this.#headings.flatMap((text, column) => (heading.test(text) ? column : []));
  }

  column(heading: RegExp): number | null {
    return this.all(heading)[0] ?? null;
  }

  has(...headings: RegExp[]): boolean {
    return headings.every((heading) => this.column(heading) !== null);
  }

  /** Reads the first column with such a heading. */
  reader(heading: RegExp): (row: Row | undefined) => string {
    const column = this.column(heading);
    return (row) => (column === null ? '' : cellText(row?.[column]));
  }

  /** The first row that has each value in a column. */
  firstRows(key: (row: Row) => string): Map<string, Row> {
    return new Map(this.rows.toReversed().flatMap((row) => (key(row) ? [[key(row), row] as const] : [])));
  }

  /** "Tax - VAT (20%)" holds Y where that tax applies. Nothing if there is no such column. */
  taxReader(): ((row: Row) => string) | undefined {
    const taxes = this.all(/^tax - .*\([\d.,]+ ?%\)$/).map((column) => ({
      column,
      rate: parsePercent(this.#headings[column]?.replace(/.*\(|\)$/g, '') ?? '') ?? 0,
    }));
    if (taxes.length === 0) return undefined;
    return (row) =>
      `${decimalText(
        sumOf(taxes, ({ column, rate }) => (isYes(cellText(row[column])) ? rate : 0)),
        RATE_DECIMALS,
      )}%`;
  }
}

const isYes = (text: string): boolean => /^(y|yes|true|1)$/i.test(text);
const isNo = (text: string): boolean => /^(n|no|false|0)$/i.test(text);
const withOptions = (name: string, options: string[]): string =>
  name && `${name} ${options.filter(Boolean).join(' / ')}`.trim();
const cellsAt = (row: Row, columns: number[]): string[] => columns.map((column) => cellText(row[column]));
const OPEN_PRICE = { price: '', soldBy: 'open price' };

/** The first row of a product has its title; its other variants and images follow under the same handle. */
function shopify(file: Export): ShopExport | undefined {
  const [handles, prices, options] = [/^(url )?handle$/, /^(variant )?price$/, /^option\d value$/];
  if (!file.has(handles, /^title$/, prices)) return undefined;
  const handle = file.reader(handles);
  const [title, vendor, status] = [file.reader(/^title$/), file.reader(/^vendor$/), file.reader(/^status$/)];
  const taxable = file.reader(/^(variant taxable|charge tax)$/);
  const optionColumns = file.all(options);
  const products = file.firstRows((row) => title(row) && handle(row));
  const spareCode = file.column(/^(variant )?sku$/);
  return {
    system: 'Shopify',
    columns: {
      code: file.column(/^(variant )?barcodes?$/) ?? spareCode,
      name: file.column(/^title$/),
      manufacturer: file.column(/^vendor$/),
    },
    priceColumns: file.all(prices),
    spareCode,
    kept: file.all(/^((variant )?sku|type)$/),
    statesTaxRates: false,
    statesSoldBy: [],
    amend(raw, row) {
      const first = products.get(handle(row));
      const values = cellsAt(row, optionColumns).filter((value) => value !== 'Default Title');
      if (!raw.name && !cellText(raw.code) && !cellText(raw.price) && !values.some(Boolean))
        return { name: title(first), skipped: 'It only holds another image.' };
      return {
        name: withOptions(raw.name || title(first), values),
        manufacturer: raw.manufacturer || vendor(first),
        taxRate: isNo(taxable(row)) ? '0' : raw.taxRate,
        skipped: /^archived$/i.test(status(first)) ? 'It is archived in Shopify.' : undefined,
      };
    },
  };
}

/** A variable product has a row of its own, to which its variations point by "id:12" or by its SKU. */
function wooCommerce(file: Export): ShopExport | undefined {
  if (!file.has(/^type$/, /^sku$/, /^name$/, /^regular price$/)) return undefined;
  const [id, sku, name, brand] = [
    file.reader(/^id$/),
    file.reader(/^sku$/),
    file.reader(/^name$/),
    file.reader(/^brands?$/),
  ];
  const [type, parentKey] = [file.reader(/^type$/), file.reader(/^parent$/)];
  const [salePrice, taxStatus] = [file.reader(/^sale price$/), file.reader(/^tax status$/)];
  if (!file.rows.some((row) => /\b(simple|variable|variation)\b/.test(type(row)))) return undefined;
  const parents = new Map([...file.firstRows((row) => `id:${id(row)}`), ...file.firstRows(sku)]);
  const attributes = file.all(/^attribute \d+ value\(s\)$/);
  // Before WooCommerce had a column for barcodes, plug-ins kept them in their own.
  const barcodes = file.all(
    /^gtin\b|^(meta: .*?)?(?<![a-z])(gtin|ean|upc|barcode|global_unique_id)(?![a-z])/,
  );
  const filled = barcodes.find((column) => file.rows.some((row) => cellText(row[column])));
  return {
    system: 'WooCommerce',
    columns: {
      code: filled ?? file.column(/^sku$/),
      name: file.column(/^name$/),
      manufacturer: file.column(/^brands?$/),
    },
    priceColumns: file.all(/^regular price$/),
    spareCode: file.column(/^sku$/),
    kept: file.all(/^(sku|categories)$/),
    statesTaxRates: false,
    statesSoldBy: [],
    amend(raw, row) {
      if (/\b(variable|grouped)\b/.test(type(row)))
        return { skipped: 'It only groups products that have rows of their own.' };
      const parent = parents.get(parentKey(row));
      const lacksOptions = parent && (!raw.name || raw.name === name(parent));
      const isOnSale = salePrice(row) !== '' && salePrice(row) !== cellText(raw.price);
      return {
        name: lacksOptions ? withOptions(name(parent), cellsAt(row, attributes)) : raw.name,
        manufacturer: raw.manufacturer || brand(parent),
        taxRate: taxStatus(row) === 'none' ? '0' : raw.taxRate,
        note: isOnSale
          ? `Its sale price of ${salePrice(row)} is not taken. The till charges ${cellText(raw.price)}.`
          : undefined,
      };
    },
  };
}

/** A branch's own price, where it has none, is the common one. */
function branchPrice(file: Export, common: RegExp): (raw: RawProduct, row: Row) => Cell | undefined {
  const column = file.column(common);
  return ({ price }, row) => (cellText(price) === '' && column !== null ? row[column] : price);
}

function square(file: Export): ShopExport | undefined {
  if (!file.has(/^item name$/, /^variation name$/, /^price$/, /^sku$/)) return undefined;
  const [variation, unit] = [file.reader(/^variation name$/), file.reader(/^unit( and precision)?$/)];
  const [archived, sellable] = [file.reader(/^archived$/), file.reader(/^sellable$/)];
  const [taxRate, priceOf] = [file.taxReader(), branchPrice(file, /^price$/)];
  return {
    system: 'Square',
    columns: {
      code: file.column(/^gtin$/) ?? file.column(/^sku$/),
      name: file.column(/^item name$/),
      manufacturer: file.column(/^default vendor name$/),
    },
    priceColumns: file.all(/^price\b/),
    spareCode: file.column(/^sku$/),
    kept: file.all(/^(sku|category|categories)$/),
    statesTaxRates: taxRate !== undefined,
    statesSoldBy: ['open-price'],
    amend(raw, row) {
      const price = priceOf(raw, row);
      const isOffSale = isYes(archived(row)) || isNo(sellable(row));
      const weightUnit = /\b(kg|kilogram|lb|pound)s?\b/i.exec(unit(row))?.[1]?.toLowerCase();
      return {
        name: withOptions(raw.name, variation(row) === 'Regular' ? [] : [variation(row)]),
        price,
        taxRate: taxRate?.(row) ?? raw.taxRate,
        soldBy: weightUnit ? (weightUnit.startsWith('k') ? 'kg' : 'lb') : raw.soldBy,
        skipped: isOffSale ? 'It is archived, or not for sale, in Square.' : undefined,
        ...(/^variable$/i.test(cellText(price)) && OPEN_PRICE),
      };
    },
  };
}

/** As in Shopify's, only a product's first row has its name. An item without a price asks for one at the sale. */
function loyverse(file: Export): ShopExport | undefined {
  const prices = /^(default price|price( \[.*\])?)$/;
  if (!file.has(/^handle$/, /^sku$/, /^name$/, /^sold by weight$/, prices)) return undefined;
  const [handle, name, byWeight] = [
    file.reader(/^handle$/),
    file.reader(/^name$/),
    file.reader(/^sold by weight$/),
  ];
  const component = file.reader(/^sku of included item$/);
  const options = file.all(/^option \d value$/);
  const products = file.firstRows((row) => name(row) && handle(row));
  const [taxRate, priceOf] = [file.taxReader(), branchPrice(file, /^default price$/)];
  const branches = file.all(/^price \[/);
  return {
    system: 'Loyverse',
    columns: {
      code: file.column(/^barcode$/) ?? file.column(/^sku$/),
      name: file.column(/^name$/),
      manufacturer: file.column(/^supplier$/),
      soldBy: file.column(/^sold by weight$/),
    },
    priceColumns: branches.length > 0 ? branches : file.all(prices),
    spareCode: file.column(/^sku$/),
    kept: file.all(/^(sku|category)$/),
    statesTaxRates: taxRate !== undefined,
    statesSoldBy: ['weight', 'open-price'],
    amend(raw, row) {
      if (!cellText(raw.code) && component(row))
        return { skipped: 'It only names a part of a composite item.' };
      const first = products.get(handle(row)) ?? row;
      const price = priceOf(raw, row);
      return {
        name: withOptions(raw.name || name(first), cellsAt(row, options)),
        price,
        soldBy: raw.soldBy || byWeight(first),
        taxRate: taxRate?.(first) ?? raw.taxRate,
        ...(/^(variable)?$/i.test(cellText(price)) && OPEN_PRICE),
      };
    },
  };
}

export function recogniseExport(headings: readonly string[], rows: readonly Row[]): ShopExport | undefined {
  const file = new Export(headings, rows);
  return loyverse(file) ?? shopify(file) ?? square(file) ?? wooCommerce(file);
}
