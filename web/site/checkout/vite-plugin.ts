import { createHash } from 'node:crypto';
import path from 'node:path';
import { build } from 'esbuild';
import sharp from 'sharp';
import type { Plugin } from 'vite';

const ICON_SIZES = [192, 512];
const iconFile = (size: number): string => `icon-${size}.png`;

const MANIFEST = {
  name: 'guardbar Checkout',
  short_name: 'Checkout',
  description: "A small shop's till from a laptop, its webcam and an Excel price list.",
  start_url: './',
  scope: './',
  display: 'standalone',
  background_color: '#f7f6f3',
  theme_color: '#0a6b53',
  icons: ICON_SIZES.map((size) => ({ src: iconFile(size), sizes: `${size}x${size}`, type: 'image/png' })),
};

/** The manifest and icons that let a browser install the page. */
export function installable(): Plugin {
  let root: string;
  return {
    name: 'checkout-installable',
    configResolved(config) {
      root = config.root;
    },
    transformIndexHtml: () => [
      { tag: 'link', attrs: { rel: 'manifest', href: './manifest.webmanifest' }, injectTo: 'head' },
      { tag: 'link', attrs: { rel: 'apple-touch-icon', href: `./${iconFile(192)}` }, injectTo: 'head' },
    ],
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'manifest.webmanifest', source: JSON.stringify(MANIFEST) });
      for (const size of ICON_SIZES) {
        const source = await sharp(path.join(root, '../shared/favicon.svg')).resize(size).png().toBuffer();
        this.emitFile({ type: 'asset', fileName: iconFile(size), source });
      }
    },
  };
}

/** Builds the service worker last, when it can be told every other file. */
export function offline(): Plugin {
  let root: string;
  return {
    name: 'checkout-offline',
    configResolved(config) {
      root = config.root;
    },
    async writeBundle({ dir = '' }, bundle) {
      const hash = createHash('sha256');
      const names = Object.keys(bundle).sort();
      for (const name of names) {
        const file = bundle[name];
        if (file) hash.update(name).update(file.type === 'chunk' ? file.code : file.source);
      }
      // Many hosts redirect index.html to its folder, and a browser will not open a page from a stored redirect.
      const files = names.map((name) => (name === 'index.html' ? './' : name));
      await build({
        entryPoints: [path.join(root, 'offline/service-worker.ts')],
        outdir: dir,
        format: 'iife',
        define: { RELEASE: JSON.stringify({ files, hash: hash.digest('hex').slice(0, 16) }) },
      });
    },
  };
}

/** See export/zip-in-place.ts. */
export function zipWithoutBlobWorkers(): Plugin {
  return {
    name: 'checkout-zip',
    config: ({ root = '' }) => ({
      resolve: {
        alias: [
          {
            find: /^\.\.\/zip\/zipToArrayBuffer\.js$/,
            replacement: path.join(root, 'export/zip-in-place.ts'),
          },
        ],
      },
    }),
  };
}
