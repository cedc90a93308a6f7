import { type UnzipFileInfo, type Unzipped, unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { TillError } from '../till-error.js';
import { checkSheetExtent, checkUnpackedSize } from './limits.js';
import type { Cell, Sheet } from './sheet.js';
import { withDetails } from './sheet-details.js';

export const HOW_TO_SAVE = 'choose File, Save As, “Excel Workbook (.xlsx)”, and import that file.';

/** The archive's directory, without unpacking anything. */
function listEntries(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzipSync(bytes, {
    filter(entry) {
      entries.push(entry);
      return false;
    },
  });
  return entries;
}

function checkIsWorkbook(entries: readonly UnzipFileInfo[]): void {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has('xl/workbook.xml')) return;
  if (has('xl/workbook.bin'))
    throw new TillError(`This is a binary workbook (.xlsb). In Excel, ${HOW_TO_SAVE}`);
  if (has('content.xml'))
    throw new TillError(`This is an OpenDocument file (.ods). In LibreOffice, ${HOW_TO_SAVE}`);
  if (has('Index/Document.iwa')) {
    throw new TillError(
      'This is a Numbers file. In Numbers, choose File, Export To, Excel, and import that file.',
    );
  }
  throw new TillError(
    'This archive is not an Excel workbook. If the price list is inside it, unpack it first.',
  );
}

/**
 * read-excel-file inflates large parts in workers made from blobs, which a strict content security policy forbids.
 * Parts that are already inflated it only copies. No part grows past the size that the directory states for it.
 */
function withPartsInflated(parts: Unzipped): ArrayBuffer {
  for (const [name, part] of Object.entries(parts)) {
    if (name.startsWith('xl/worksheets/')) checkSheetExtent(new TextDecoder().decode(part));
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

function toCell(value: unknown): Cell {
  return typeof value === 'number' || value instanceof Date ? value : String(value ?? '');
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const entries = listEntries(bytes);
    checkUnpackedSize(entries.reduce((sum, { size, originalSize }) => sum + Math.max(size, originalSize), 0));
    checkIsWorkbook(entries);
    const parts = unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
    const sheets = await readXlsxFile(withPartsInflated(parts));
    return withDetails(
      sheets.map(({ sheet, data }) => ({ name: sheet, rows: (data ?? []).map((row) => row.map(toCell)) })),
      (name) => new TextDecoder().decode(parts[name]),
    );
  } catch (cause) {
    if (cause instanceof TillError) throw cause;
    throw new TillError(`This workbook is damaged or incomplete. If it opens in Excel, ${HOW_TO_SAVE}`, {
      cause,
    });
  }
}
