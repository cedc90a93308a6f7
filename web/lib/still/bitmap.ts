import { checkSize, outOfMemory } from '../decoder/frame.ts';
import { GuardbarError } from '../errors.ts';
import { brokenImage, checkHeader, HEADER_BYTES, unreadableFile, unsupportedImage } from './file-header.ts';
import type { Upload } from './shared-engine.ts';
import { classOf, nameOf } from './source.ts';

/** Every browser decodes these, so a failure means damage. */
const UNIVERSAL_TYPES = /^(PNG|JPEG|GIF|WebP|BMP)$/;

/** Safari on iOS refuses a canvas of over 16 megapixels, and Firefox a side of over 32,767. */
const TILE_WIDTH = 8192;
const TILE_PIXELS = 1 << 22;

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

function crossOrigin(cause: unknown): GuardbarError {
  return new GuardbarError(
    'cross-origin-image',
    'The image is from another origin, so its pixels cannot be read. Serve it with CORS and set crossorigin on it.',
    { cause },
  );
}

/** Reads the bitmap through a small canvas, tile by tile, so that its RGBA never exists whole. */
export function uploadBitmap(bitmap: ImageBitmap): Upload {
  const { width, height } = bitmap;
  checkSize(width, height);
  return (engine) => {
    const gray = engine.reserve(width * height);
    const tileWidth = Math.min(width, TILE_WIDTH);
    const tileHeight = Math.min(height, TILE_WIDTH, Math.floor(TILE_PIXELS / tileWidth));
    const context = createCanvas(tileWidth, tileHeight);
    for (let top = 0; top < height; top += tileHeight) {
      for (let left = 0; left < width; left += tileWidth) {
        const columns = Math.min(tileWidth, width - left);
        const rows = Math.min(tileHeight, height - top);
        const rgba = readTile(context, bitmap, left, top, columns, rows);
        // A tile of the full width is one run of pixels; a narrower one is a run for each row.
        const run = (columns === width ? rows : 1) * columns * 4;
        for (let row = 0; row * run < rgba.length; row++) {
          engine.writeRgba(rgba.subarray(row * run, (row + 1) * run), gray + (top + row) * width + left);
        }
      }
    }
    return [gray, width, height];
  };
}

type Context = OffscreenCanvasRenderingContext2D;

function createCanvas(width: number, height: number): Context {
  // WebKitGTK has no OffscreenCanvas in some builds.
  const canvas = globalThis.OffscreenCanvas
    ? new OffscreenCanvas(width, height)
    : (Object.assign(document.createElement('canvas'), { width, height }) as unknown as OffscreenCanvas);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw outOfMemory();
  context.fillStyle = '#fff';
  return context;
}

function readTile(
  context: Context,
  bitmap: ImageBitmap,
  left: number,
  top: number,
  columns: number,
  rows: number,
): Uint8ClampedArray {
  try {
    context.fillRect(0, 0, columns, rows);
    context.drawImage(bitmap, -left, -top);
    return context.getImageData(0, 0, columns, rows).data;
  } catch (cause) {
    throw (cause as Error).name === 'SecurityError' ? crossOrigin(cause) : outOfMemory(cause);
  }
}
