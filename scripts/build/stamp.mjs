// Users copy and cache the wasm and the worker, so each is marked with what it was built from.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../run.mjs';

/** As in web/lib/decoder/wasm.ts. */
const SECTION_NAME = 'guardbar';
const CUSTOM_SECTION = 0;
const ID_LENGTH = 12;

/** @param {(string | Uint8Array)[]} contents */
function idOf(contents) {
  const hash = createHash('sha256');
  for (const content of contents) hash.update(content);
  return hash.digest('hex').slice(0, ID_LENGTH);
}

/**
 * The wasm with its id in a custom section, and the ids that the scripts must expect.
 * @param {Uint8Array} compiled
 */
export function stamp(compiled) {
  const engineId = idOf([compiled]);
  // Both lengths are under 128, and so take one byte.
  const section = [SECTION_NAME.length, ...Buffer.from(SECTION_NAME + engineId)];
  const wasm = Buffer.concat([compiled, Buffer.from([CUSTOM_SECTION, section.length, ...section])]);

  const library = path.join(root, 'web/lib');
  const sources = readdirSync(library, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .sort()
    .map((file) => readFileSync(path.join(library, file)));
  return { wasm, engineId, workerId: idOf([engineId, ...sources]) };
}
