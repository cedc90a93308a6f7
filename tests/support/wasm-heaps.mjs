/** Watches the wasm instances made from now on, without keeping them alive. */
export function watchHeaps() {
  const original = WebAssembly.instantiate;
  /** @type {WeakRef<WebAssembly.Memory>[]} */
  const memories = [];
  Object.assign(WebAssembly, {
    /** @type {(module: WebAssembly.Module, imports: WebAssembly.Imports) => Promise<WebAssembly.Instance>} */
    instantiate: async (module, imports) => {
      const instance = await original(module, imports);
      for (const value of Object.values(instance.exports ?? {})) {
        if (value instanceof WebAssembly.Memory) memories.push(new WeakRef(value));
      }
      return instance;
    },
  });
  return {
    /** Each heap's bytes, oldest first; 0 once it has been collected. */
    sizes: () => memories.map((memory) => memory.deref()?.buffer.byteLength ?? 0),
    stop: () => Object.assign(WebAssembly, { instantiate: original }),
  };
}
