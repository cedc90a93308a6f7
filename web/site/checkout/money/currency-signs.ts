/** Ways of writing a currency that browsers' tables lack, by the codes they may stand for. */
const CUSTOMARY_SIGNS: Record<string, string> = {
  rs: 'INR PKR LKR NPR MUR SCR',
  fr: 'CHF XOF XAF',
  sfr: 'CHF',
  euro: 'EUR',
  euros: 'EUR',
  us$: 'USD',
  ksh: 'KES',
  kd: 'KWD',
  bd: 'BHD',
  tl: 'TRY',
  dh: 'MAD AED',
  s$: 'SGD',
  's/': 'PEN',
  円: 'JPY',
  元: 'CNY TWD',
  원: 'KRW',
  đ: 'VND',
  руб: 'RUB BYN',
  р: 'RUB BYN',
  грн: 'UAH',
};

let codesBySign: Map<string, string[]> | undefined;

function tabulateSigns(): Map<string, string[]> {
  const table = new Map(Object.entries(CUSTOMARY_SIGNS).map(([sign, codes]) => [sign, codes.split(' ')]));
  for (const currency of Intl.supportedValuesOf('currency')) {
    for (const currencyDisplay of ['code', 'symbol', 'narrowSymbol'] as const) {
      const parts = new Intl.NumberFormat('en', {
        style: 'currency',
        currency,
        currencyDisplay,
      }).formatToParts(0);
      const sign = plain(parts.find(({ type }) => type === 'currency')?.value ?? currency);
      table.set(sign, [...(table.get(sign) ?? []), currency]);
    }
  }
  return table;
}

const plain = (sign: string): string => sign.normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** The currencies that "$", "kr" or "EUR" may mean; none for a word such as "kg", or "p" and "¢", which are hundredths. */
export function currenciesWritten(sign: string): readonly string[] {
  codesBySign ??= tabulateSigns();
  return sign === 'p' || sign === 'k' ? [] : (codesBySign.get(plain(sign)) ?? []);
}
