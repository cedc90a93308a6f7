import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { entries } from '../../scripts/build/entries.mjs';
import { createApp, folder, installed, nodeOnly, photo, repository, TEXT } from './support/apps.ts';
import { NPM_INSTALL, runModule, sh } from './support/commands.ts';

async function expectToScan(app: string) {
  writeFileSync(path.join(app, 'photo.png'), photo);
  const program = "import { scan } from 'guardbar'; console.log((await scan('photo.png'))[0].rawValue);";
  expect(await runModule(app, program, nodeOnly)).toBe(`${TEXT}\n`);
  expect(await sh(app, ['npx', '--no', 'guardbar', 'photo.png'], nodeOnly)).toBe(
    `photo.png\tean_13\t${TEXT}\n`,
  );
}

test('scans when installed from the tarball, with Node alone', async () => {
  await expectToScan(createApp('from-tarball', {}));
});

test('scans when installed from a git address, with Node alone', async () => {
  const app = path.join(folder, 'from-git');
  mkdirSync(app);
  writeFileSync(path.join(app, 'package.json'), '{ "private": true }');
  await sh(app, [...NPM_INSTALL, `git+${pathToFileURL(repository)}`], nodeOnly);
  await expectToScan(app);
});

test('can be required from CommonJS', async () => {
  const app = createApp('commonjs', {
    'photo.png': photo,
    'main.cjs': "require('guardbar').scan('photo.png').then(([code]) => console.log(code.rawValue));",
  });
  expect(await sh(app, ['node', 'main.cjs'])).toBe(`${TEXT}\n`);
});

test('every entry imports on a server, and loads no wasm and no native module', async () => {
  const program = `
    const loaded = [];
    process.dlopen = (_, file) => loaded.push(file);
    for (const name of ['compile', 'instantiate']) WebAssembly[name] = () => loaded.push(name);
    const exported = {};
    for (const name of ${JSON.stringify(entries.map(({ name }) => name))}) {
      exported[name] = Object.keys(await import(name));
    }
    process.on('exit', () => console.log(JSON.stringify({ loaded, exported })));`;
  const { loaded, exported } = JSON.parse(await runModule(installed, program));
  expect(loaded).toEqual([]);
  expect(exported).toMatchObject({
    guardbar: ['GuardbarError', 'Scanner', 'createDecoder', 'scan'],
    'guardbar/element': ['GuardbarScannerElement'],
    'guardbar/detector': ['BarcodeDetector'],
  });
});

test('the entries share one GuardbarError', async () => {
  const program = `
    import { GuardbarError } from 'guardbar';
    import { parseGs1 } from 'guardbar/gs1';
    try { parseGs1('(01)1'); } catch (error) { console.log(error instanceof GuardbarError); }`;
  expect(await runModule(installed, program)).toBe('true\n');
});

test('the tarball holds the build, the licence and the README, and no more', () => {
  const unpacked = path.join(installed, 'node_modules/guardbar');
  expect(readdirSync(unpacked).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  expect(readdirSync(path.join(unpacked, 'dist')).sort()).toEqual(['lib', 'types']);
});
