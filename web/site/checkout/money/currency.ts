/** `decimals` is stored beside the code, so that stored amounts keep their meaning when browsers' tables change. */
export interface Currency {
  readonly code: string;
  readonly decimals: number;
}

/** A whole number of the currency's smallest unit: cents, yen, fils. */
export type MinorUnits = number;

/** No single price or payment is larger, which keeps 9,999 of anything inside the exact integers. */
export const MAX_AMOUNT: MinorUnits = 99_999_999_999;

export function currencyOf(code: string): Currency {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency: code });
  return { code, decimals: format.resolvedOptions().maximumFractionDigits ?? 2 };
}

/** 349 with two decimals is "3.49", by moving the point and never by dividing. */
export function decimalText(units: number, decimals: number): `${number}` {
  const digits = String(Math.abs(units)).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = decimals > 0 ? `.${digits.slice(point)}` : '';
  return `${units < 0 ? '-' : ''}${digits.slice(0, point)}${fraction}` as `${number}`;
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

/** The till's one rounding rule: `a * b / divisor` to the nearest whole number, a half going up. None is negative. */
export function scaleHalfUp(a: number, b: number, divisor: number): number {
  return Number((2n * BigInt(a) * BigInt(b) + BigInt(divisor)) / (2n * BigInt(divisor)));
}
