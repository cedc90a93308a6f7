import type { Currency } from '../money/currency.js';
import type { DecimalMark } from '../money/parse-amount.js';
import type { LegacyEncoding } from './decode-text.js';
import { type Corrections, type Interpretation, interpret } from './interpret.js';
import { columnHeadings } from './layout.js';
import type { OpenedFile } from './open-file.js';
import { cellText, isBlank } from './sheet.js';

/** What the shopkeeper has settled about a file. */
export interface Choices extends Corrections {
  encoding?: LegacyEncoding | undefined;
  decimalMark?: DecimalMark | undefined;
}

/** How a file was read, with what it takes to offer other readings. */
export interface Preview extends Interpretation {
  sheetNames: string[];
  headings: string[];
  /** The first rows that hold anything, any of which may be the headings. */
  topRows: { index: number; text: string }[];
  assumedEncoding: LegacyEncoding | undefined;
}

const TOP_ROWS = 50;

export function previewOf(
  { sheets, assumedEncoding }: OpenedFile,
  choices: Choices,
  currency: Currency,
  onProgress?: (fraction: number) => void,
): Preview {
  const interpretation = interpret(sheets, choices, {
    currency,
    decimalMark: choices.decimalMark,
    onProgress,
  });
  const rows = sheets[interpretation.sheet]?.rows ?? [];
  return {
    ...interpretation,
    sheetNames: sheets.map(({ name }) => name),
    headings: columnHeadings(rows, interpretation.headingRow),
    topRows: rows
      .slice(0, TOP_ROWS)
      .flatMap((row, index) =>
        isBlank(row) ? [] : { index, text: row.map(cellText).filter(Boolean).join(', ') },
      ),
    assumedEncoding,
  };
}
