import { checkSize, outOfMemory } from '../decoder/frame.ts';
import { otherViews, type Tile } from './other-views.ts';
import type { Still } from './shared-engine.ts';
import { crossOrigin } from './source.ts';

/** Safari on iOS refuses a canvas of over 16 megapixels, and Firefox a side of over 32,767. */
const TILE_WIDTH = 8192;
const TILE_PIXELS = 1 << 22;

/** Reads the bitmap through a small canvas, tile by tile, so that a large one's RGBA never exists whole. */
export function stillOfBitmap(bitmap: ImageBitmap): Still {
  const { width, height } = bitmap;
  checkSize(width, height);
  /** Kept where one tile holds the picture, since reading a canvas costs more than decoding. */
  let whole: Tile | undefined;
  return {
    upload(engine) {
      const gray = engine.reserve(width * height);
      for (const tile of tilesOf(bitmap)) {
        if (tile.width === width && tile.height === height) whole = tile;
        // A tile of the full width is one run of pixels; a narrower one is a run for each row.
        const run = (tile.width === width ? tile.height : 1) * tile.width * 4;
        for (let row = 0; row * run < tile.data.length; row++) {
          const to = gray + (tile.top + row) * width + tile.left;
          engine.writeRgba(tile.data.subarray(row * run, (row + 1) * run), to);
        }
      }
      return [gray, width, height];
    },
    otherViews: () => otherViews(width, height, () => (whole ? [whole] : tilesOf(bitmap))),
  };
}

function* tilesOf(bitmap: ImageBitmap): Iterable<Tile> {
  const tileWidth = Math.min(bitmap.width, TILE_WIDTH);
  const tileHeight = Math.min(bitmap.height, TILE_WIDTH, Math.floor(TILE_PIXELS / tileWidth));
  const context = createCanvas(tileWidth, tileHeight);
  for (let top = 0; top < bitmap.height; top += tileHeight) {
    for (let left = 0; left < bitmap.width; left += tileWidth) {
      const width = Math.min(tileWidth, bitmap.width - left);
      const height = Math.min(tileHeight, bitmap.height - top);
      const place = { left, top, width, height };
      yield { ...place, data: readTile(context, bitmap, place) };
    }
  }
}

type Context = OffscreenCanvasRenderingContext2D;

export function createCanvas(width: number, height: number): Context {
  // WebKitGTK has no OffscreenCanvas in some builds.
  const canvas = globalThis.OffscreenCanvas
    ? new OffscreenCanvas(width, height)
    : (Object.assign(document.createElement('canvas'), { width, height }) as unknown as OffscreenCanvas);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw outOfMemory();
  return context;
}

function readTile(
  context: Context,
  bitmap: ImageBitmap,
  { left, top, width, height }: Omit<Tile, 'data'>,
): Uint8ClampedArray {
  try {
    context.clearRect(0, 0, width, height);
    context.drawImage(bitmap, -left, -top);
    return context.getImageData(0, 0, width, height).data;
  } catch (cause) {
    throw (cause as Error).name === 'SecurityError' ? crossOrigin(cause) : outOfMemory(cause);
  }
}
