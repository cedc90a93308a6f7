// A reader's side of Node.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import path from 'node:path';
import { createDecoder } from '../../decoder/decoder.ts';
import { GuardbarError } from '../../errors.ts';
import type { PdfiumLibrary } from '../../files/pdf/pdfium.ts';
import type { Answer } from '../../files/protocol.ts';
import { type Document, type FileBytes, shrunk, wholePicture } from '../../files/reader/document.ts';
import type { Explain } from '../../files/reader/read-page.ts';
import { createReader } from '../../files/reader/reader.ts';
import type { ResvgLibrary } from '../../files/reader/svg.ts';
import { besideScript } from '../../installation.ts';
import { HEADER_BYTES, unsupportedImage } from '../../still/file-header.ts';
import { unreadRegions } from '../cli/explain.ts';
import { openImage, sharpReadsHeic, supportedType } from '../image-file.ts';
import { refusedPath } from '../paths.ts';

function bytesOfPath(file: string, name: string): FileBytes {
  const attempt = <Result>(act: () => Result): Result => {
    try {
      return act();
    } catch (cause) {
      throw refusedPath(name, cause);
    }
  };
  const descriptor = attempt(() => openSync(file, 'r'));
  const { size } = fstatSync(descriptor);
  const sliceNow = (start: number, end: number) => {
    const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(end, size) - start));
    return bytes.subarray(
      0,
      attempt(() => readSync(descriptor, bytes, 0, bytes.length, start)),
    );
  };
  return {
    name,
    size,
    sliceNow,
    slice: async (...range) => sliceNow(...range),
    close: () => closeSync(descriptor),
  };
}

function bytesInMemory(bytes: Uint8Array, name: string): FileBytes {
  const sliceNow = (start: number, end: number) => bytes.subarray(start, end);
  return { name, size: bytes.length, sliceNow, slice: async (...range) => sliceNow(...range), close() {} };
}

async function openWithSharp(file: FileBytes, declared: string | undefined): Promise<Document> {
  const { name } = file;
  if (declared === 'HEIC' && !(await sharpReadsHeic())) throw unsupportedImage(name, declared);
  const type = declared === 'HEIC' ? declared : supportedType(await file.slice(0, HEADER_BYTES), name);
  const { pageCount, damage, readPage } = await openImage({
    name,
    type,
    bytes: await file.slice(0, file.size),
  });
  // As in a browser, a lone picture that does not decode is a file that did not open.
  const only = pageCount === 1 && !damage ? await readPage(0) : undefined;
  async function page(index: number) {
    const image = only ?? (await readPage(index));
    return {
      width: image.frame.width,
      height: image.frame.height,
      look: async () => wholePicture(image),
      draw: async (maxPixels: number) => shrunk(await image.rgba(), maxPixels),
      close() {},
    };
  }
  return { pageCount, damage, page, close() {} };
}

/** Asked for in this way, the packages are invisible to a server's bundler, which would fail on one that is absent. */
function loadPackage<Exports>(script: string, wasm: string): [Exports, Uint8Array<ArrayBuffer>] {
  const from = besideScript('files-node.js') ?? path.resolve(process.argv[1] ?? 'index.js');
  const load = process.getBuiltinModule('node:module').createRequire(from);
  return [load(script), readFileSync(load.resolve(wasm))];
}

async function loadDependency<Exports>(
  name: string,
  wasm: string,
): Promise<Exports & { module: WebAssembly.Module }> {
  try {
    const [exports, bytes] = loadPackage<Exports>(name, `${name}/${wasm}`);
    return { ...exports, module: await WebAssembly.compile(bytes) };
  } catch (cause) {
    const advice = 'Install guardbar again, and leave it out of a server’s bundle.';
    throw new GuardbarError('wasm-unreachable', `Could not load the package ${name}. ${advice}`, { cause });
  }
}

const explain: Explain = async (frame, options) => {
  const decoder = await createDecoder(options);
  try {
    return unreadRegions(decoder.inspect(frame));
  } finally {
    decoder.dispose();
  }
};

export function createNodeReader(): Answer {
  return createReader(async ({ name, content }) => {
    const file =
      typeof content === 'string' ? bytesOfPath(content, name) : bytesInMemory(content as Uint8Array, name);
    return {
      file,
      openImage: (type) => openWithSharp(file, type),
      loadPdfium: () => loadDependency<PdfiumLibrary>('@embedpdf/pdfium', 'pdfium.wasm'),
      loadResvg: () => loadDependency<ResvgLibrary>('@resvg/resvg-wasm', 'index_bg.wasm'),
      async loadLibheif() {
        const base = 'libheif-js/libheif-wasm/libheif';
        const [create, wasmBinary] = loadPackage<(settings: object) => never>(`${base}.js`, `${base}.wasm`);
        return (settings) => create({ ...settings, wasmBinary });
      },
      libheifAdvice: 'Run "npm install libheif-js" where guardbar is installed.',
    };
  }, explain);
}
