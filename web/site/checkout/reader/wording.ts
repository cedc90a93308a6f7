// Tax and unit columns hold a few texts many times. Each text is understood, or the shopkeeper is asked what it means.
import { type Answer, glossOf, type WordedField } from './fields.js';
import { cellText, type Row } from './sheet.js';

/** More would not be answered. Rows with a rarer text are listed as problems. */
export const MOST_TEXTS_ASKED = 20;

export type TextOf = (row: Row) => string;

export const textAt =
  (column: number): TextOf =>
  (row) =>
    cellText(row[column]);

/** Every text of a column, the empty one too, with its rows. */
export function rowsByText(rows: readonly Row[], textOf: TextOf): Map<string, Row[]> {
  const found = new Map<string, Row[]>();
  for (const row of rows) {
    const text = textOf(row);
    const alike = found.get(text);
    if (alike) alike.push(row);
    else found.set(text, [row]);
  }
  return found;
}

/** Where a field's text comes from, and what is understood of it. */
export interface Source {
  heading: string;
  textOf: TextOf;
  /** Gets all of the column's texts, as what one means may depend on the others. */
  judge(texts: readonly string[]): (text: string) => string | undefined;
}

export interface TextQuestion {
  field: WordedField;
  heading: string;
  /** Those that are answered stay, so that an answer can be corrected. */
  texts: { text: string; rowCount: number; example: string; meaning: string | undefined }[];
}

export interface Wording {
  /** A rate or a way of selling as the reader spells it, or else the text that nobody has explained. */
  read(row: Row): string | { unknown: string };
  question: TextQuestion | undefined;
}

export function wordingOf(
  field: WordedField,
  { heading, textOf, judge }: Source,
  rows: readonly Row[],
  answer: Answer,
  nameOf: TextOf,
): Wording {
  const found = rowsByText(rows, textOf);
  const understand = judge([...found.keys()]);
  const meanings = new Map([...found.keys()].map((text) => [text, understand(text)]));
  const texts = [...found]
    .filter(([text]) => meanings.get(text) === undefined)
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_TEXTS_ASKED)
    .map(([text, alike]) => ({
      text,
      rowCount: alike.length,
      example: nameOf(alike[0] ?? []),
      // An answer that was taken back is empty.
      meaning: glossOf(answer, { field, heading, text }) || undefined,
    }));
  for (const { text, meaning } of texts) meanings.set(text, meaning);
  return {
    read: (row) => meanings.get(textOf(row)) ?? { unknown: textOf(row) },
    question: texts.length > 0 ? { field, heading, texts } : undefined,
  };
}

/** A list of folded words or phrases, between bars or on lines of their own, as a test of a whole text. */
export const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.replace(/\s*\n\s*/g, '|')})$`, 'u');

export const YES = anyOf('y|yes|true|1|x|✓|j|ja|wahr|oui|vrai|si|sim|tak|да');
export const NO = anyOf('n|no|false|0|nein|nee|nej|falsch|non|faux|nao|nie|нет');
