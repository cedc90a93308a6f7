import { fold } from '../catalogue/text.js';
import { anyOf } from './wording.js';

/**
 * WooCommerce writes its headings in the shop's language, and the types and tax statuses below them in English. These
 * are the German, French, Spanish, Italian, Dutch and Portuguese ones, folded. An export with others is read as any
 * list is.
 */
const TRANSLATIONS = Object.entries({
  type: 'typ|tipo',
  sku: 'artikelnummer|ugs|cod|ref',
  name: 'nom|nombre|nome|naam',
  'regular price':
    'regularer preis|tarif regulier|precio normal|prezzo di listino|(reguliere|normale) prijs|preco( normal)?',
  'sale price': 'angebotspreis|tarif promo|precio rebajado|prezzo in offerta|actieprijs|preco promocional',
  'tax status':
    'steuerstatus|etat de la tva|estado del impuesto|stato delle imposte|btw.status|(status|situacao) d[oa] (imposto|taxa)',
  'tax class':
    'steuerklasse|classe de (tva|imposto|taxa)|clase de impuesto|aliquota di imposta|belastingklasse',
  parent: 'ubergeordnetes produkt|superior|genitore|hoofd|ascendente|pai',
  categories: 'kategorien|categorias|categorie|categorieen',
  brands: 'marken|marques|marcas|marchi|merken',
  'attribute 1 value(s)':
    '.*(wert\\(e\\)|valeur\\(s\\)|valor\\(es\\)|valores do|val(uta|ore)\\([ei]\\)|waarde\\(n\\)).*',
}).map(([english, others]) => ({ english, others: anyOf(others) }));

export const inWooCommerceEnglish = (heading: string): string =>
  TRANSLATIONS.find(({ others }) => others.test(fold(heading)))?.english ??
  heading.replace(/^Méta :/, 'Meta:');
