import type { Address } from '../../engine/guardbar.js';
import { allocated, type Engine, loadEngine } from '../decoder/engine.ts';
import type { PackedOptions } from '../decoder/options.ts';
import { toBarcodes } from '../decoder/results.ts';
import type { Barcode, Frame } from '../decoder/types.ts';
import { isModule, type WasmSource } from '../installation.ts';
import { smoothedViews } from './dither.ts';
import { otherViewsOfFrame } from './other-views.ts';

/** Enough for a 4K frame. A larger heap is dropped after use; a new one costs about a millisecond. */
let maxKeptHeapBytes = 32 << 20;

/** For a worker that reads one large picture after another, and would spend its time on growing new heaps. */
export function keepHeapsUpTo(bytes: number): void {
  maxKeptHeapBytes = bytes;
}

export interface Still {
  /** Puts its gray pixels in the engine's heap. */
  upload(engine: Engine): [gray: Address, width: number, height: number];
  /** What to try when those give nothing. */
  otherViews(): Iterable<Frame> | Promise<Iterable<Frame>>;
  /** Its pixels, where they exist whole. */
  frame?: Frame;
}

export const stillOfFrame = (frame: Frame): Still => ({
  upload: (engine) => engine.upload(frame),
  otherViews: () => otherViewsOfFrame(frame),
  frame,
});

const engines = new Map<WasmSource, Promise<Engine>>();

/** Decodes on the engine that all calls of `scan` share. */
export async function decodeStill(
  still: Still,
  options: PackedOptions,
  wasmUrl?: WasmSource,
): Promise<Barcode[]> {
  const key = isModule(wasmUrl) ? wasmUrl : String(wasmUrl ?? '');
  const loading = engines.get(key) ?? loadEngine(wasmUrl);
  engines.set(key, loading);
  const forget = () => engines.get(key) === loading && engines.delete(key);

  const engine = await loading.catch((error: unknown) => {
    forget();
    throw error;
  });
  const decoder = allocated(engine.bindings.newDecoder(...options));
  const decode = (...gray: ReturnType<Still['upload']>) =>
    toBarcodes(engine.bindings.decode(decoder, ...gray));
  const decodeAny = (views: Iterable<Frame>): Barcode[] | undefined => {
    for (const view of views) {
      const barcodes = decode(...engine.upload(view));
      if (barcodes.length > 0) return barcodes;
    }
    return undefined;
  };
  try {
    const [gray, width, height] = still.upload(engine);
    const atOnce = decode(gray, width, height);
    if (atOnce.length > 0) return atOnce;
    const data = engine.bindings.bytes(gray, width * height);
    // Another call may use the engine during the wait, so the gray pixels are done with before it.
    return decodeAny(smoothedViews({ data, width, height })) ?? decodeAny(await still.otherViews()) ?? [];
  } finally {
    engine.bindings.deleteDecoder(decoder);
    if (engine.heap.byteLength > maxKeptHeapBytes) forget();
  }
}
