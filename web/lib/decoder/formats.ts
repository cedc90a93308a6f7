/**
 * Every format, in the order of the core's `Format`, with the smallest group that holds it. Weak or rare ones
 * have none, and are read only by name.
 * `standard` marks those that the Shape Detection API has a name for.
 */
const TABLE = [
  { name: 'ean_13', group: 'retail', standard: true },
  { name: 'ean_8', group: 'retail', standard: true },
  { name: 'upc_a', group: 'retail', standard: true },
  { name: 'upc_e', group: 'retail', standard: true },
  { name: 'code_128', group: 'linear', standard: true },
  { name: 'code_39', group: 'linear', standard: true },
  { name: 'code_93', group: 'linear', standard: true },
  { name: 'itf', group: 'linear', standard: true },
  { name: 'codabar', group: 'linear', standard: true },
  { name: 'databar', group: 'linear', standard: false },
  { name: 'databar_expanded', group: 'linear', standard: false },
  { name: 'qr_code', group: '2d', standard: true },
  { name: 'micro_qr_code', group: '2d', standard: false },
  { name: 'rm_qr_code', group: '2d', standard: false },
  { name: 'data_matrix', group: '2d', standard: true },
  { name: 'aztec', group: '2d', standard: true },
  { name: 'pdf417', group: '2d', standard: true },
  { name: 'msi', group: null, standard: false },
  { name: 'code_11', group: null, standard: false },
  { name: 'industrial_2_of_5', group: null, standard: false },
  { name: 'telepen', group: null, standard: false },
  { name: 'pzn', group: null, standard: false },
  { name: 'code_32', group: null, standard: false },
] as const;

type Row = (typeof TABLE)[number];

export type BarcodeFormat = Row['name'];

/** Stands for several formats: `retail` is EAN and UPC, and `linear` all formats of bars, those included. */
export type FormatGroup = NonNullable<Row['group']> | 'all';

export type StandardFormat = Extract<Row, { standard: true }>['name'];

// The calls are marked as pure, so that a script leaves out the lists that it does not use.
const namesOf = (belongs: (row: Row) => boolean): BarcodeFormat[] =>
  TABLE.filter(belongs).map(({ name }) => name);

export const FORMATS: readonly BarcodeFormat[] = /* @__PURE__ */ namesOf(() => true);

export const GROUPS: Record<FormatGroup, readonly BarcodeFormat[]> = {
  retail: /* @__PURE__ */ namesOf(({ group }) => group === 'retail'),
  linear: /* @__PURE__ */ namesOf(({ group }) => group === 'retail' || group === 'linear'),
  '2d': /* @__PURE__ */ namesOf(({ group }) => group === '2d'),
  all: /* @__PURE__ */ namesOf(({ group }) => group !== null),
};

/** In alphabetical order, as browsers list them. */
export const STANDARD_FORMATS = /* @__PURE__ */ (() =>
  namesOf(({ standard }) => standard).sort())() as readonly StandardFormat[];

/** The formats that a name or a group stands for: none, if it is neither. */
export function formatsNamed(name: string): readonly BarcodeFormat[] {
  return Object.hasOwn(GROUPS, name)
    ? GROUPS[name as FormatGroup]
    : FORMATS.filter((format) => format === name);
}
