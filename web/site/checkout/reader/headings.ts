import { fold } from '../catalogue/text.js';

export const FIELDS = ['code', 'name', 'manufacturer', 'price'] as const;
export type Field = (typeof FIELDS)[number];

interface Vocabulary {
  /** Words that can mean nothing else, looked for anywhere in a heading. */
  certain: RegExp;
  /** Words that mean this field unless a better column stands beside them. */
  likely: RegExp;
  /** Words that make it another thing: a cost price is not the price. */
  unless?: RegExp;
}

/** Headings are folded first, so these have no capitals or accents. */
const VOCABULARY: Record<Field, Vocabulary> = {
  code: {
    certain:
      /bar ?code|\b(ean|upc|gtin|isbn|jan)|strichcode|streepjescode|barre|barras|barkod|kreskowy|streckkod|штрих|条码|條碼|バーコード|바코드|باركود/,
    likely:
      /\b(code|codigo|codice|kod|kode|sku|plu|ref|id|no|nr|number)\b|nummer|artikelnr|код|артикул|コード/,
  },
  name: {
    certain:
      /\b(name|nom|nombre|nome|naam|nazwa|namn|navn|designation|libelle)\b|productname|itemname|produktname|artikelname|bezeichnung|наименование|название|назва|名称|品名|상품명|اسم/,
    likely:
      /\b(products?|items?|articles?|artikel|produkt|produit|producto|produto|prodotto|articulo|articolo|title|titel|urun|towar|goods|desc)\b|descri|beschreibung|omschrijving|товар|商品/,
    unless:
      /\b(code|id|no|nr|number|price|brand|manufacturer|supplier|vendor|category|group|type|shop|store)\b/,
  },
  manufacturer: {
    certain:
      /manufactur|hersteller|fabrica|fabrikant|produttore|producent|uretici|производитель|виробник|メーカー|厂家|제조사|\b(maker|mfr|mfg)\b/,
    likely:
      /\b(brand|marke|marque|marca|merk|marka|make|producer|company|publisher|vendor|supplier|lieferant)|бренд|品牌/,
    unless: /\b(code|id|no|nr|number|price|date)\b/,
  },
  price: {
    certain:
      /(sell|selling|sales?|retail|shelf) ?price|verkaufspreis|verkoopprijs|prix de vente|precio de venta|\b(vk|pvp)\b|(price|preis|prix).*\b(gross|incl|inkl|brutto|ttc)\b|(gross|brutto) ?(price|preis)/,
    likely:
      /price|preis|prix|precio|prezzo|preco|prijs|fiyat|harga|\b(pris|cena|mrp|rrp|rate|amount)\b|цена|ціна|τιμη|价|價|価|가격|سعر/,
    unless: /cost|purchas|buy|wholesale|einkauf|achat|compra|inkoop|закуп|\b(ek|old|was|tax rate|vat rate)\b/,
  },
};

/** How much a heading speaks for a field: 2 certain, 1 likely, 0 not at all, -1 against. */
export function headingScore(heading: string, field: Field): number {
  const words = fold(heading.replace(/([a-z])([A-Z])/g, '$1 $2')).replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ');
  const { certain, likely, unless } = VOCABULARY[field];
  if (unless?.test(words)) return -1;
  if (certain.test(words)) return 2;
  return likely.test(words) ? 1 : 0;
}
