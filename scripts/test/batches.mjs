// clang-tidy spends nearly all of its time on the standard headers. Files that are joined into one pay for them once.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../run.mjs';

/** @typedef {{ file: string, text: string }} Source */
/** @typedef {Map<string, string>} Names Each name, and the file that declares it. */

export const INCLUDE_FOLDERS = ['src/include', 'src', 'tests/core'];

const UNNAMED_NAMESPACE = /^namespace \{$(.*?)^\} {2}\/\/ namespace$/gms;
/** The name in a declaration that starts in the first column: the first word before `(`, `=`, `{`, `[` or ` : `. */
const DECLARED_NAME =
  /^(?!template|static_assert|namespace)(?:\[\[.*?\]\] )?\w(?:.*?[ *&])??(\w+) ?(?:[(={[]|: )/gm;
const PLAIN_ENUM = /^enum (?!class).*?\};/gms;

/** @param {string} text */
function namesIn(text) {
  const enumerators = (text.match(PLAIN_ENUM) ?? []).flatMap((body) => body.match(/\bk[A-Z]\w*/g) ?? []);
  return [...Array.from(text.matchAll(DECLARED_NAME), ([, name]) => name), ...enumerators];
}

/**
 * The project's headers that a file includes, directly or not.
 * @param {string} file
 * @param {Set<string>} [found]
 */
function headersOf(file, found = new Set()) {
  for (const [, name] of readFileSync(file, 'utf8').matchAll(/^#include "(.*)"/gm)) {
    const places = [path.dirname(file), ...INCLUDE_FOLDERS].map((folder) => path.resolve(root, folder, name));
    const header = places.find((place) => existsSync(place));
    if (header && !found.has(header)) headersOf(header, found.add(header));
  }
  return found;
}

/**
 * The names that a file keeps to itself, and those that its headers declare.
 * @param {Source} source
 * @returns {Names}
 */
function namesOf({ file, text }) {
  // What one file uses would go on into the next, so all in a batch must use the same.
  const names = new Map([['Namespaces', String(text.match(/^using namespace .*/gm))]]);
  for (const header of [...headersOf(file)].sort()) {
    for (const name of namesIn(readFileSync(header, 'utf8'))) names.set(name, header);
  }
  for (const [, body] of text.matchAll(UNNAMED_NAMESPACE)) {
    for (const name of namesIn(body)) names.set(name, file);
  }
  return names;
}

/**
 * Two headers that declare a function of one name are taken to overload it.
 * @type {(name: string, file: string, other?: string) => boolean}
 */
function clashes(name, file, other) {
  if (other === undefined || other === file) return false;
  return /^k?[A-Z]/.test(name) || file.endsWith('.cpp') || other.endsWith('.cpp');
}

/**
 * Groups the files so that no name has two meanings in a group.
 * @param {string[]} files
 * @param {number} mostFiles
 * @returns {Source[][]}
 */
export function batchesOf(files, mostFiles) {
  /** @type {{ sources: Source[], names: Names }[]} */
  const batches = [];
  for (const file of files) {
    const source = { file, text: readFileSync(file, 'utf8') };
    const own = [...namesOf(source)];
    let batch = batches.find(
      ({ sources, names }) =>
        sources.length < mostFiles && !own.some(([name, from]) => clashes(name, from, names.get(name))),
    );
    if (!batch) {
      batch = { sources: [], names: new Map() };
      batches.push(batch);
    }
    batch.sources.push(source);
    for (const [name, from] of own) batch.names.set(name, from);
  }
  return batches.map(({ sources }) => sources);
}

/**
 * The file and line that a line of the joined texts came from. Lines count from 1.
 * @param {Source[]} sources
 * @param {number} line
 */
export function originOf(sources, line) {
  for (const { file, text } of sources) {
    const lines = text.split('\n').length;
    if (line <= lines) return `${file}:${line}`;
    line -= lines;
  }
  throw new RangeError('The line lies past the last file.');
}

/** @param {Source[]} sources */
export const joined = (sources) => sources.map(({ text }) => text).join('\n');
