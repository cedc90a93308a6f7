// Where the package's files are, and whether they belong together.

declare const BUILT_ENGINE_ID: string | undefined;
declare const BUILT_WORKER_ID: string | undefined;

/** Hashes of the wasm and of the scripts, which the build fills in. Empty where the sources run unbuilt. */
export const ENGINE_ID: string = typeof BUILT_ENGINE_ID === 'string' ? BUILT_ENGINE_ID : '';
export const WORKER_ID: string = typeof BUILT_WORKER_ID === 'string' ? BUILT_WORKER_ID : '';

/** A bundle that is no module has no `import.meta.url`, and learns its address only while it first runs. */
const scriptAddress: string | undefined =
  import.meta.url ||
  (globalThis.document?.currentScript as HTMLScriptElement | null)?.src ||
  globalThis.location?.href;

/** For a file that no bundler has moved. Spelled so that none takes it for a second asset. */
export function besideScript(file: string): URL | undefined {
  try {
    return new URL(file, scriptAddress);
  } catch {
    return undefined;
  }
}

/** An address for the same file, under which no cache holds another version of it. */
export function withVersion(address: string, id: string): string {
  return `${address}${address.includes('?') ? '&' : '?'}guardbar=${id}`;
}

/** An address, or the module itself for a runtime that forbids compiling one. */
export type WasmSource = string | URL | WebAssembly.Module;

export const isModule = (value: unknown): value is WebAssembly.Module =>
  Object.prototype.toString.call(value) === '[object WebAssembly.Module]';
