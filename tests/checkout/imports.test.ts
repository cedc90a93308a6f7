import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.mjs';

test('no module of the till imports itself by way of others, not even for a type', () => {
  const folder = path.join(root, 'web/site/checkout');
  const importsOf = (file: string) =>
    [...readFileSync(path.join(folder, file), 'utf8').matchAll(/from '(\.[^']*)\.js'/g)].map(([, name]) =>
      path.join(path.dirname(file), `${name}.ts`),
    );
  const done = new Set<string>();
  const cycles: string[] = [];
  function visit(file: string, trail: string[]): void {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const next of importsOf(file)) visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    if (file.endsWith('.ts')) visit(file, []);
  expect(done.size).toBeGreaterThan(100);
  expect(cycles).toEqual([]);
});
