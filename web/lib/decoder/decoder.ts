import { GuardbarError } from '../errors.ts';
import { allocated, type Engine, loadEngine } from './engine.ts';
import { checkOptions, checkRegion, packStreamOptions } from './options.ts';
import { toBarcodes } from './results.ts';
import { disposed, EngineStream } from './stream.ts';
import type { BarcodeStream, Decoder, DecoderOptions } from './types.ts';

/** A decoder with a wasm heap of its own, which `dispose` gives back. */
export async function createDecoder(options: DecoderOptions = {}): Promise<Decoder> {
  const packed = checkOptions(options);
  const region = checkRegion(options.region);
  // Imported here, so that a page with no bundler to shake it out does not load it just to scan.
  const [{ inspect }, loaded] = await Promise.all([import('./inspect.ts'), loadEngine(options.wasmUrl)]);
  let address = allocated(loaded.bindings.newDecoder(...packed));
  const streams = new Set<BarcodeStream>();
  let held: Engine | null = loaded;

  function live(): Engine {
    if (!held) throw disposed('decoder');
    return held;
  }

  /** A run that exhausts the heap leaves its buffers with the core's decoder, where they would starve the next. */
  function recovering<Result>(run: (engine: Engine) => Result): Result {
    const engine = live();
    address ||= allocated(engine.bindings.newDecoder(...packed));
    try {
      return run(engine);
    } catch (error) {
      if (error instanceof GuardbarError && error.code === 'out-of-memory') {
        engine.bindings.deleteDecoder(address);
        address = 0;
      }
      throw error;
    }
  }

  return {
    decode: (frame) =>
      recovering((engine) => toBarcodes(engine.bindings.decode(address, ...engine.upload(frame)))),
    inspect: (frame) => recovering((engine) => inspect(engine, address, frame)),
    stream(streamOptions = {}) {
      checkOptions(streamOptions);
      const stream: BarcodeStream = new EngineStream(live(), packed, packStreamOptions(streamOptions), () =>
        streams.delete(stream),
      );
      stream.region = streamOptions.region === undefined ? region : streamOptions.region;
      streams.add(stream);
      return stream;
    },
    dispose() {
      for (const stream of streams) stream.dispose();
      held = null;
    },
  };
}
