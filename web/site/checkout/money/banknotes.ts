import type { Currency, MinorUnits } from './currency.js';

/** The largest note that a shop commonly sees. It only sets when an amount is questioned, so it need not be exact. */
const CURRENCIES_BY_LARGEST_NOTE: Record<number, string> = {
  20: 'BHD KWD',
  50: 'GBP JOD OMR TND',
  100: 'AUD CAD CNY MYR NZD SGD USD',
  200: 'BRL CHF EGP ETB EUR GHS ILS MAD PEN TRY ZAR',
  500: 'DKK INR PLN QAR RON SAR',
  1000: 'AED BDT HKD KES MXN NGN NOK NPR PHP SEK THB UAH',
  2000: 'DZD TWD',
  5000: 'CZK LKR PKR RSD RUB',
  10000: 'ISK JPY TZS',
  20000: 'ARS CLP HUF KZT',
  50000: 'IQD KRW UGX',
  100000: 'COP IDR',
  500000: 'VND',
};

export function largestNote({ code, decimals }: Currency): MinorUnits | undefined {
  const [note] = Object.entries(CURRENCIES_BY_LARGEST_NOTE).find(([, codes]) => codes.includes(code)) ?? [];
  return note === undefined ? undefined : Number(note) * 10 ** decimals;
}
