// The last steps on the linked wasm, which change no result. Optimising again saves 1.3 KB of a page's download, and
// putting like functions side by side 4.4 KB. No option of the linker or of wasm-opt sets their order.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { run } from '../run.mjs';

const FEATURES = ['simd', 'nontrapping-float-to-int', 'sign-ext', 'bulk-memory'].map(
  (name) => `--enable-${name}`,
);
const OPTIMISE = ['--low-memory-unused', '--zero-filled-memory', '--traps-never-happen', '-Oz'];
/** Browsers ignore the alignment that a load or a store states, and gzip saves 0.5 KB when all state the same. */
const SAME_ALIGNMENT = '--dealign';
/** Turns text into bytes, and leaves the order of the functions as it is. */
const ASSEMBLE = ['--optimize-level=2', '--shrink-level=2', '--generate-stack-ir', '--optimize-stack-ir'];

const FUNCTION = /^ \(func .*?^ \)$/gms;

const HEADER_BYTES = 8;
const CODE_SECTION = 10;
/** Functions are alike when they share runs of this many bytes. */
const RUN_BYTES = 5;
/** gzip can point back this far to a run that it has seen. */
const WINDOW_BYTES = 32_768;
/** Pointing further back takes more bits: at this distance a shared run counts for half. */
const HALF_WORTH_BYTES = 8000;

/**
 * The bytes of each function.
 * @param {Buffer} wasm
 */
function bodiesOf(wasm) {
  let at = HEADER_BYTES;
  function readNumber() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= (wasm[at] & 0x7f) << shift;
      if (wasm[at++] < 0x80) return value;
    }
  }
  function readSized() {
    const size = readNumber();
    at += size;
    return wasm.subarray(at - size, at);
  }
  while (wasm[at++] !== CODE_SECTION) readSized();
  readNumber();
  return Array.from({ length: readNumber() }, readSized);
}

/**
 * For each function, the runs that it shares with another. A rare run says more about likeness, and weighs more.
 * @param {Buffer[]} bodies
 */
function sharedRunsOf(bodies) {
  /** @type {Map<number, { users: number, weight: number, seenAt: number }>} */
  const known = new Map();
  const runs = bodies.map((body) => {
    const starts = { length: Math.max(body.length - RUN_BYTES + 1, 0) };
    return [...new Set(Array.from(starts, (_, start) => body.readUIntLE(start, RUN_BYTES)))].map((bytes) => {
      const shared = known.get(bytes) ?? { users: 0, weight: 0, seenAt: -Infinity };
      known.set(bytes, shared);
      shared.weight = 1 / Math.sqrt(++shared.users);
      return shared;
    });
  });
  return runs.map((own) => own.filter(({ users }) => users > 1));
}

/**
 * An order that gzip packs well: next comes the function that is most like those just before it.
 * @param {Buffer[]} bodies
 */
function orderByLikeness(bodies) {
  const runs = sharedRunsOf(bodies);
  let position = 0;
  /** @param {number} index */
  function likeness(index) {
    let recent = 0;
    let all = Number.MIN_VALUE;
    for (const { weight, seenAt } of runs[index]) {
      const distance = position - seenAt;
      if (distance < WINDOW_BYTES) recent += weight / (1 + distance / HALF_WORTH_BYTES);
      all += weight;
    }
    return recent / all;
  }
  const left = [...bodies.keys()];
  return bodies.map(() => {
    const scores = left.map(likeness);
    const [next] = left.splice(scores.indexOf(Math.max(...scores)), 1);
    position += bodies[next].length;
    for (const shared of runs[next]) shared.seenAt = position;
    return next;
  });
}

/**
 * As text, functions call each other by name, and so can be moved.
 * @param {string} listing
 * @param {Buffer[]} bodies The same functions, as bytes.
 */
function withLikeFunctionsTogether(listing, bodies) {
  const functions = listing.match(FUNCTION) ?? [];
  if (functions.length !== bodies.length) throw new Error("wasm-opt's text has an unknown layout.");
  const ordered = orderByLikeness(bodies).map((index) => functions[index]);
  return listing.replace(FUNCTION, () => ordered.shift() ?? '');
}

/**
 * Optimises the wasm once more, since Emscripten's last steps leave slack, and then arranges it for gzip.
 * @param {string} from
 * @param {string} to
 */
export function shrink(from, to) {
  const binaryen = run('em-config', ['BINARYEN_ROOT'], { quiet: true }).split('\n')[0].trim();
  /** @param {string[]} args */
  const wasmOpt = (...args) =>
    run(path.join(binaryen, 'bin/wasm-opt'), [...FEATURES, ...args], { quiet: true });
  const text = `${from}.wat`;
  /** @param {string} listing */
  function assemble(listing) {
    writeFileSync(text, listing);
    wasmOpt(text, ...ASSEMBLE, '-o', to);
    return readFileSync(to);
  }

  wasmOpt(from, '--flatten', '--rereloop', ...OPTIMISE, '-Oz', SAME_ALIGNMENT, '--emit-text', '-o', text);
  const listing = readFileSync(text, 'utf8');
  assemble(withLikeFunctionsTogether(listing, bodiesOf(assemble(listing))));
  rmSync(text);
}
