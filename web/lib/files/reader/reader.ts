import { loadWasm } from '../../decoder/wasm.ts';
import { GuardbarError } from '../../errors.ts';
import { checkHeader, HEADER_BYTES } from '../../still/file-header.ts';
import { openPdf } from '../pdf/document.ts';
import type { PdfiumLibrary } from '../pdf/pdfium.ts';
import type { Answer, Greeting, Opened, OpenRequest, Parcel } from '../protocol.ts';
import { checkPageCount, type Document, type FileBytes, type Page } from './document.ts';
import { type LibheifFactory, openHeic } from './heic.ts';
import { type Explain, readPage } from './read-page.ts';
import { openSvg, type ResvgLibrary } from './svg.ts';

/** PDFium's wasm counts a file's bytes in 32 bits, and Node reads no more at once. */
const MAX_FILE_BYTES = 2 ** 31 - 1;

/** A reader's side of a platform, for one file. */
export interface Platform {
  file: FileBytes;
  /** By the platform's own decoders. */
  openImage(type: string | undefined): Promise<Document>;
  loadPdfium(): Promise<PdfiumLibrary>;
  loadResvg(): Promise<ResvgLibrary>;
  loadLibheif(): Promise<LibheifFactory>;
  /** How to get it, when that fails. */
  libheifAdvice: string;
}

async function openDocument(platform: Platform, password: string | undefined): Promise<Document> {
  const { file } = platform;
  const type = checkHeader(await file.slice(0, HEADER_BYTES), file.name);
  if (type && type !== 'video' && file.size > MAX_FILE_BYTES) {
    throw new GuardbarError(
      'image-too-large',
      `${file.name} is over the limit of 2 GB for a file: split it.`,
    );
  }
  if (type === 'PDF') return openPdf(file, password, platform.loadPdfium);
  if (type === 'SVG') return openSvg(file, platform.loadResvg);
  if (type !== 'HEIC') return platform.openImage(type);
  return platform.openImage(type).catch((error: GuardbarError) => {
    if (error.code !== 'unsupported-image') throw error;
    return openHeic(file, platform.loadLibheif, platform.libheifAdvice);
  });
}

/** Answers the requests of protocol.ts, one at a time. */
export function createReader(platformFor: (parcel: Parcel) => Promise<Platform>, explain?: Explain): Answer {
  let wasmUrl: Greeting['wasmUrl'];
  let file: FileBytes | undefined;
  let document: Document | undefined;

  function close(): null {
    document?.close();
    file?.close();
    file = document = undefined;
    return null;
  }

  async function open(request: OpenRequest): Promise<Opened> {
    close();
    try {
      const platform = await platformFor(request);
      file = platform.file;
      document = await openDocument(platform, request.password);
      const { pageCount, damage } = document;
      checkPageCount(pageCount, request.name);
      return { pageCount, damage: damage && { code: damage.code, message: damage.message } };
    } catch (error) {
      close();
      throw error;
    }
  }

  async function withPage<Result>(index: number, use: (page: Page) => Promise<Result>): Promise<Result> {
    const page = await (document as Document).page(index);
    try {
      return await use(page);
    } finally {
      page.close();
    }
  }

  return async (request) => {
    if (!('kind' in request)) {
      ({ wasmUrl } = request);
      return loadWasm(wasmUrl).then(() => null);
    }
    if (request.kind === 'open') return open(request);
    if (request.kind === 'close') return close();
    if (request.kind === 'draw') return withPage(request.index, (page) => page.draw(request.maxPixels));
    return withPage(request.index, (page) => readPage(page, request, wasmUrl, explain));
  };
}
