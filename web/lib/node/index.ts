import { checkOptions } from '../decoder/options.ts';
import type { Barcode, DecoderOptions, ScanSource } from '../decoder/types.ts';
import { keepSpareWasm } from '../decoder/wasm.ts';
import { decodeStill, stillOfFrame } from '../still/shared-engine.ts';
import { isFrame } from '../still/source.ts';
import { Turns } from '../still/turns.ts';
import { openImageFile } from './image-file.ts';

export * from '../index.ts';

// A server's bundler moves the scripts away from the wasm, but takes along whatever they import.
keepSpareWasm(async () => (await import('./spare-wasm.ts')).spareWasm());

/** sharp unpacks files on other threads, so a few keep this one busy. More would only hold memory. */
const FILES_AT_ONCE = 3;
const turns = new Turns();

/** Stands in for the browser's `scan`, which needs a canvas. */
export async function scan(source: ScanSource, options: DecoderOptions = {}): Promise<Barcode[]> {
  const packed = checkOptions(options);
  if (isFrame(source)) return decodeStill(stillOfFrame(source), packed, options.wasmUrl);
  return turns.run(FILES_AT_ONCE, async () => {
    const { damage, readPage } = await openImageFile(source);
    if (damage) throw damage;
    return decodeStill(await readPage(0), packed, options.wasmUrl);
  });
}
