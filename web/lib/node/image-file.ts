import { open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { checkSize, outOfMemory } from '../decoder/frame.ts';
import type { Frame } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import {
  brokenImage,
  checkHeader,
  HEADER_BYTES,
  unreadableFile,
  unsupportedImage,
} from '../still/file-header.ts';
import { asBytes, invalidSource, isBlob, nameOf } from '../still/source.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ERR_INVALID_URL_SCHEME: 'it is an address, so fetch it first',
};

interface ImageFile {
  name: string;
  type: string;
  bytes: Uint8Array;
}

function supportedType(header: Uint8Array, name: string): string {
  const type = checkHeader(header.subarray(0, HEADER_BYTES), name);
  if (type !== 'PNG' && type !== 'JPEG') throw unsupportedImage(name, type);
  return type;
}

/** Reads the rest only once the header has passed. Reads in order, so that a pipe works too. */
async function readPath(source: string | URL): Promise<ImageFile> {
  const name = String(source);
  try {
    const file = await open(/^(file|https?):/.test(name) ? fileURLToPath(source) : source);
    try {
      const { buffer, bytesRead } = await file.read({ buffer: Buffer.allocUnsafe(HEADER_BYTES) });
      const header = buffer.subarray(0, bytesRead);
      const type = supportedType(header, name);
      return { name, type, bytes: Buffer.concat([header, await file.readFile()]) };
    } finally {
      await file.close();
    }
  } catch (cause) {
    if (cause instanceof GuardbarError) throw cause;
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw unreadableFile(name.slice(0, 1000), REASONS[code] ?? message.slice(0, 200), cause);
  }
}

async function readSource(source: unknown): Promise<ImageFile> {
  if (typeof source === 'string' || source instanceof URL) return readPath(source);
  const bytes = isBlob(source) ? new Uint8Array(await source.arrayBuffer()) : asBytes(source);
  if (!bytes) throw invalidSource(source, "a path, a Blob, a file's bytes or a frame");
  const name = isBlob(source) ? nameOf(source) : 'The file';
  return { name, type: supportedType(bytes, name), bytes };
}

/** A PNG or JPEG as gray pixels: upright, with transparency on white. */
export async function readImageFile(source: unknown): Promise<Frame> {
  const { name, type, bytes } = await readSource(source);
  // Loaded late, so that rendering a page on a server does not load a native module.
  const { default: sharp } = await import('sharp').catch((cause: unknown) => {
    throw unreadableFile(
      name,
      'the image library sharp did not load. Reinstall with optional dependencies',
      cause,
    );
  });
  try {
    // Cameras write JPEGs that draw warnings and are whole, so only a file cut short is refused.
    const image = sharp(bytes, { failOn: 'truncated', limitInputPixels: false });
    const { width, height } = await image.metadata();
    checkSize(width, height, name);
    const { data, info } = await image
      .autoOrient()
      .flatten({ background: '#fff' })
      .greyscale()
      .raw({ depth: 'uchar' })
      .toBuffer({ resolveWithObject: true });
    return { data, width: info.width, height: info.height };
  } catch (cause) {
    if (cause instanceof GuardbarError) throw cause;
    throw /out of memory|allocat/i.test(String(cause)) ? outOfMemory(cause) : brokenImage(name, type, cause);
  }
}
