import type { Field } from './elements.js';
import { findIdentifier, hasPredefinedLength } from './identifiers.js';
import { refuse } from './refuse.js';

const SEPARATOR = '\x1d';

/** Splits the form that a symbol holds. Lazily, so that the first fault in the text is the one reported. */
export function* splitScanned(text: string): Iterable<Field> {
  // In a run with no separator, only the last element may be of variable length.
  for (let rest of text.split(SEPARATOR)) {
    while (rest !== '') {
      const ai = [2, 3, 4].map((length) => rest.slice(0, length)).find(findIdentifier);
      const identifier = ai && findIdentifier(ai);
      if (!identifier)
        throw refuse(`no known application identifier starts ${JSON.stringify(rest.slice(0, 20))}`);
      const end = hasPredefinedLength(ai) ? ai.length + identifier.length[1] : rest.length;
      yield [ai, rest.slice(ai.length, end)];
      rest = rest.slice(end);
    }
  }
}

/** Splits the form that a label prints. */
export function splitBracketed(text: string): Field[] {
  return text.split(/(?=\(\d{2,4}\))/).map((part) => {
    const [, ai, value] = /^\((\d{2,4})\)(.*)$/s.exec(part) ?? [];
    if (ai === undefined || value === undefined)
      throw refuse('it must start with 2 to 4 digits in brackets, like (01)');
    return [ai, value];
  });
}
