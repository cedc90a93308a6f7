import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build, runnerImport } from 'vite';
import { root } from '../run.mjs';
import { entries } from './entries.mjs';
import { copySiteLibraries } from './file-libraries.mjs';

const site = path.join(root, 'web/site');

/** @param {string} page */
const pluginFile = (page) => path.join(site, page, 'vite-plugin.ts');

/**
 * @param {string} folder Under web/site. The pages' assets go into its counterpart under `out`.
 * @param {string[]} pages
 * @param {{ out: string, library: string, plugins?: import('vite').Plugin[] }} settings
 */
function buildPages(folder, pages, { out, library, plugins = [] }) {
  return build({
    configFile: false,
    root: path.join(site, folder),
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
      outDir: path.join(out, folder),
      emptyOutDir: false,
      target: 'es2022',
      // The pages' content security policy allows no data: addresses.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      rolldownOptions: {
        input: pages.map((page) => path.join(site, page, 'index.html')),
        checks: { bundlerTimings: false },
      },
    },
  });
}

/**
 * Builds every index.html under web/site against the built library, as any user's app would be.
 * A page that exports Vite plugin factories from a vite-plugin.ts is built apart, with all its assets in its own
 * folder: a service worker serves only the workers whose scripts are in its scope.
 * @param {string} out
 * @param {string} library The folder that `buildLibrary` filled.
 * @param {string} [only] One page's folder, such as "shop", or "." for the scanner page.
 */
export async function buildSite(out, library, only) {
  const pages = readdirSync(site, { recursive: true, encoding: 'utf8' })
    .filter((file) => path.basename(file) === 'index.html')
    .map((file) => path.dirname(file))
    .filter((page) => !only || page === only);
  if (pages.length === 0) throw new Error(`There is no page at web/site/${only ?? ''}.`);
  const apart = pages.filter((page) => existsSync(pluginFile(page)));
  const together = pages.filter((page) => !apart.includes(page));

  rmSync(out, { recursive: true, force: true });
  if (together.length > 0) await buildPages('.', together, { out, library });
  if (together.includes('.')) copySiteLibraries(path.join(out, 'libraries'), library);
  for (const page of apart) {
    const { module } = await runnerImport(pluginFile(page), { logLevel: 'warn' });
    const plugins = Object.values(/** @type {object} */ (module)).map((factory) => factory());
    await buildPages(page, [page], { out, library, plugins });
  }
}
