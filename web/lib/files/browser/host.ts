import { cameraError } from '../../camera/camera-errors.ts';
import { forWorker } from '../../camera/settings.ts';
import { openWorker, type WorkerScript } from '../../camera/worker-link.ts';
import { besideScript } from '../../installation.ts';
import { asBytes, invalidSource, isBlob, nameOf } from '../../still/source.ts';
import type { Host } from '../calls.ts';
import { inThread } from '../in-thread.ts';
import { Pool, reportCrash, type StartReader } from '../pool.ts';
import type { Addresses } from '../protocol.ts';
import type { OpenOptions } from '../types.ts';

/** A reader takes some 200 MB for a photo, and a tab has less to spend than a server. */
const MAX_DEFAULT_JOBS = 4;

const SCRIPT: WorkerScript = [
  'files-worker.js',
  () => new Worker(new URL('./files-worker.js', import.meta.url), { type: 'module' }),
];

/** `bundled` names the file in the form that Vite and webpack find. It throws in a bundle that is no module. */
function addressOf(file: string, bundled?: () => URL): string {
  let address: URL | undefined;
  try {
    address = bundled?.();
  } catch {}
  return (address ?? besideScript(file))?.href.replace('/.vite/deps/', '/guardbar/dist/lib/') ?? file;
}

function addressesFor({ libheifUrl }: OpenOptions): Addresses {
  return {
    pdfium: addressOf('pdfium.js', () => new URL('./pdfium.js', import.meta.url)),
    pdfiumWasm: addressOf('pdfium.wasm', () => new URL('./pdfium.wasm', import.meta.url)),
    resvgWasm: addressOf('resvg.wasm', () => new URL('./resvg.wasm', import.meta.url)),
    libheif: libheifUrl ? String(forWorker(libheifUrl)) : addressOf('libheif-bundle.mjs'),
  };
}

const startReader: StartReader = async (greeting, life) => {
  // A worker has no other way to get at a picture's pixels.
  const mayWork = 'OffscreenCanvas' in globalThis;
  const worker =
    mayWork && (await openWorker(SCRIPT, greeting, life.signal, (error) => reportCrash(life, error)));
  if (worker) return (request) => worker.ask(request, []);
  const { createBrowserReader } = await import('./reader.ts').catch((cause: unknown) => {
    throw cameraError('wasm-unreachable', cause);
  });
  return inThread(createBrowserReader(), greeting, life.signal);
};

export const host: Host = {
  pool: /* @__PURE__ */ new Pool(startReader),
  defaultJobs: () => Math.min(navigator.hardwareConcurrency || 1, MAX_DEFAULT_JOBS),
  locate: forWorker,
  itemOf(file, options) {
    const name = isBlob(file) ? nameOf(file) : 'The file';
    const pack = async () => {
      const bytes = asBytes(file) as Uint8Array<ArrayBuffer> | undefined;
      const content = isBlob(file) ? file : bytes && new Blob([bytes]);
      if (!content) throw invalidSource(file, 'files, Blobs or bytes. Fetch an address first', 'scanFiles');
      return { name, content, addresses: addressesFor(options) };
    };
    return { name, pack };
  },
};
