import { GuardbarError } from '../errors.ts';

/** "\0asm", version 1: an empty module, and the start of every other. */
const HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
/** One function type that returns a SIMD vector. */
const SIMD_SECTION = [1, 5, 1, 96, 0, 1, 123];

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** Fetches and compiles each address once. A failure is forgotten, so that the next call tries again. */
export function loadWasm(address: string): Promise<WebAssembly.Module> {
  let module = modules.get(address);
  if (!module) {
    module = compile(address);
    modules.set(address, module);
    module.catch(() => forgetWasm(address));
  }
  return module;
}

export function forgetWasm(address: string): void {
  modules.delete(address);
}

export function notOurWasm(address: string, what: string, cause?: unknown): GuardbarError {
  return new GuardbarError(
    'wasm-invalid',
    `${address} answered with ${what}. Serve this version's guardbar.wasm there, or set wasmUrl to its address.`,
    { cause },
  );
}

async function compile(address: string): Promise<WebAssembly.Module> {
  if (!globalThis.WebAssembly?.validate(new Uint8Array([...HEADER, ...SIMD_SECTION]))) {
    throw new GuardbarError(
      'wasm-unsupported',
      'This browser has no WebAssembly SIMD. Use Chrome 91, Firefox 114, Safari 16.4 or later.',
    );
  }
  // Compiling from bytes, not from the response, works whatever MIME type the server sends.
  const bytes = await download(address);
  if (HEADER.some((byte, index) => byte !== bytes[index])) {
    const start = String.fromCharCode(...bytes.subarray(0, 64));
    throw notOurWasm(address, /^\s*</.test(start) ? 'a web page' : 'something that is not WebAssembly');
  }
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    // Browsers throw the same error for a policy as for damage, but a policy does not stop `validate`.
    throw WebAssembly.validate(bytes) ? blocked(cause) : notOurWasm(address, 'damaged WebAssembly', cause);
  }
}

export function blocked(cause: unknown): GuardbarError {
  return new GuardbarError(
    'wasm-blocked',
    "The content security policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src.",
    { cause },
  );
}

async function download(address: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    // Node cannot fetch a file. Asked for in this way, its module is invisible to bundlers.
    const files = globalThis.process?.getBuiltinModule?.('node:fs/promises');
    if (files && !/^(https?|data|blob):/.test(address)) {
      return await files.readFile(address.startsWith('file:') ? new URL(address) : address);
    }
    const response = await fetch(address);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw new GuardbarError(
      'wasm-unreachable',
      `Could not load ${address} (${(cause as Error).message}). Check that it is served and that connect-src allows it, or set wasmUrl.`,
      { cause },
    );
  }
}
