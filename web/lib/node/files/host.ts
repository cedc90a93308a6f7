import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import type { Host } from '../../files/calls.ts';
import { inThread } from '../../files/in-thread.ts';
import { Pool, type StartReader } from '../../files/pool.ts';
import { isModule } from '../../installation.ts';
import { checkHeader, unsupportedImage } from '../../still/file-header.ts';
import { asBytes, invalidSource, isBlob, nameOf } from '../../still/source.ts';
import { pathOf, readPath, refusedPath } from '../paths.ts';
import { startProcess } from './processes.ts';

/** Such as /dev/stdin, which is another file to each process. */
const OWN_FILES = /^\/(dev\/(stdin|fd\/)|proc\/self\/)/;

const startReader: StartReader = async (greeting, life) =>
  (await startProcess(greeting, life)) ??
  inThread((await import('./reader.ts')).createNodeReader(), greeting, life.signal);

/** A reader opens an ordinary file by itself. A pipe can be read only once, and only from here. */
async function contentOfPath(source: string | URL, name: string): Promise<string | Uint8Array> {
  const file = path.resolve(pathOf(source));
  if ((await stat(file)).isFile() && !OWN_FILES.test(file)) return file;
  return readPath(source, (header) => {
    if (!checkHeader(header, name)) throw unsupportedImage(name, undefined);
  });
}

async function contentOf(file: unknown, name: string): Promise<string | Uint8Array> {
  if (typeof file === 'string' || file instanceof URL) return contentOfPath(file, name);
  const bytes = isBlob(file) ? new Uint8Array(await file.arrayBuffer()) : asBytes(file);
  if (!bytes) throw invalidSource(file, "paths, Blobs or files' bytes", 'scanFiles');
  return bytes;
}

export const host: Host = {
  pool: new Pool(startReader),
  defaultJobs: availableParallelism,
  locate(wasmUrl) {
    if (!wasmUrl || isModule(wasmUrl)) return wasmUrl || undefined;
    return /^(file|https?|data):/.test(String(wasmUrl)) ? String(wasmUrl) : path.resolve(String(wasmUrl));
  },
  itemOf(file) {
    const isPath = typeof file === 'string' || file instanceof URL;
    const name = isPath ? String(file) : isBlob(file) ? nameOf(file) : 'The file';
    const refuse = (cause: unknown) => Promise.reject(refusedPath(name, cause));
    return { name, pack: async () => ({ name, content: await contentOf(file, name).catch(refuse) }) };
  },
};
