import { open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Sharp } from 'sharp';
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
import { MAX_PIXELS_FOR_OTHER_VIEWS, otherViewsOfFrame } from '../still/other-views.ts';
import { asBytes, invalidSource, isBlob, nameOf } from '../still/source.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ERR_INVALID_URL_SCHEME: 'it is an address, so fetch it first',
};

/** SVG is left out, although sharp draws it: such a file may name other files and addresses. */
const SUPPORTED_TYPES = /^(PNG|JPEG|WebP|AVIF|GIF|TIFF)$/;

interface EncodedImage {
  name: string;
  type: string;
  bytes: Uint8Array;
}

function supportedType(header: Uint8Array, name: string): string {
  const type = checkHeader(header.subarray(0, HEADER_BYTES), name);
  if (!type || !SUPPORTED_TYPES.test(type)) throw unsupportedImage(name, type);
  return type;
}

/** Reads the rest only once the header has passed. Reads in order, so that a pipe works too. */
async function readPath(source: string | URL): Promise<EncodedImage> {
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

async function readSource(source: unknown): Promise<EncodedImage> {
  if (typeof source === 'string' || source instanceof URL) return readPath(source);
  const bytes = isBlob(source) ? new Uint8Array(await source.arrayBuffer()) : asBytes(source);
  if (!bytes) throw invalidSource(source, "a path, a Blob, a file's bytes or a frame");
  const name = isBlob(source) ? nameOf(source) : 'The file';
  return { name, type: supportedType(bytes, name), bytes };
}

export interface Page {
  /** Gray and upright, with transparency on white. */
  frame: Frame;
  /** What to try when `frame` gives nothing. Each is valid until the next. */
  otherViews(): Promise<Iterable<Frame>>;
}

export interface ImageFile {
  /** Above 1 only for a TIFF. The frames of an animation are not pages. */
  pageCount: number;
  /** From 0. A page that is damaged or too large rejects, and the others can still be read. */
  readPage(index: number): Promise<Page>;
}

async function toFrame(image: Sharp): Promise<Frame> {
  const { data, info } = await image
    .autoOrient()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

export async function openImageFile(source: unknown): Promise<ImageFile> {
  const { name, type, bytes } = await readSource(source);
  // Loaded late, so that rendering a page on a server does not load a native module.
  const { default: sharp } = await import('sharp').catch((cause: unknown) => {
    throw unreadableFile(
      name,
      'the image library sharp did not load. Reinstall with optional dependencies',
      cause,
    );
  });

  async function withPage<Result>(page: number, use: (image: Sharp) => Promise<Result>): Promise<Result> {
    try {
      // Cameras write JPEGs that draw warnings and are whole, so only a file cut short is refused.
      const options = { failOn: 'truncated', limitInputPixels: false } as const;
      // An AVIF names its own primary picture, which need not be the first.
      return await use(sharp(bytes, type === 'TIFF' ? { ...options, page } : options));
    } catch (cause) {
      if (cause instanceof GuardbarError) throw cause;
      if (/out of memory|allocat/i.test(String(cause))) throw outOfMemory(cause);
      throw brokenImage(name, type, cause);
    }
  }

  const readPage = (index: number): Promise<Page> =>
    withPage(index, async (image) => {
      const { width, height, channels } = await image.metadata();
      checkSize(width, height, name);
      return {
        frame: await toFrame(image.flatten({ background: '#fff' }).greyscale()),
        async otherViews() {
          if (channels === 1 || width * height > MAX_PIXELS_FOR_OTHER_VIEWS) return [];
          return otherViewsOfFrame(
            await withPage(index, (again) => toFrame(again.toColourspace('srgb').ensureAlpha())),
          );
        },
      };
    });

  const { pages = 1 } = type === 'TIFF' ? await withPage(0, (image) => image.metadata()) : {};
  return { pageCount: pages, readPage };
}
