const EURO_AREA = 'AD AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM'.split(' ');

/** A national currency's ISO 4217 code begins with its country's code. */
const NATIONAL_CURRENCIES =
  `AED ARS AUD BDT BHD BRL CAD CHF CLP CNY COP CZK DKK DZD EGP ETB GBP GHS HKD HUF IDR ILS INR
  IQD ISK JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NPR NZD OMR PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB TND
  TRY TWD TZS UAH UGX USD VND ZAR`.split(/\s+/);

function regionOf(locale: string): string | undefined {
  try {
    return new Intl.Locale(locale).maximize().region;
  } catch {
    // Browsers on Linux may pass on the system's own spelling, such as "en-US@posix".
    return undefined;
  }
}

/** The currency that a new till offers first. */
export function likelyCurrencyCode(locale: string): string {
  const region = regionOf(locale) ?? 'US';
  if (EURO_AREA.includes(region)) return 'EUR';
  return NATIONAL_CURRENCIES.find((code) => code.startsWith(region)) ?? 'USD';
}
