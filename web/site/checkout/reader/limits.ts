import { TillError } from '../till-error.js';

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 50 * MEGABYTE;
export const MAX_UNPACKED_BYTES = 500 * MEGABYTE;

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
