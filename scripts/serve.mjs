import { existsSync } from 'node:fs';
import path from 'node:path';
import { preview } from 'vite';

/** The strictest policy that the pages are promised to work under. */
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/**
 * Sends /shop to /shop/, as static hosts do, since the pages' links are relative.
 * @param {string} site
 * @returns {import('vite').Plugin}
 */
function folderRedirects(site) {
  return {
    name: 'folder-redirects',
    configurePreviewServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const [, folder, query = ''] = request.url?.match(/^\/([\w-]+)(\?.*)?$/) ?? [];
        if (!folder || !existsSync(path.join(site, folder, 'index.html'))) return next();
        response.writeHead(302, { location: `/${folder}/${query}` }).end();
      });
    },
  };
}

/**
 * Serves the built site on the first free port from `port` up, and returns its address.
 * @param {string} site
 * @param {string} host
 * @param {number} port
 */
export async function serveSite(site, host, port) {
  const server = await preview({
    configFile: false,
    root: path.dirname(site),
    appType: 'mpa',
    logLevel: 'warn',
    plugins: [folderRedirects(site)],
    build: { outDir: site },
    preview: { host, port, headers: { 'Content-Security-Policy': POLICY } },
  });
  const { local = [], network = [] } = server.resolvedUrls ?? {};
  return local[0] ?? network[0];
}

/**
 * A browser keeps a site's data under its address, port included, so on another port the till looks empty.
 * @param {string} address Where the site is served.
 * @param {number} wantedPort 0 asks for any.
 */
export function movedPortWarning(address, wantedPort) {
  const wanted = new URL(address);
  wanted.port = String(wantedPort);
  if (wantedPort === 0 || wanted.href === new URL(address).href) return undefined;
  return `Port ${wantedPort} is in use, so the site is on port ${new URL(address).port}.
The checkout's products and sales belong to ${wanted}checkout/ and will not show here. They are not lost.
If the till is already running, open that address. Otherwise stop the program on port ${wantedPort}, and start again.`;
}
