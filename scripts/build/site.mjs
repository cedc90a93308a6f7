import { readdirSync } from 'node:fs';
import path from 'node:path';
import { build, runnerImport } from 'vite';
import { root } from '../run.mjs';
import { entries } from './entries.mjs';

const site = path.join(root, 'web/site');

/**
 * Builds every index.html under web/site against the built library, as any user's app would be.
 * A page that needs a build step of its own exports Vite plugin factories from a vite-plugin.ts.
 * @param {string} out
 * @param {string} library The folder that `buildLibrary` filled.
 * @param {string} [only] One page's folder, such as "shop", or "." for the scanner page.
 */
export async function buildSite(out, library, only) {
  const files = readdirSync(site, { recursive: true, encoding: 'utf8' });
  /** @param {string} name */
  const named = (name) => files.filter((file) => path.basename(file) === name);
  const pages = named('index.html').filter((file) => !only || path.dirname(file) === only);
  if (pages.length === 0) throw new Error(`There is no page at web/site/${only ?? ''}.`);

  /** @type {import('vite').Plugin[]} */
  const plugins = [];
  for (const file of named('vite-plugin.ts').filter((file) => !only || file.startsWith(only + path.sep))) {
    const { module } = await runnerImport(path.join(site, file), { logLevel: 'warn' });
    for (const factory of Object.values(/** @type {object} */ (module))) plugins.push(factory());
  }

  await build({
    configFile: false,
    root: site,
    base: './',
    logLevel: 'warn',
    plugins,
    resolve: {
      alias: entries.map(({ name, file }) => ({
        find: new RegExp(`^${name}$`),
        replacement: path.join(library, `${file}.js`),
      })),
    },
    worker: { format: 'es' },
    build: {
      outDir: out,
      emptyOutDir: true,
      target: 'es2022',
      // The pages' content security policy allows no data: addresses.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      rolldownOptions: { input: pages.map((file) => path.join(site, file)) },
    },
  });
}
