import { allocated, type Engine, loadEngine } from './engine.ts';
import { checkOptions } from './options.ts';
import { toBarcodes } from './results.ts';
import { disposed, EngineStream } from './stream.ts';
import type { BarcodeStream, Decoder, DecoderOptions } from './types.ts';

/** A decoder with a wasm heap of its own, which `dispose` gives back. */
export async function createDecoder(options: DecoderOptions = {}): Promise<Decoder> {
  const packed = checkOptions(options);
  // Imported here, so that a page with no bundler to shake it out does not load it just to scan.
  const [{ inspect }, engine] = await Promise.all([import('./inspect.ts'), loadEngine(options.wasmUrl)]);
  const address = allocated(engine.bindings.newDecoder(...packed));
  const streams = new Set<BarcodeStream>();
  let held: Engine | null = engine;

  function live(): Engine {
    if (!held) throw disposed('decoder');
    return held;
  }

  return {
    decode: (frame) => toBarcodes(live().bindings.decode(address, ...live().upload(frame))),
    inspect: (frame) => inspect(live(), address, frame),
    stream(streamOptions = {}) {
      checkOptions(streamOptions);
      const stream: BarcodeStream = new EngineStream(live(), packed, streamOptions.repeatAfterMs, () =>
        streams.delete(stream),
      );
      streams.add(stream);
      return stream;
    },
    dispose() {
      for (const stream of streams) stream.dispose();
      held = null;
    },
  };
}
