import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { EAN } from '../camera/fixture.ts';
import { libraryFolder, renderBarcode } from '../support/index.ts';
import { inline, useElementPages } from './fixture.ts';

const { open, server } = useElementPages({ frames: [renderBarcode({ text: EAN })] });

test('all that loads from guardbar/element to the first scan is at most 205 KB gzipped', async () => {
  const { eventually } = await open(inline());
  await eventually('heard.scan').toEqual([EAN]);

  const names = server.requests.filter((name) => name.startsWith('/lib/')).map((name) => path.basename(name));
  const read = (name: string) => readFileSync(path.join(libraryFolder, name));
  const sizes = names.map((name) => gzipSync(read(name), { level: 9 }).length);
  const listing = names.map((name, index) => `${name}: ${sizes[index]}`).join(', ');
  expect(names).toEqual(expect.arrayContaining(['element.js', 'worker.js', 'guardbar.wasm']));
  expect(
    sizes.reduce((sum, size) => sum + size),
    listing,
  ).toBeLessThanOrEqual(205_000);

  const sources: string[] = names
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => JSON.parse(String(read(`${name}.map`))).sources);
  expect(sources).toContainEqual(expect.stringMatching(/decoder\/stream\.ts$/));
  expect(sources.filter((source) => /inspect|still\/(?!source)/.test(source))).toEqual([]);
});
