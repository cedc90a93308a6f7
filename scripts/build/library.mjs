import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { minify } from 'terser';
import { root } from '../run.mjs';
import { engineFolder } from './engine.mjs';
import { entries } from './entries.mjs';
import { buildFileLibraries, importScriptApart } from './file-libraries.mjs';
import { stamp } from './stamp.mjs';

const WORKERS = [
  { in: 'camera/worker.ts', out: 'worker' },
  { in: 'still/worker.ts', out: 'detector-worker' },
];

const NODE_PROGRAMS = [
  { in: 'node/cli.ts', out: 'cli' },
  { in: 'node/files/process.ts', out: 'files-process' },
];

const IMPORTERS_BY_ADDRESS = [
  { in: 'files/browser/worker.ts', out: 'files-worker' },
  { in: 'files/browser/import-script.ts', out: 'import-script' },
];

/** The scripts among which are all that a page loads before its first scan. */
const WORTH_MINIFYING = /^(worker|element|chunk-\w+)\.js$/;

/** Where a page may enter the library without passing through the scanner, by an import or a lazy one. */
const SIDE_DOORS =
  /[\\/]((detector|files)[\\/]index|(browser|files)[\\/]reader|still[\\/](scan|snapshot)|camera[\\/]frame-reader|decoder[\\/]inspect)\.ts$/;

/**
 * esbuild makes a chunk for each set of entries that share a module, which would cut the scanner into seven files.
 * As one it takes fewer requests and gzips better. A user's bundler still shakes out what goes unused.
 * @type {import('esbuild').Plugin}
 */
const scannerInOneChunk = {
  name: 'scanner-in-one-chunk',
  setup(builder) {
    builder.onLoad({ filter: SIDE_DOORS }, ({ path: file }) => ({
      contents: `${readFileSync(file, 'utf8')}import ${JSON.stringify(path.join(root, 'web/lib/camera/scanner.ts'))};\n`,
      loader: 'ts',
    }));
  },
};

/** @type {import('esbuild').Plugin} */
const builtElement = {
  name: 'built-element',
  setup(builder) {
    builder.onResolve({ filter: /^guardbar\/element$/ }, () => ({ path: './element.js', external: true }));
  },
};

/**
 * Emscripten's glue can fetch the wasm itself, but web/lib always hands it an instance. This marks that loader as
 * dead code, for the minifier to drop. Glue that is spelled otherwise keeps its loader, and works the same.
 * @param {string} glue
 */
function withoutLoader(glue) {
  return glue
    .replace(/(var ENVIRONMENT_IS_(?:WEB|WORKER)=)[^;,]+;/g, '$1false;')
    .replace('instantiateAsync().catch(readyPromiseReject);', '');
}

/**
 * Terser removes dead code that esbuild leaves, most of it in Emscripten's glue.
 * @param {string} file
 */
async function minifyFurther(file) {
  const { code, map } = await minify(readFileSync(file, 'utf8'), {
    module: true,
    ecma: 2020,
    compress: { passes: 2 },
    // A user's bundler needs them to shake out what goes unused.
    format: { preserve_annotations: true },
    sourceMap: { content: readFileSync(`${file}.map`, 'utf8'), url: `${path.basename(file)}.map` },
  });
  writeFileSync(file, String(code));
  writeFileSync(`${file}.map`, String(map));
}

/**
 * Bundles the package into one flat folder, so that every script finds the wasm and the worker beside it.
 * @param {string} out
 * @param {string} [engine] The folder of the compiled engine.
 */
export async function buildLibrary(out, engine = engineFolder) {
  const { wasm, engineId, workerId } = stamp(readFileSync(path.join(engine, 'guardbar.wasm')));
  /** @type {import('esbuild').Plugin} */
  const chosenEngine = {
    name: 'engine',
    setup(builder) {
      builder.onResolve({ filter: /\/engine\/guardbar\.js$/ }, () => ({
        path: path.join(engine, 'guardbar.js'),
        sideEffects: false,
      }));
      builder.onLoad({ filter: /[\\/]guardbar\.js$/ }, ({ path: file }) => ({
        contents: withoutLoader(readFileSync(file, 'utf8')),
      }));
    },
  };
  /** @type {import('esbuild').BuildOptions} */
  const common = {
    absWorkingDir: path.join(root, 'web/lib'),
    outdir: out,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // A page with no bundler loads these files as they are.
    minify: true,
    sourcemap: true,
    external: ['node:*', 'sharp'],
    define: {
      BUILT_ENGINE_ID: JSON.stringify(engineId),
      BUILT_WORKER_ID: JSON.stringify(workerId),
      BUILT_WASM_BASE64: JSON.stringify(wasm.toString('base64')),
    },
    logLevel: 'warning',
    plugins: [chosenEngine],
  };
  const entryPoints = [
    ...entries.map(({ source, file }) => ({ in: source, out: file })),
    { in: 'node/index.ts', out: 'node' },
    { in: 'node/files/index.ts', out: 'files-node' },
  ];

  rmSync(out, { recursive: true, force: true });
  await Promise.all([
    build({
      ...common,
      entryPoints,
      splitting: true,
      plugins: [chosenEngine, scannerInOneChunk, importScriptApart],
    }),
    // It takes the element from its own file, which would else be split up for every page.
    build({
      ...common,
      entryPoints: [{ in: 'react/index.ts', out: 'react' }],
      external: ['react'],
      banner: { js: "'use client';" },
      plugins: [builtElement],
    }),
    // Each worker is one file: it starts in one round trip, and Vite cannot split a worker by default.
    build({ ...common, entryPoints: WORKERS }),
    // Apart from the rest, or what it shares with them would be cut into more files for a page to fetch.
    build({ ...common, entryPoints: NODE_PROGRAMS, minify: false, sourcemap: false }),
    // These keep their white space, and with it the comments that tell a bundler to leave an import alone.
    build({
      ...common,
      entryPoints: IMPORTERS_BY_ADDRESS,
      minify: false,
      minifySyntax: true,
      minifyIdentifiers: true,
    }),
    buildFileLibraries(out),
  ]);
  for (const file of readdirSync(out).filter((name) => WORTH_MINIFYING.test(name))) {
    await minifyFurther(path.join(out, file));
  }
  writeFileSync(path.join(out, 'guardbar.wasm'), wasm);
  chmodSync(path.join(out, 'cli.js'), 0o755);
}
