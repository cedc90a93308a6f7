// Appended to the glue. Bundlers recognise this exact form, and copy the file.
export const wasmAddress = () => new URL('./guardbar.wasm', import.meta.url);
