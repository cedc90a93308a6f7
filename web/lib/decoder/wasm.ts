import { wasmAddress } from '../../engine/guardbar.js';
import { GuardbarError } from '../errors.ts';
import { besideScript, ENGINE_ID, isModule, type WasmSource, withVersion } from '../installation.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** "\0asm", version 1: an empty module, and the start of every other. */
const HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
/** One function type that returns a SIMD vector. */
const SIMD_SECTION = [1, 5, 1, 96, 0, 1, 123];

/** The custom section in which the build names the engine. */
const STAMP_SECTION = 'guardbar';

/** By address. The default one is ''. */
const modules = new Map<string, Promise<WebAssembly.Module>>();

let loadSpare: (() => Promise<Bytes | undefined>) | undefined;

/** Names a copy of the wasm, for when the one beside the scripts is missing. */
export function keepSpareWasm(load: typeof loadSpare): void {
  loadSpare = load;
}

/** Fetches and compiles each address once. A failure is forgotten, so that the next call tries again. */
export async function loadWasm(source: WasmSource | undefined): Promise<WebAssembly.Module> {
  if (isModule(source)) {
    if (isCurrent(source)) return source;
    throw notOurWasm(source, OTHER_VERSION);
  }
  const address = String(source ?? '');
  let module = modules.get(address);
  if (!module) {
    module = address ? loadCurrent(address) : loadDefault();
    modules.set(address, module);
    module.catch(() => forgetWasm(address));
  }
  return module;
}

export function forgetWasm(source: WasmSource | undefined): void {
  modules.delete(String(source ?? ''));
}

export function notOurWasm(source: WasmSource | undefined, what: string, cause?: unknown): GuardbarError {
  const message = isModule(source)
    ? `The module given as wasmUrl is ${what}. Import it from guardbar/guardbar.wasm.`
    : `${source || defaultAddress()} answered with ${what}. Serve this version's guardbar.wasm there, or set wasmUrl to its address.`;
  return new GuardbarError('wasm-invalid', message, { cause });
}

function defaultAddress(): string | undefined {
  let address: string | undefined;
  try {
    address = wasmAddress().href;
  } catch {
    address = besideScript('guardbar.wasm')?.href; // The bundle has no `import.meta.url`.
  }
  // Before Vite 8, its dev server moves a package's scripts into a cache, and leaves the wasm behind.
  return address?.replace('/.vite/deps/', '/guardbar/dist/lib/');
}

async function loadDefault(): Promise<WebAssembly.Module> {
  try {
    const address = defaultAddress();
    if (address) return await loadCurrent(address);
    throw new GuardbarError(
      'wasm-unreachable',
      'This bundle has no import.meta.url, so guardbar.wasm cannot be found beside it. Set wasmUrl to its address, or on an edge runtime to the imported module.',
    );
  } catch (error) {
    const spare = await loadSpare?.();
    if (!spare) throw error;
    checkSupport();
    return compile(spare, 'The built-in copy');
  }
}

const OTHER_VERSION = 'another WebAssembly module, most likely that of another version of guardbar';

/** Another version's wasm may well start, and then take options and give results in another form. */
function isCurrent(module: WebAssembly.Module): boolean {
  const [stamp] = WebAssembly.Module.customSections(module, STAMP_SECTION);
  return !ENGINE_ID || String.fromCharCode(...new Uint8Array(stamp ?? new ArrayBuffer(0))) === ENGINE_ID;
}

async function loadCurrent(address: string): Promise<WebAssembly.Module> {
  checkSupport();
  const load = async (from: string) => compile(await download(from), from);
  const module = await load(address);
  if (isCurrent(module)) return module;
  // The browser or a CDN may have kept an old file. Neither has seen this address with it.
  const fresh = await load(withVersion(address, ENGINE_ID)).catch(() => module);
  if (isCurrent(fresh)) return fresh;
  throw notOurWasm(address, OTHER_VERSION);
}

function checkSupport(): void {
  if (!globalThis.WebAssembly?.validate(new Uint8Array([...HEADER, ...SIMD_SECTION]))) {
    throw new GuardbarError(
      'wasm-unsupported',
      'This browser has no WebAssembly SIMD. Use Chrome 108, Firefox 114, Safari 16.4 or later.',
    );
  }
}

/** Compiling from bytes, not from the response, works whatever MIME type the server sends. */
async function compile(bytes: Bytes, address: string): Promise<WebAssembly.Module> {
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
    "The content security policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src. On an edge runtime, set wasmUrl to the imported module.",
    { cause },
  );
}

async function download(address: string): Promise<Bytes> {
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
      `Could not load ${address} (${(cause as Error).message}). Serve node_modules/guardbar/dist/lib/guardbar.wasm there and let connect-src allow it, or set wasmUrl.`,
      { cause },
    );
  }
}
