import { TillError } from '../till-error.js';
import { decodeText, type LegacyEncoding, startsWith } from './decode-text.js';
import { checkFileSize } from './limits.js';
import { readDelimited } from './read-delimited.js';
import { HOW_TO_SAVE, readWorkbook } from './read-workbook.js';
import { isBlank, type Sheet } from './sheet.js';

export interface OpenedFile {
  /** Those that hold anything; at least one. */
  sheets: Sheet[];
  assumedEncoding: LegacyEncoding | undefined;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** Microsoft's compound file holds both the old .xls and a workbook with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

function refuseCompoundFile(bytes: Uint8Array): never {
  if (new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage')) {
    throw new TillError(
      'This workbook is protected by a password. In Excel, choose File, Info, Protect Workbook, ' +
        'Encrypt with Password, clear the password, save a copy, and import the copy.',
    );
  }
  throw new TillError(`This is an old Excel file (.xls). Open it in Excel, ${HOW_TO_SAVE}`);
}

function checkIsTable(text: string): void {
  const start = text.slice(0, 2000);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start)) {
    throw new TillError(
      `This is a web page or XML, whatever its name says. Open it in Excel, ${HOW_TO_SAVE}`,
    );
  }
  if (/^\s*\{\s*"format":\s*"guardbar-checkout/.test(start)) {
    throw new TillError('This is a backup of the till, not a price list. Restore it under Settings.');
  }
  const controls = start.replace(/[\t\n\r]|\P{Cc}/gu, '').length;
  if (start.startsWith('%PDF') || controls > start.length / 50 + 1) {
    throw new TillError('This is not a spreadsheet. The till reads .xlsx, .csv and tab-separated text.');
  }
}

/** Goes by what the file holds, never by its name. */
export async function openFile(file: Blob, encoding?: LegacyEncoding): Promise<OpenedFile> {
  checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (startsWith(bytes, COMPOUND_FILE)) refuseCompoundFile(bytes);

  const decoded = startsWith(bytes, ZIP) ? undefined : decodeText(bytes, encoding);
  if (decoded) checkIsTable(decoded.text);
  const all = decoded ? [readDelimited(decoded.text)] : await readWorkbook(bytes);
  const sheets = all.filter(({ rows }) => !rows.every(isBlank));
  if (sheets.length === 0) throw new TillError('This file is empty.');
  return { sheets, assumedEncoding: decoded?.assumedEncoding };
}
