import Papa from 'papaparse';
import type { Sheet } from './sheet.js';

/** On a tie the earlier wins: commas also stand in names and prices, the others seldom do. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 64_000;

/** How many rows have the commonest number of cells, where that is enough for a code, a name and a price. */
function regularity(sample: string, delimiter: string): number {
  const rowsByWidth = new Map<number, number>();
  for (const { length } of Papa.parse<string[]>(sample, { delimiter, newline: '\n' }).data) {
    if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + (length > 2 ? 1 : 0.01));
  }
  return Math.max(0, ...rowsByWidth.values());
}

function likeliestSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = SEPARATORS.map((separator) => regularity(sample, separator));
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** A quote opens a cell only straight after the separator, so `a, "b, c"` needs its space removed. */
function closeUpQuotedCells(text: string, separator: string): string {
  const s = `[${separator}]`;
  const quotedCell = new RegExp(`(?<=^|${s}) *("(?:[^"]|""){0,2000}") *(?=${s}|$)`, 'gm');
  return text.includes(' "') ? text.replace(quotedCell, '$1') : text;
}

/** Comma-, semicolon-, tab- or bar-separated text, with any line ends. */
export function readDelimited(raw: string): Sheet {
  // DOS programs end a file with Ctrl+Z. Excel takes a first line of "sep=;" as the separator and does not show it.
  const lines = raw.replace(/\r\r?\n|\r/g, '\n').replaceAll('\x1a', '');
  const declared = /^"?sep=([\t;|,])"?[\t;|, ]*\n/i.exec(lines);
  const text = lines.slice(declared?.[0].length);
  const separator = declared?.[1] ?? likeliestSeparator(text);

  const { data, errors } = Papa.parse<string[]>(closeUpQuotedCells(text, separator), {
    delimiter: separator,
    newline: '\n',
  });
  const misquotedRows = new Set(
    errors.flatMap(({ type, row }) => (type === 'Quotes' && row !== undefined ? row : [])),
  );
  return { name: '', rows: data, delimited: { separator, misquotedRows } };
}
