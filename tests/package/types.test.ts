import { expect, test } from 'vitest';
import { createApp, fixture, folder, tarball } from './support/apps.ts';
import { binary, sh } from './support/commands.ts';

test('publint has no complaint', async () => {
  expect(await sh(folder, [binary('publint'), 'run', tarball, '--strict', '--level', 'warning'])).toContain(
    'All good',
  );
});

test('the types resolve in Node and in bundlers', async () => {
  const args = [
    tarball,
    '--profile',
    'esm-only',
    '--exclude-entrypoints',
    'guardbar.wasm',
    '--no-definitely-typed',
  ];
  expect(await sh(folder, [binary('attw'), ...args])).toContain('guardbar/element');
});

test.each([
  ['nodenext', 'nodenext'],
  ['esnext', 'bundler'],
])('a strict program compiles with module %s', async (module, moduleResolution) => {
  // With neither the DOM's types nor Node's: the declarations must bring what they need.
  const compilerOptions = {
    module,
    moduleResolution,
    strict: true,
    noEmit: true,
    lib: ['es2022'],
    types: [],
  };
  const app = createApp(`typed-${module}`, {
    'main.ts': fixture('typed/main.ts'),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['main.ts'] }),
  });
  expect(await sh(app, [binary('tsc')])).toBe('');
});
