import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { root } from '../run.mjs';
import { engineFolder } from './engine.mjs';
import { entries } from './entries.mjs';
import { stamp } from './stamp.mjs';

/**
 * Bundles the package into one flat folder, so that every script finds the wasm and the worker beside it.
 * @param {string} out
 * @param {string} [engine] The folder of the compiled engine.
 */
export async function buildLibrary(out, engine = engineFolder) {
  const { wasm, engineId, workerId } = stamp(readFileSync(path.join(engine, 'guardbar.wasm')));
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
    plugins: [
      {
        name: 'engine',
        setup(builder) {
          builder.onResolve({ filter: /\/engine\/guardbar\.js$/ }, () => ({
            path: path.join(engine, 'guardbar.js'),
            sideEffects: false,
          }));
        },
      },
    ],
  };
  const entryPoints = [
    ...entries.map(({ source, file }) => ({ in: source, out: file })),
    { in: 'node/index.ts', out: 'node' },
  ];

  rmSync(out, { recursive: true, force: true });
  await Promise.all([
    build({ ...common, entryPoints, splitting: true }),
    // The worker is one file: it starts in one round trip, and Vite cannot split a worker by default.
    build({ ...common, entryPoints: [{ in: 'camera/worker.ts', out: 'worker' }] }),
    // Apart from the rest, or what it shares with them would be cut into more files for a page to fetch.
    build({ ...common, entryPoints: [{ in: 'node/cli.ts', out: 'cli' }], minify: false, sourcemap: false }),
  ]);
  writeFileSync(path.join(out, 'guardbar.wasm'), wasm);
  chmodSync(path.join(out, 'cli.js'), 0o755);
}
