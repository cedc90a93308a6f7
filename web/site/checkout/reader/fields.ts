/** Nothing is read before each of these has its column. */
export const REQUIRED_FIELDS = ['code', 'name', 'price'] as const;
export const FIELDS = ['code', 'name', 'manufacturer', 'price', 'taxRate', 'soldBy'] as const;

export type Field = (typeof FIELDS)[number];
export type RequiredField = (typeof REQUIRED_FIELDS)[number];

/** The index of each field's column. */
export type Mapping = Record<Field, number | null>;

/** The columns that the shopkeeper chose, by the key of the layout they were chosen for. */
export type Answers = Readonly<Record<string, Partial<Mapping>>>;

const LAYOUTS_REMEMBERED = 30;

/** Only a layout with headings can be known again, and its key is a JSON list of them. */
export function remembering(known: Answers, answers: Answers): Answers {
  const added = Object.entries(answers).filter(([key]) => key.startsWith('['));
  const others = Object.entries(known).filter(([key]) => !(key in answers));
  const merged = added.map(([key, columns]) => [key, { ...known[key], ...columns }] as const);
  return Object.fromEntries([...others, ...merged].slice(-LAYOUTS_REMEMBERED));
}
