import type { init, WrappedPdfiumModule } from '@embedpdf/pdfium';
import { outOfMemory } from '../../decoder/frame.ts';
import { loadedOnce, MAX_KEPT_HEAP_BYTES } from '../reader/document.ts';

export interface PdfiumLibrary {
  init: typeof init;
  module: WebAssembly.Module;
}

/** A few kilobytes of PDF can unpack into gigabytes. The largest picture that is drawn takes a third of this. */
const MAX_HEAP_BYTES = 768 << 20;
/** Room for the few numbers that a call returns through pointers. */
const SCRATCH_BYTES = 64;

const library = loadedOnce<PdfiumLibrary>();
let idle: Pdfium | undefined;

/** One instance of PDFium's wasm, which serves one document at a time. */
export class Pdfium {
  /** The C functions, under their own names. */
  api!: WrappedPdfiumModule;
  scratch = 0;
  #wasRefusedMemory = false;
  #isBroken = false;

  static async take(load: () => Promise<PdfiumLibrary>): Promise<Pdfium> {
    const rested = idle;
    idle = undefined;
    if (rested) return rested;
    const pdfium = new Pdfium();
    await pdfium.#start(await library(load));
    return pdfium;
  }

  async #start({ init, module }: PdfiumLibrary): Promise<void> {
    this.api = await new Promise((resolve, reject) => {
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        receive: (instance: WebAssembly.Instance) => void,
      ) => {
        this.#capHeap(imports.env ?? {});
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
        return {};
      };
      init({ instantiateWasm, locateFile: () => '', print() {}, printErr() {} }).then(resolve, reject);
    });
    this.api.PDFiumExt_Init();
    this.scratch = this.allocate(SCRATCH_BYTES);
  }

  #capHeap(imports: WebAssembly.ModuleImports): void {
    const grow = imports.emscripten_resize_heap as (bytes: number) => boolean;
    imports.emscripten_resize_heap = (bytes: number) => {
      const hasGrown = bytes >>> 0 <= MAX_HEAP_BYTES && grow(bytes);
      this.#wasRefusedMemory ||= !hasGrown;
      return hasGrown;
    };
  }

  /** Growth replaces the buffer, so fetch it again after any call that may allocate. */
  get heap(): Uint8Array {
    return (this.api.pdfium as unknown as { HEAPU8: Uint8Array }).HEAPU8;
  }

  get view(): DataView {
    return new DataView(this.heap.buffer);
  }

  allocate(bytes: number): number {
    const address = this.api.pdfium.wasmExports.malloc(bytes);
    if (!address) throw outOfMemory();
    return address;
  }

  free(address: number): void {
    this.api.pdfium.wasmExports.free(address);
  }

  /** All work on a document goes through here. Short of memory, PDFium either traps or leaves things undrawn. */
  guard<Result>(work: () => Result): Result {
    try {
      const result = work();
      if (!this.#wasRefusedMemory) return result;
    } catch (error) {
      this.#isBroken ||= (error as Error).name !== 'GuardbarError';
      if (!this.#wasRefusedMemory) throw error;
    }
    this.#isBroken = true;
    throw outOfMemory();
  }

  /** Frees things, unless the instance is past use and will be dropped whole. */
  tidy(work: () => void): void {
    if (!this.#isBroken) work();
  }

  giveBack(): void {
    if (!this.#isBroken && this.heap.length <= MAX_KEPT_HEAP_BYTES) idle = this;
  }
}
