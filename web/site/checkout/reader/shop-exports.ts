// The product exports of other shop systems. Their headings are fixed, so nothing needs asking, but one product may
// take several rows.
import type { SoldBy } from '../catalogue/product.js';
import { fold } from '../catalogue/text.js';
import { sumOf } from '../money/currency.js';
import { parsePercent } from '../money/percent.js';
import type { Mapping } from './fields.js';
import { type Cell, cellText, type Row } from './sheet.js';
import { rateText } from './tax-texts.js';
import { inWooCommerceEnglish } from './woocommerce-headings.js';
import type { TextOf } from './wording.js';

/** A row's fields, before they are checked. */
export interface RawProduct {
  code: Cell | undefined;
  name: string;
  manufacturer: string;
  price: Cell | undefined;
  /** The cashier gives the price, whatever the row's unit. */
  isOpenPrice?: boolean;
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
  /** Those that the functions below read. */
  taxColumns: number[];
  /** These two stand in for the cells of `columns.taxRate` and `columns.soldBy`. */
  taxText?: TextOf | undefined;
  unitText?: TextOf;
  isExempt?: ((row: Row) => boolean) | undefined;
  statesSoldBy: readonly SoldBy[];
  /** What the row's other cells, and the other rows, change about its fields. */
  amend(raw: RawProduct, row: Row): Partial<RawProduct>;
}

class Export {
  readonly #headings: readonly string[];
  readonly rows: readonly Row[];

