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
import { type Still, stillOfFrame } from '../still/shared-engine.ts';
import { asBytes, invalidSource, isBlob, nameOf } from '../still/source.ts';
import { surveyTiff } from '../still/tiff.ts';
import { readPath } from './paths.ts';

/** SVG is left out, although sharp draws it: such a file may name other files and addresses. */
const SUPPORTED_TYPES = /^(PNG|JPEG|WebP|AVIF|GIF|TIFF)$/;

interface EncodedImage {
  name: string;
  type: string;
  bytes: Uint8Array;
}

export function supportedType(header: Uint8Array, name: string): string {
  const type = checkHeader(header.subarray(0, HEADER_BYTES), name);
  if (!type || !SUPPORTED_TYPES.test(type)) throw unsupportedImage(name, type);
  return type;
}

async function readSource(source: unknown): Promise<EncodedImage> {
  if (typeof source === 'string' || source instanceof URL) {
    const name = String(source);
    const bytes = await readPath(source, (header) => supportedType(header, name));
    return { name, type: supportedType(bytes, name), bytes };
  }
  const bytes = isBlob(source) ? new Uint8Array(await source.arrayBuffer()) : asBytes(source);
  if (!bytes) throw invalidSource(source, "a path, a Blob, a file's bytes or a frame");
  const name = isBlob(source) ? nameOf(source) : 'The file';
  return { name, type: supportedType(bytes, name), bytes };
}

export interface ImagePage extends Still {
  /** Gray and upright, with transparency on white. */
  frame: Frame;
  /** Upright, and decoded anew. */
  rgba(): Promise<Frame>;
}

export interface ImageFile {
  /** Above 1 only for a TIFF. The frames of an animation are not pages. */
  pageCount: number;
  /** Set for a TIFF that is cut short. The pages that are left can still be read. */
  damage?: GuardbarError | undefined;
  /** From 0. A page that is damaged or too large rejects, and the others can still be read. */
  readPage(index: number): Promise<ImagePage>;
}

async function toFrame(image: Sharp): Promise<Frame> {
  const { data, info } = await image
    .autoOrient()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

export async function openImageFile(source: unknown): Promise<ImageFile> {
  return openImage(await readSource(source));
}

export async function openImage({ name, type, bytes }: EncodedImage): Promise<ImageFile> {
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

  const readPage = (index: number): Promise<ImagePage> =>
    withPage(index, async (image) => {
      const { width, height, channels } = await image.metadata();
      checkSize(width, height, name);
      const frame = await toFrame(image.flatten({ background: '#fff' }).greyscale());
      const rgba = () => withPage(index, (again) => toFrame(again.toColourspace('srgb').ensureAlpha()));
      const isGrayEnough = channels === 1 || width * height > MAX_PIXELS_FOR_OTHER_VIEWS;
      const otherViews = async () => (isGrayEnough ? [] : otherViewsOfFrame(await rgba()));
      return { ...stillOfFrame(frame), frame, rgba, otherViews };
    });

  if (type !== 'TIFF') return { pageCount: 1, readPage };
  const { pageCount, isCut } = surveyTiff(bytes);
  if (pageCount === 0) throw brokenImage(name, type);
  return { pageCount, readPage, damage: isCut ? brokenImage(name, type) : undefined };
}

/** Its usual build does not, for the sake of patents. One on the system's own libvips may. */
export function sharpReadsHeic(): Promise<boolean> {
  return import('sharp').then(
    ({ default: sharp }) => sharp.format.heif.input.fileSuffix?.includes('.heic') ?? false,
    () => false,
  );
}
