// npm run build:engine [-- --out FOLDER]
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { buildEngine, committedEngine } from './build/engine.mjs';
import { main } from './run.mjs';

await main(() => {
  const { values } = parseArgs({ options: { out: { type: 'string', default: committedEngine } } });
  const out = path.resolve(values.out);
  buildEngine(out);
  const wasm = readFileSync(path.join(out, 'guardbar.wasm'));
  console.log(`guardbar.wasm: ${wasm.length} bytes, ${gzipSync(wasm, { level: 9 }).length} gzipped`);
});
