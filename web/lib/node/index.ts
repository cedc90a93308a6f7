import { checkOptions } from '../decoder/options.ts';
import type { Barcode, DecoderOptions, ScanSource } from '../decoder/types.ts';
import { decodeStill } from '../still/shared-engine.ts';
import { isFrame } from '../still/source.ts';
import { readImageFile } from './image-file.ts';

export * from '../index.ts';

/** Stands in for the browser's `scan`, which needs a canvas. */
export async function scan(source: ScanSource, options: DecoderOptions = {}): Promise<Barcode[]> {
  const packed = checkOptions(options);
  const frame = isFrame(source) ? source : await readImageFile(source);
  return decodeStill((engine) => engine.upload(frame), packed, options.wasmUrl);
}
