import instantiate, { type Address, type Bindings } from '../../engine/guardbar.js';
import type { WasmSource } from '../installation.ts';
import { checkFrame, outOfMemory } from './frame.ts';
import type { Frame } from './types.ts';
import { blocked, forgetWasm, loadWasm, notOurWasm } from './wasm.ts';

/** RGBA crosses into the heap this many pixels at a time, which also keeps it in the processor's cache. */
const STRIP_PIXELS = 16_384;

/** One wasm instance. Its heap never shrinks: the way to free it is to let go of the engine. */
export class Engine {
  readonly bindings: Bindings;
  readonly #strip: Address;
  #gray: Address = 0;
  #capacity = 0;

  constructor(bindings: Bindings) {
    this.bindings = bindings;
    this.#strip = bindings.allocate(STRIP_PIXELS * 4);
  }

  /** Growth replaces the buffer, so fetch it again after any call that may allocate. */
  get heap(): ArrayBufferLike {
    return this.bindings.bytes(0, 0).buffer;
  }

  /** The address of room for this many gray pixels, which the next frame will overwrite. */
  reserve(pixels: number): Address {
    // Room left from a far larger image may be what the core needs, once memory has run short.
    if (pixels > this.#capacity || pixels < this.#capacity / 4) {
      this.bindings.release(this.#gray);
      this.#gray = this.bindings.allocate(pixels);
      this.#capacity = this.#gray ? pixels : 0;
    }
    return allocated(this.#gray);
  }

  writeRgba(rgba: Frame['data'], gray: Address): void {
    const strip = this.bindings.bytes(this.#strip, STRIP_PIXELS * 4);
    for (let start = 0; start < rgba.length; start += strip.length) {
      const part = rgba.subarray(start, start + strip.length);
      strip.set(part);
      this.bindings.rgbaToGray(this.#strip, gray + start / 4, part.length / 4);
    }
  }

  /** Checks the frame and puts it in the heap, as gray. */
  upload(frame: Frame): [gray: Address, width: number, height: number] {
    checkFrame(frame);
    const { data, width, height } = frame;
    const gray = this.reserve(width * height);
    if (data.length === width * height) this.bindings.bytes(gray, data.length).set(data);
    else this.writeRgba(data, gray);
    return [gray, width, height];
  }
}

export function allocated(address: Address): Address {
  if (!address) throw outOfMemory();
  return address;
}

export async function loadEngine(wasmUrl?: WasmSource): Promise<Engine> {
  const module = await loadWasm(wasmUrl);
  try {
    // The glue has no way to hear of a failure from its hook, so the hook rejects from outside.
    const bindings = await new Promise<Bindings>((resolve, reject) => {
      const hooks: Parameters<typeof instantiate>[0] & { locateFile(): string } = {
        instantiateWasm(imports, receive) {
          WebAssembly.instantiate(module, imports).then(receive).catch(reject);
          return {};
        },
        // Without this the glue works out an address, which throws in a bundle with no `import.meta.url`.
        locateFile: () => '',
      };
      instantiate(hooks).then(resolve, reject);
    });
    return new Engine(bindings);
  } catch (cause) {
    if (cause instanceof RangeError) throw outOfMemory(cause);
    // Safari applies the content security policy here, not when compiling.
    if (cause instanceof WebAssembly.CompileError || cause instanceof EvalError) throw blocked(cause);
    forgetWasm(wasmUrl);
    throw notOurWasm(wasmUrl, 'another WebAssembly module', cause);
  }
}
