import { fold } from '../catalogue/text.js';
import { type Term, VOCABULARY } from './vocabulary.js';

/** What a heading says about its column. */
export interface Meaning {
  /** Of the words that are known. */
  terms: ReadonlySet<Term>;
  /** The terms, and those that only stand inside an unknown word, as "pris" does in "grossistpris". */
  hints: ReadonlySet<Term>;
  /** Every word is known, so none can turn the others into something else. */
  isUnderstood: boolean;
}

type Entry = readonly [word: string, term: Term | 'filler'];

const ENTRIES = Object.entries(VOCABULARY).flatMap(([term, words]) =>
  words.split(/\s+/).map((word) => [fold(word), term] as Entry),
);
const TERM_OF = new Map(ENTRIES);

const isIdeographic = (word: string): boolean => /[\u3040-\ud7af]/.test(word);
/** Shorter words would be found inside any other. Longest first. */
const COMPOUND_PARTS = ENTRIES.filter(
  ([word]) => word.length >= 3 || word === 'nr' || isIdeographic(word),
).sort(([a], [b]) => b.length - a.length);
const HINTING: readonly Entry[1][] = ['barcode', 'name', 'description', 'maker', 'price', 'tax'];
const HINT_PARTS = COMPOUND_PARTS.filter(
  ([word, term]) => HINTING.includes(term) && (word.length >= 4 || isIdeographic(word)),
);

/** No heading is longer; a cell of running text is not worth taking apart. */
const LONGEST_HEADING = 100;

/** The terms of a word or of a compound such as "Verkaufspreis"; nothing unless all of it is known. */
function termsOf(word: string): Entry[1][] | undefined {
  const whole = TERM_OF.get(word);
  if (whole) return [whole];
  const [part, term] = COMPOUND_PARTS.find(([part]) => word.startsWith(part)) ?? [];
  const rest = part ? termsOf(word.slice(part.length)) : undefined;
  return term && rest && [term, ...rest];
}

export function meaningOf(heading: string): Meaning {
  const spaced = heading.slice(0, LONGEST_HEADING).replace(/([a-z]{3})([A-Z])/g, '$1 $2');
  // "EAN13" is an EAN, but "Price 2" or "Price 2024" is one price of several.
  const words =
    fold(spaced)
      .replace(/\b(ean|gtin|isbn)[ -]?\d+/g, '$1')
      .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [];
  const terms = new Set<Term>();
  const hints = new Set<Term>();
  let isUnderstood = true;
  for (const word of words) {
    const known = termsOf(word);
    isUnderstood &&= known !== undefined;
    for (const term of known ?? HINT_PARTS.flatMap(([part, term]) => (word.includes(part) ? term : []))) {
      if (term === 'filler') continue;
      hints.add(term);
      if (known) terms.add(term);
    }
  }
  return { terms, hints, isUnderstood: isUnderstood && terms.size > 0 };
}

export const says = ({ terms }: Meaning, ...any: Term[]): boolean => any.some((term) => terms.has(term));
export const hintsAt = ({ hints }: Meaning, ...any: Term[]): boolean => any.some((term) => hints.has(term));

/** The heading is wholly known, and holds no term but these. */
export const saysOnly = ({ terms, isUnderstood }: Meaning, ...allowed: Term[]): boolean =>
  isUnderstood && [...terms].every((term) => allowed.includes(term));

const FIELD_TERMS: Term[][] = [
  ['barcode', 'code', 'number'],
  ['name', 'product', 'description'],
  ['price', 'selling', 'suggested', 'cost', 'rate'],
  ['maker', 'brand'],
];

/** How many of a code, a name, a price and a manufacturer these cells name. */
export function fieldsNamed(meanings: readonly Meaning[]): number {
  const named = FIELD_TERMS.filter((terms) => meanings.some((meaning) => hintsAt(meaning, ...terms)));
  // A title such as "Product price list" names two fields in one cell.
  return Math.min(named.length, meanings.filter(({ hints }) => hints.size > 0).length);
}
