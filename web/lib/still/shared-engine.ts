import type { Address } from '../../engine/guardbar.js';
import { allocated, type Engine, loadEngine } from '../decoder/engine.ts';
import type { PackedOptions } from '../decoder/options.ts';
import { toBarcodes } from '../decoder/results.ts';
import type { Barcode } from '../decoder/types.ts';

/** Enough for a 4K frame. A larger heap is dropped after use; a new one costs about a millisecond. */
const MAX_KEPT_HEAP_BYTES = 32 << 20;

/** Puts an image's gray pixels in the engine's heap. */
export type Upload = (engine: Engine) => [gray: Address, width: number, height: number];

const engines = new Map<string, Promise<Engine>>();

/** Decodes on the engine that all calls of `scan` share. */
export async function decodeStill(
  upload: Upload,
  options: PackedOptions,
  wasmUrl?: string | URL,
): Promise<Barcode[]> {
  const key = String(wasmUrl ?? '');
  const loading = engines.get(key) ?? loadEngine(wasmUrl);
  engines.set(key, loading);
  const forget = () => engines.get(key) === loading && engines.delete(key);

  const engine = await loading.catch((error: unknown) => {
    forget();
    throw error;
  });
  const decoder = allocated(engine.bindings.newDecoder(...options));
  try {
    return toBarcodes(engine.bindings.decode(decoder, ...upload(engine)));
  } finally {
    engine.bindings.deleteDecoder(decoder);
    if (engine.heap.byteLength > MAX_KEPT_HEAP_BYTES) forget();
  }
}
