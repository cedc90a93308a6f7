// The libraries that `guardbar/files` loads when a file needs one. Node finds them as packages. A browser's worker
// cannot, so they are put beside the scripts.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { root } from '../run.mjs';

const NOTICES = 'third-party.txt';

/** @param {string} file */
const installed = (file) => path.join(root, 'node_modules', file);
/** @param {string} file */
const textOf = (file) => readFileSync(installed(file), 'utf8');
/** @param {string} name */
const titleOf = (name) => `${name} ${JSON.parse(textOf(`${name}/package.json`)).version}`;

/**
 * Leaves import-script.js a file of its own, so that it is not minified with the script that uses it.
 * @type {import('esbuild').Plugin}
 */
export const importScriptApart = {
  name: 'import-script-apart',
  setup(builder) {
    builder.onResolve({ filter: /\/import-script\.ts$/ }, () => ({
      path: './import-script.js',
      external: true,
    }));
  },
};

/** @param {string} out */
export async function buildFileLibraries(out) {
  await build({
    stdin: { contents: "export { init } from '@embedpdf/pdfium';", resolveDir: root },
    outfile: path.join(out, 'pdfium.js'),
    bundle: true,
    format: 'esm',
    minify: true,
    logLevel: 'warning',
  });
  copyFileSync(installed('@embedpdf/pdfium/dist/pdfium.wasm'), path.join(out, 'pdfium.wasm'));
  copyFileSync(installed('@resvg/resvg-wasm/index_bg.wasm'), path.join(out, 'resvg.wasm'));
  const notices = [
    `resvg.wasm, and the script that calls it, are ${titleOf('@resvg/resvg-wasm')}, under the Mozilla Public License 2.0
(https://mozilla.org/MPL/2.0/). Its source is at https://github.com/yisibl/resvg-js.`,
    `pdfium.js and pdfium.wasm are ${titleOf('@embedpdf/pdfium')}, under the two licences that follow.`,
    textOf('@embedpdf/pdfium/LICENSE'),
    textOf('@embedpdf/pdfium/LICENSE.pdfium'),
  ];
  writeFileSync(path.join(out, NOTICES), notices.join('\n\n'));
}

/**
 * libheif is LGPL, so the site has it unchanged, in a file of its own that can be replaced, and with its licence.
 * @param {string} out
 * @param {string} library The folder that `buildLibrary` filled.
 */
export function copySiteLibraries(out, library) {
  mkdirSync(out, { recursive: true });
  // Not every host knows that .mjs is JavaScript.
  copyFileSync(installed('libheif-js/libheif-wasm/libheif-bundle.mjs'), path.join(out, 'libheif.js'));
  const notices = [
    readFileSync(path.join(library, NOTICES), 'utf8'),
    `libheif.js is libheif-bundle.mjs of ${titleOf('libheif-js')}, unchanged, under the licence that follows. Its source
is at https://github.com/catdad-experiments/libheif-js, https://github.com/strukturag/libheif and
https://github.com/strukturag/libde265.`,
    textOf('libheif-js/libheif-wasm/LICENSE'),
  ];
  writeFileSync(path.join(out, NOTICES), notices.join('\n\n'));
}
