import Papa from 'papaparse';

/** With its uses, such a list fits in the 5 MB of `localStorage`. */
const MOST_BYTES = 1_000_000;

/** One way to take the tickets from a file: a column, or whole lines. The first value may be a heading. */
export interface Column {
  name: string;
  values: string[];
}

/** As spreadsheets save text: in UTF-16 with a mark, in UTF-8, or in the Western code page. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The ways to read a file, for the user to choose from. Throws where there is none. */
export async function columnsOf(file: File): Promise<Column[]> {
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is over 1 MB, which is more than this page keeps.`);
  const text = decode(new Uint8Array(await file.arrayBuffer())).replace(/^sep=.\r?\n/, '');
  if (text.includes('\0')) throw new Error(`${file.name} is not a text file. Save the list as CSV.`);
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) throw new Error(`${file.name} is empty.`);

  const rows = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { skipEmptyLines: 'greedy' }).data;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const columns = Array.from({ length: width }, (_, index) => ({
    name: `Column ${index + 1}`,
    values: rows.map((row) => row[index]?.trim() ?? ''),
  }));
  // A ticket's own text may hold commas or quotes.
  const wholeLines = { name: 'The whole line', values: lines };
  return width === 1 && !text.includes('"') ? [wholeLines] : [...columns, wholeLines];
}

export const looksLikeHeading = (value = ''): boolean =>
  /^[^\d]*(ticket|code|\bid\b|number)[^\d]*$/i.test(value);

/** Each once. Throws for numbers that a spreadsheet has rounded, which would match no ticket. */
export function ticketsIn({ values }: Column, hasHeading: boolean): string[] {
  const tickets = [...new Set(values.slice(hasHeading ? 1 : 0).filter(Boolean))];
  const rounded = tickets.find((ticket) => /^\d([.,]\d+)?E\+\d+$/.test(ticket));
  if (rounded) throw new Error(`A spreadsheet has rounded a code to ${rounded}. Save that column as text.`);
  return tickets;
}
