import { TillError } from '../till-error.js';
import { columnIndex } from './sheet.js';

const MEGABYTE = 1024 * 1024;
const MAX_FILE_BYTES = 50 * MEGABYTE;
const MAX_UNPACKED_BYTES = 500 * MEGABYTE;

const megabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;
const ADVICE = 'Copy only the products to a new workbook, or split the list.';

export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new TillError(
    `This file is ${megabytes(bytes)}, and the limit is ${megabytes(MAX_FILE_BYTES)}. ${ADVICE}`,
  );
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MAX_UNPACKED_BYTES) return;
  throw new TillError(
    `This workbook unpacks to ${megabytes(bytes)}, and the limit is ${megabytes(MAX_UNPACKED_BYTES)}. ${ADVICE}`,
  );
}

/** A sheet is read as a full rectangle, and more cells than this would exhaust the tab's memory. */
const MAX_SHEET_CELLS = 30_000_000;
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br="([A-Z]{1,3})(\d+)"[^<>/]*>/g;

/** Ctrl and an arrow key are enough to leave a value thousands of columns away, in a file that stays small. */
export function checkSheetExtent(xml: string): void {
  let lastColumn = 'A';
  let lastRow = 1;
  for (const [, column = '', row] of xml.matchAll(FILLED_CELL)) {
    if (column.length === lastColumn.length ? column > lastColumn : column.length > lastColumn.length)
      lastColumn = column;
    lastRow = Math.max(lastRow, Number(row));
  }
  const width = columnIndex(lastColumn) + 1;
  if (width * lastRow <= MAX_SHEET_CELLS) return;
  throw new TillError(
    `A sheet has values as far as column ${lastColumn} and row ${lastRow}, which is too many cells. ${ADVICE}`,
  );
}