  constructor(headings: readonly string[], rows: readonly Row[]) {
    this.#headings = headings.map(fold);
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

  /** "Tax - VAT (20%)" holds Y where that tax applies. A row's rate is the sum of those. */
  taxes(): { columns: number[]; textOf: TextOf } {
    const columns = this.all(/^tax - .*\([\d.,]+ ?%\)$/);
    const taxes = columns.map((column) => ({
      column,
      rate: parsePercent(this.#headings[column]?.replace(/.*\(|\)$/g, '') ?? '') ?? 0,
    }));
    const textOf: TextOf = (row) =>
      rateText(sumOf(taxes, ({ column, rate }) => (isYes(cellText(row[column])) ? rate : 0)));
    return { columns, textOf };
  }
}

const isYes = (text: string): boolean => /^(y|yes|true|1)$/i.test(text);
const isNo = (text: string): boolean => /^(n|no|false|0)$/i.test(text);
const withOptions = (name: string, options: string[]): string =>
  name && `${name} ${options.filter(Boolean).join(' / ')}`.trim();
const cellsAt = (row: Row, columns: number[]): string[] => columns.map((column) => cellText(row[column]));
const OPEN_PRICE = { price: '', isOpenPrice: true };
const isOpenPrice = (price: Cell | undefined): boolean => /^(variable)?$/i.test(cellText(price));

/** The first row of a product has its title; its other variants and images follow under the same handle. */
function shopify(file: Export): ShopExport | undefined {
  const [handles, prices, options] = [/^(url )?handle$/, /^(variant )?price$/, /^option\d value$/];
  if (!file.has(handles, /^title$/, prices)) return undefined;
  const handle = file.reader(handles);
  const [title, vendor, status] = [file.reader(/^title$/), file.reader(/^vendor$/), file.reader(/^status$/)];
  const taxables = /^(variant taxable|charge tax)$/;
  const taxable = file.reader(taxables);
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
    taxColumns: file.all(taxables),
    isExempt: file.has(taxables) ? (row) => isNo(taxable(row)) : undefined,
    statesSoldBy: [],
    amend(raw, row) {
      const first = products.get(handle(row));
      const values = cellsAt(row, optionColumns).filter((value) => value !== 'Default Title');
      if (!raw.name && !cellText(raw.code) && !cellText(raw.price) && !values.some(Boolean))
        return { name: title(first), skipped: 'It only holds another image.' };
      return {
        name: withOptions(raw.name || title(first), values),
        manufacturer: raw.manufacturer || vendor(first),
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
  const taxClass = file.reader(/^tax class$/);
  if (!file.rows.some((row) => /\b(simple|variable|variation)\b/.test(type(row)))) return undefined;
  const parents = new Map([...file.firstRows((row) => `id:${id(row)}`), ...file.firstRows(sku)]);
  const parentOf = (row: Row): Row | undefined => parents.get(parentKey(row));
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
      taxRate: file.column(/^tax class$/),
    },
    priceColumns: file.all(/^regular price$/),
    spareCode: file.column(/^sku$/),
    kept: file.all(/^(sku|categories)$/),
    taxColumns: file.all(/^tax (status|class)$/),
    taxText: (row) => taxClass(taxClass(row) === 'parent' ? parentOf(row) : row),
    // "shipping" taxes only the delivery. A variation has the status of its product.
    isExempt: file.has(/^tax status$/)
      ? (row) => [row, parentOf(row)].some((each) => /^(none|shipping)$/i.test(taxStatus(each)))
      : undefined,
    statesSoldBy: [],
    amend(raw, row) {
      if (/\b(variable|grouped)\b/.test(type(row)))
        return { skipped: 'It only groups products that have rows of their own.' };
      const parent = parentOf(row);
      const lacksOptions = parent && (!raw.name || raw.name === name(parent));
      const isOnSale = salePrice(row) !== '' && salePrice(row) !== cellText(raw.price);
      return {
        name: lacksOptions ? withOptions(name(parent), cellsAt(row, attributes)) : raw.name,
        manufacturer: raw.manufacturer || brand(parent),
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
  const units = /^unit( and precision)?$/;
  const [variation, unit] = [file.reader(/^variation name$/), file.reader(units)];
  const [archived, sellable] = [file.reader(/^archived$/), file.reader(/^sellable$/)];
  const [taxes, priceOf] = [file.taxes(), branchPrice(file, /^price$/)];
  return {
    system: 'Square',
    columns: {
      code: file.column(/^gtin$/) ?? file.column(/^sku$/),
      name: file.column(/^item name$/),
      manufacturer: file.column(/^default vendor name$/),
      taxRate: taxes.columns[0] ?? null,
      soldBy: file.column(units),
    },
    priceColumns: file.all(/^price\b/),
    spareCode: file.column(/^sku$/),
    kept: file.all(/^(sku|category|categories)$/),
    taxColumns: taxes.columns,
    taxText: taxes.textOf,
    // "Kilogram (0.001)" and "oz .00" end in their precision.
    unitText: (row) => unit(row).replace(/[\s,;:-]*(\(.*\)|[\d.,]+)$/, ''),
    statesSoldBy: ['open-price'],
    amend(raw, row) {
      const price = priceOf(raw, row);
      const isOffSale = isYes(archived(row)) || isNo(sellable(row));
      return {
        name: withOptions(raw.name, variation(row) === 'Regular' ? [] : [variation(row)]),
        price,
        skipped: isOffSale ? 'It is archived, or not for sale, in Square.' : undefined,
        ...(isOpenPrice(price) && OPEN_PRICE),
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
  const firstOf = (row: Row): Row => products.get(handle(row)) ?? row;
  const [taxes, priceOf] = [file.taxes(), branchPrice(file, /^default price$/)];
  const branches = file.all(/^price \[/);
  return {
    system: 'Loyverse',
    columns: {
      code: file.column(/^barcode$/) ?? file.column(/^sku$/),
      name: file.column(/^name$/),
      manufacturer: file.column(/^supplier$/),
      taxRate: taxes.columns[0] ?? null,
      soldBy: file.column(/^sold by weight$/),
    },
    priceColumns: branches.length > 0 ? branches : file.all(prices),
    spareCode: file.column(/^sku$/),
    kept: file.all(/^(sku|category)$/),
    taxColumns: taxes.columns,
    taxText: (row) => taxes.textOf(firstOf(row)),
    unitText: (row) => byWeight(row) || byWeight(firstOf(row)),
    statesSoldBy: ['open-price'],
    amend(raw, row) {
      if (!cellText(raw.code) && component(row))
        return { skipped: 'It only names a part of a composite item.' };
      const price = priceOf(raw, row);
      return {
        name: withOptions(raw.name || name(firstOf(row)), cellsAt(row, options)),
        price,
        ...(isOpenPrice(price) && OPEN_PRICE),
      };
    },
  };
}

export function recogniseExport(headings: readonly string[], rows: readonly Row[]): ShopExport | undefined {
  const file = new Export(headings, rows);
  return (
    loyverse(file) ??
    shopify(file) ??
    square(file) ??
    wooCommerce(new Export(headings.map(inWooCommerceEnglish), rows))
  );
}
