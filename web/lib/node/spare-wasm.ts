declare const BUILT_WASM_BASE64: string | undefined;

/** The wasm, which the build writes into this script. Nothing where the sources run unbuilt. */
export function spareWasm(): Uint8Array<ArrayBuffer> | undefined {
  const text = typeof BUILT_WASM_BASE64 === 'undefined' ? '' : BUILT_WASM_BASE64;
  return text ? Buffer.from(text, 'base64') : undefined;
}
