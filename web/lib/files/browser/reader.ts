// A reader's side of the browser.
import * as resvg from '@resvg/resvg-wasm';
import { GuardbarError } from '../../errors.ts';
import { bitmapOfFile } from '../../still/bitmap.ts';
import { unreadableFile } from '../../still/file-header.ts';
import { surveyTiff } from '../../still/tiff.ts';
import { createCanvas, stillOfBitmap } from '../../still/tiles.ts';
import type { PdfiumLibrary } from '../pdf/pdfium.ts';
import type { Addresses, Answer } from '../protocol.ts';
import { type Document, type FileBytes, type Page, wholePicture } from '../reader/document.ts';
import type { LibheifFactory } from '../reader/heic.ts';
import { createReader } from '../reader/reader.ts';
import { importScript } from './import-script.ts';

/** Workers have it, and pages do not. */
declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

function bytesOf(blob: Blob, name: string): FileBytes {
  const refuse = (cause: unknown): never => {
    throw unreadableFile(name, 'it was moved or changed, or is a folder', cause);
  };
  const reader = typeof FileReaderSync === 'undefined' ? undefined : new FileReaderSync();
  return {
    name,
    size: blob.size,
    slice: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer().catch(refuse)),
    sliceNow: reader && ((start, end) => new Uint8Array(reader.readAsArrayBuffer(blob.slice(start, end)))),
    close() {},
  };
}

function pageOf(bitmap: ImageBitmap): Page {
  const { width, height } = bitmap;
  return {
    width,
    height,
    look: async () => wholePicture(stillOfBitmap(bitmap)),
    async draw(maxPixels) {
      const scale = Math.min(1, Math.sqrt(maxPixels / (width * height)));
      const [across, down] = [Math.floor(width * scale) || 1, Math.floor(height * scale) || 1];
      const context = createCanvas(across, down);
      context.imageSmoothingQuality = 'high';
      context.drawImage(bitmap, 0, 0, across, down);
      return { data: context.getImageData(0, 0, across, down).data, width: across, height: down, scale };
    },
    close() {},
  };
}

async function openImage(blob: Blob, file: FileBytes, type: string | undefined): Promise<Document> {
  const bitmap = await bitmapOfFile(blob);
  // Safari decodes a TIFF, but only its first page.
  const hasMore = type === 'TIFF' && surveyTiff(await file.slice(0, file.size)).pageCount > 1;
  const message = `${file.name} is a TIFF of several pages, of which a browser reads only the first. Use a PDF.`;
  return {
    pageCount: 1,
    damage: hasMore ? new GuardbarError('unsupported-image', message) : undefined,
    page: async () => pageOf(bitmap),
    close: () => bitmap.close(),
  };
}

function missing(address: string, cause: unknown, file: string): never {
  const advice = `Serve node_modules/guardbar/dist/lib/${file} there, and let the content security policy allow it.`;
  throw new GuardbarError('wasm-unreachable', `Could not load ${address}. ${advice}`, { cause });
}

async function compile(address: string, file: string): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await (await fetch(address)).arrayBuffer());
  } catch (cause) {
    return missing(address, cause, file);
  }
}

export function createBrowserReader(): Answer {
  return createReader(async ({ name, content, addresses }) => {
    const { pdfium, pdfiumWasm, resvgWasm, libheif } = addresses as Addresses;
    const file = bytesOf(content as Blob, name);
    return {
      file,
      openImage: (type) => openImage(content as Blob, file, type),
      async loadPdfium() {
        const [{ init }, module] = await Promise.all([
          importScript<PdfiumLibrary>(pdfium).catch((cause) => missing(pdfium, cause, 'pdfium.js')),
          compile(pdfiumWasm, 'pdfium.wasm'),
        ]);
        return { init, module };
      },
      loadResvg: async () => ({ ...resvg, module: await compile(resvgWasm, 'resvg.wasm') }),
      loadLibheif: async () => (await importScript<{ default: LibheifFactory }>(libheif)).default,
      libheifAdvice: `Run "npm install libheif-js", and set libheifUrl to the address of its libheif-wasm/libheif-bundle.mjs. It did not load from ${libheif}.`,
    };
  });
}
