/** Nothing is read before each of these has its column. */
export const REQUIRED_FIELDS = ['code', 'name', 'price'] as const;
export const FIELDS = ['code', 'name', 'manufacturer', 'price', 'taxRate', 'soldBy', 'hasButton'] as const;

export type Field = (typeof FIELDS)[number];
export type RequiredField = (typeof REQUIRED_FIELDS)[number];

/** The index of each field's column. */
export type Mapping = Record<Field, number | null>;

/** The fields that each list words in its own way. */
export const WORDED_FIELDS = ['taxRate', 'soldBy'] as const;
export type WordedField = (typeof WORDED_FIELDS)[number];

/** What the shopkeeper says that a cell's text means: a rate such as "7%", or one of `WAYS_OF_SELLING`. */
export interface Gloss {
  field: WordedField;
  heading: string;
  text: string;
  meaning: string;
}

export type Answer = Partial<Mapping> & { glosses?: readonly Gloss[] };

/** What the shopkeeper chose, by the key of the layout it was chosen for. */
export type Answers = Readonly<Record<string, Answer>>;

const isAbout = (a: Omit<Gloss, 'meaning'>, b: Gloss): boolean =>
  a.field === b.field && a.heading === b.heading && a.text === b.text;

export const glossOf = ({ glosses = [] }: Answer, subject: Omit<Gloss, 'meaning'>): string | undefined =>
  glosses.find((gloss) => isAbout(subject, gloss))?.meaning;

/** Where both speak, `newer` counts. */
export function together(older: Answer = {}, newer: Answer = {}): Answer {
  const kept = older.glosses?.filter((gloss) => glossOf(newer, gloss) === undefined) ?? [];
  const glosses = [...kept, ...(newer.glosses ?? [])];
  return { ...older, ...newer, ...(glosses.length > 0 && { glosses }) };
}

const LAYOUTS_REMEMBERED = 30;

/** Only a layout with headings can be known again, and its key is a JSON list of them. */
export function remembering(known: Answers, answers: Answers): Answers {
  const added = Object.entries(answers).filter(([key]) => key.startsWith('['));
  const others = Object.entries(known).filter(([key]) => !(key in answers));
  const merged = added.map(([key, answer]) => [key, together(known[key], answer)] as const);
  return Object.fromEntries([...others, ...merged].slice(-LAYOUTS_REMEMBERED));
}
