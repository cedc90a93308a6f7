import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { engineFolder } from '../scripts/build/engine.mjs';
import { entries } from '../scripts/build/entries.mjs';
import { root } from '../scripts/run.mjs';

const alias = [
  { find: /^guardbar$/, replacement: path.join(root, 'web/lib/node/index.ts') },
  { find: /^guardbar\/files$/, replacement: path.join(root, 'web/lib/node/files/index.ts') },
  ...entries.map(({ name, source }) => ({
    find: new RegExp(`^${name}$`),
    replacement: path.join(root, 'web/lib', source),
  })),
  { find: /^.*\/engine\/guardbar\.js$/, replacement: path.join(engineFolder, 'guardbar.js') },
];

// The limits only end a hang: no test depends on how fast the machine is.
const project = (name: string, timeout: number, globalSetup: string[] = []) => ({
  resolve: { alias },
  test: {
    name,
    root,
    include: [`tests/${name}/**/*.test.ts`],
    globalSetup,
    // Tests that drive a browser or a command change nothing in Node, so their files can share what they import.
    isolate: name === 'lib' || name === 'checkout',
    testTimeout: timeout,
    hookTimeout: timeout,
    server: { deps: { external: [engineFolder] } },
  },
});

export default defineConfig({
  root,
  test: {
    maxWorkers: 2,
    projects: [
      project('lib', 120_000),
      project('checkout', 120_000),
      project('browser', 120_000),
      project('package', 600_000, ['tests/package/support/install.ts']),
    ],
  },
});
