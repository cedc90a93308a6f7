import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { root } from '../../../scripts/run.mjs';

export const STRICT_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** What `npm run build` made, or the folder that GUARDBAR_DIST names. */
const dist = path.resolve(root, process.env.GUARDBAR_DIST ?? 'dist');
export const siteFolder = path.join(dist, 'site');
export const libraryFolder = path.join(dist, 'lib');

/** @type {Record<string, string>} */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
};

/**
 * @typedef {{ body?: string | Uint8Array, status?: number, headers?: Record<string, string> }} Answer
 *
 * @typedef {object} ServeOptions
 * @property {Record<string, string | Uint8Array | Answer>} [routes] Answers by path, ahead of the files.
 * @property {Record<string, string>} [headers] For every answer. A header set to '' is left out.
 */

/**
 * Serves folders on 127.0.0.1 under the strict content security policy.
 * @param {string | Record<string, string>} folders One folder, or several by the path they appear under.
 * @param {ServeOptions} [options]
 */
export async function serve(folders, { routes = {}, headers = {} } = {}) {
  const mounts = Object.entries(typeof folders === 'string' ? { '/': folders } : folders);
  mounts.sort(([a], [b]) => b.length - a.length);
  /** @type {string[]} */
  const requests = [];

  /**
   * @param {string} address
   * @returns {Promise<Answer>}
   */
  async function fromFile(address) {
    const [prefix, folder] = mounts.find(([prefix]) => address.startsWith(prefix)) ?? [];
    const file = prefix && folder && path.join(folder, path.join('/', address.slice(prefix.length)));
    const body = file && (await readFile(file).catch(() => undefined));
    if (body) return { body };
    return { status: address === '/favicon.ico' ? 204 : 404 };
  }

  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    requests.push(pathname);
    const address = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
    const route = routes[pathname] ?? (await fromFile(address));
    const answer = typeof route === 'string' || route instanceof Uint8Array ? { body: route } : route;
    const all = {
      'content-type': TYPES[path.extname(address)] ?? 'application/octet-stream',
      'content-security-policy': STRICT_POLICY,
      'cache-control': 'no-store',
      ...headers,
      ...answer.headers,
    };
    response.writeHead(answer.status ?? 200, Object.fromEntries(Object.entries(all).filter(([, v]) => v)));
    response.end(answer.body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());

  return {
    /** With no slash at the end. */
    url: `http://127.0.0.1:${port}`,
    /** Every path asked for, in order. */
    requests,
    /** May be changed while the server runs. */
    routes,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
