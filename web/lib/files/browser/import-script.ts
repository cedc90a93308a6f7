/** Imports a module by its address. The build keeps the comments, without which a bundler would try to follow. */
export function importScript<Module>(address: string): Promise<Module> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ address);
}
