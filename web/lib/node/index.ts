import { checkOptions } from '../decoder/options.ts';
import type { Barcode, DecoderOptions, Frame, ScanSource } from '../decoder/types.ts';
import { keepSpareWasm } from '../decoder/wasm.ts';
import { decodeStill, stillOfFrame } from '../still/shared-engine.ts';
import { isFrame } from '../still/source.ts';
import { openImageFile } from './image-file.ts';

export * from '../index.ts';

// A server's bundler moves the scripts away from the wasm, but takes along whatever they import.
keepSpareWasm(async () => (await import('./spare-wasm.ts')).spareWasm());

/** Stands in for the browser's `scan`, which needs a canvas. */
export async function scan(source: ScanSource, options: DecoderOptions = {}): Promise<Barcode[]> {
  const packed = checkOptions(options);
  const decode = (frame: Frame) => decodeStill(stillOfFrame(frame), packed, options.wasmUrl);
  if (isFrame(source)) return decode(source);

  const page = await (await openImageFile(source)).readPage(0);
  const atOnce = await decode(page.frame);
  if (atOnce.length > 0) return atOnce;
  for (const view of await page.otherViews()) {
    const barcodes = await decode(view);
    if (barcodes.length > 0) return barcodes;
  }
  return [];
}
