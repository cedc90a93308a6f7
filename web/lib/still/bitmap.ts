import { GuardbarError } from '../errors.ts';
import { brokenImage, checkHeader, HEADER_BYTES, unreadableFile, unsupportedImage } from './file-header.ts';
import { classOf, crossOrigin, nameOf } from './source.ts';

/** Every browser decodes these, so a failure means damage. */
const UNIVERSAL_TYPES = /^(PNG|JPEG|GIF|WebP|BMP)$/;

const DRAWABLE = /^(HTML(Image|Video|Canvas)Element|SVGImageElement|OffscreenCanvas|ImageBitmap|VideoFrame)$/;

export type Drawable = Exclude<ImageBitmapSource, Blob | ImageData>;

export function isDrawable(source: unknown): source is Drawable {
  return DRAWABLE.test(classOf(source));
}

export async function bitmapOfFile(file: Blob): Promise<ImageBitmap> {
  const name = nameOf(file);
  const header = await file
    .slice(0, HEADER_BYTES)
    .arrayBuffer()
    .catch((cause: unknown) => {
      throw unreadableFile(name, 'it was moved or changed, or is a folder', cause);
    });
  const type = checkHeader(new Uint8Array(header), name);
  try {
    // This applies the EXIF orientation.
    return await createImageBitmap(file);
  } catch (cause) {
    throw type && UNIVERSAL_TYPES.test(type)
      ? brokenImage(name, type, cause)
      : unsupportedImage(name, type, cause);
  }
}

/** A snapshot of what the source shows now. */
export async function bitmapOf(source: Drawable): Promise<ImageBitmap> {
  try {
    return await createImageBitmap(source);
  } catch (cause) {
    if ((cause as Error).name === 'SecurityError') throw crossOrigin(cause);
    throw new GuardbarError(
      'broken-image',
      `The ${classOf(source)} has no picture: it is broken, empty, closed or not loaded yet.`,
      { cause },
    );
  }
}
