import { checkOptions } from '../decoder/options.ts';
import type { Barcode, DecoderOptions, ScanSource } from '../decoder/types.ts';
import { bitmapOf, bitmapOfFile, isDrawable } from './bitmap.ts';
import { decodeStill, stillOfFrame } from './shared-engine.ts';
import { asBytes, classOf, invalidSource, isBlob, isFrame } from './source.ts';
import { stillOfBitmap } from './tiles.ts';

async function toBitmap(source: ScanSource): Promise<ImageBitmap> {
  if (isBlob(source)) return bitmapOfFile(source);
  const bytes = asBytes(source);
  if (bytes) return bitmapOfFile(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  if (!isDrawable(source)) {
    throw invalidSource(source, 'a file, an image, a canvas, a video or a frame. Fetch an address first');
  }
  if (classOf(source) === 'HTMLImageElement' && !(source as HTMLImageElement).complete) {
    // A failure to load is reported by `bitmapOf`.
    await (source as HTMLImageElement).decode().catch(() => {});
  }
  return bitmapOf(source);
}

/** Every code in one image, or `[]`. */
export async function scan(source: ScanSource, options: DecoderOptions = {}): Promise<Barcode[]> {
  const packed = checkOptions(options);
  if (isFrame(source)) return decodeStill(stillOfFrame(source), packed, options.wasmUrl);
  const bitmap = await toBitmap(source);
  try {
    return await decodeStill(stillOfBitmap(bitmap), packed, options.wasmUrl);
  } finally {
    bitmap.close();
  }
}
