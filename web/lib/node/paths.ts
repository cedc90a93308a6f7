import { open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { GuardbarError } from '../errors.ts';
import { HEADER_BYTES, unreadableFile } from '../still/file-header.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ERR_INVALID_URL_SCHEME: 'it is an address, so fetch it first',
};

export function pathOf(source: string | URL): string {
  return /^(file|https?):/.test(String(source)) ? fileURLToPath(source) : String(source);
}

/** The error for a file that the system would not give. */
export function refusedPath(name: string, cause: unknown): GuardbarError {
  if (cause instanceof GuardbarError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return unreadableFile(name.slice(0, 1000), REASONS[code] ?? message.slice(0, 200), cause);
}

/** Reads the rest only once `check` has passed the header. Reads in order, so that a pipe works too. */
export async function readPath(
  source: string | URL,
  check: (header: Uint8Array) => void,
): Promise<Uint8Array> {
  try {
    const file = await open(pathOf(source));
    try {
      const { buffer, bytesRead } = await file.read({ buffer: Buffer.allocUnsafe(HEADER_BYTES) });
      const header = buffer.subarray(0, bytesRead);
      check(header);
      return Buffer.concat([header, await file.readFile()]);
    } finally {
      await file.close();
    }
  } catch (cause) {
    throw refusedPath(String(source), cause);
  }
}
