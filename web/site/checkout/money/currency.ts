/** `decimals` is stored beside the code, so that stored amounts keep their meaning when browsers' tables change. */
export interface Currency {
  readonly code: string;
  readonly decimals: number;
}

/** A whole number of the currency's smallest unit: cents, yen, fils. */
export type MinorUnits = number;

/** No single price or payment is larger, which keeps 9,999 of anything inside the exact integers. */
export const MAX_AMOUNT: MinorUnits = 99_999_999_999;

/**
 * The currencies that ISO 4217 gives other than two decimals. Browsers' own tables follow custom instead, and
 * disagree with each other.
 */
const CURRENCIES_BY_DECIMALS = {
  0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
  3: 'BHD IQD JOD KWD LYD OMR TND',
  4: 'CLF UYW',
};

export function currencyOf(code: string): Currency {
  const [decimals = 2] =
    Object.entries(CURRENCIES_BY_DECIMALS).find(([, codes]) => codes.includes(code)) ?? [];
  return { code, decimals: Number(decimals) };
}

export const isSameCurrency = (a: Currency, b: Currency): boolean =>
  a.code === b.code && a.decimals === b.decimals;

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** 349 with two decimals is "3.49", by moving the point and never by dividing. */
export function decimalText(units: number, decimals: number): `${number}` {
  const digits = String(Math.abs(units)).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = decimals > 0 ? `.${digits.slice(point)}` : '';
  return `${units < 0 ? '-' : ''}${digits.slice(0, point)}${fraction}` as `${number}`;
}

/** As the user would type it: "3,49" in Germany. */
export function typedText(units: number, decimals: number, locale?: string): string {
  const usesComma = new Intl.NumberFormat(locale).format(1 / 2).includes(',');
  return decimalText(units, decimals).replace('.', usesComma ? ',' : '.');
}

const formats = new Map<string, Intl.NumberFormat>();

export function formatMoney(amount: MinorUnits, { code, decimals }: Currency, locale?: string): string {
  const key = `${code} ${decimals} ${locale}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(locale, {
      style: 'currency',
      currency: code,
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
  formats.set(key, format);
  return format.format(decimalText(amount, decimals));
}

/** The till's one rounding rule: `a * b / divisor` to the nearest whole number, a half going away from zero. `divisor` > 0. */
export function scaleHalfUp(a: number, b: number, divisor: number): number {
  const twice = 2n * BigInt(a) * BigInt(b);
  return Number((twice + BigInt(twice < 0n ? -divisor : divisor)) / (2n * BigInt(divisor)));
}
