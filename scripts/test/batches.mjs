// clang-tidy spends nearly all of its time on the standard headers. Files that are joined into one pay for them once.
import { readFileSync } from 'node:fs';

/** @typedef {{ file: string, text: string }} Source */

const UNNAMED_NAMESPACE = /^namespace \{$(.*?)^\} {2}\/\/ namespace$/gms;
/** The name in a declaration that starts in the first column: the first word before `(`, `=`, `{`, `[` or ` : `. */
const DECLARED_NAME = /^(?!template|static_assert)(?:\[\[.*?\]\] )?\w(?:.*?[ *&])??(\w+) ?(?:[(={[]|: )/gm;

/**
 * The names that a file keeps to itself, and which another file may therefore use for something else.
 * @param {string} text
 */
function privateNames(text) {
  return [...text.matchAll(UNNAMED_NAMESPACE)].flatMap(([, body]) =>
    [...body.matchAll(DECLARED_NAME)].map(([, name]) => name),
  );
}

/**
 * Groups the files so that no two of a group have a private name in common.
 * @param {string[]} files
 * @param {number} mostFiles
 * @returns {Source[][]}
 */
export function batchesOf(files, mostFiles) {
  /** @type {{ sources: Source[], names: Set<string> }[]} */
  const batches = [];
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    const own = privateNames(text);
    let batch = batches.find(
      ({ sources, names }) => sources.length < mostFiles && !own.some((name) => names.has(name)),
    );
    if (!batch) {
      batch = { sources: [], names: new Set() };
      batches.push(batch);
    }
    batch.sources.push({ file, text });
    for (const name of own) batch.names.add(name);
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
