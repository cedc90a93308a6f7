import type { Barcode, DecoderOptions, Frame } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';

/** A path or a `file:` URL works in Node only. */
export type FileSource = Blob | ArrayBuffer | Uint8Array | string | URL;

export interface OpenOptions extends Pick<DecoderOptions, 'wasmUrl'> {
  /** Stops the work at once, and rejects with its reason. */
  signal?: AbortSignal | undefined;
  /** For the PDFs that need one. */
  password?: string | undefined;
  /** In browsers: where libheif-js's `libheif-bundle.mjs` is served. Default: beside the package's scripts. */
  libheifUrl?: string | URL | undefined;
}

export interface ScanFilesOptions<File = FileSource> extends DecoderOptions, OpenOptions {
  /** How many pages are read at once. Default: the cores, and in a browser at most 4. */
  jobs?: number | undefined;
  /** Called after each page, and after each file. */
  onProgress?: ((progress: FilesProgress<File>) => void) | undefined;
}

export interface FilesProgress<File = FileSource> {
  filesDone: number;
  /** Undefined where the files come from an iterable that has no length. */
  fileCount: number | undefined;
  /** In all files together. */
  pagesDone: number;
  /** The file that has just got further, with its own pages. */
  file: File;
  filePagesDone: number;
  filePages: number;
}

/** Positions count from the top left of the page as it is shown: in points in a PDF, and else in pixels. */
export interface PageBarcode extends Barcode {
  /** From 1. */
  page: number;
}

export interface FileResult<File = FileSource> {
  /** The very item that was given. */
  file: File;
  /** How many pages it has: 1 for a picture, and 0 for a file that did not open. */
  pages: number;
  /** By page. With an `error`, those of the pages that could be read. */
  barcodes: PageBarcode[];
  error?: GuardbarError;
}

export interface DrawPageOptions extends OpenOptions {
  /** From 1. Default: 1. */
  page?: number | undefined;
  /** A larger picture is scaled down. Default: 16,777,216, which any canvas can hold. */
  maxPixels?: number | undefined;
}

/** Upright RGBA, which fits an `ImageData`. */
export interface PagePicture extends Frame {
  data: Uint8ClampedArray<ArrayBuffer>;
  /** A barcode's positions, times this, are pixels of the picture. */
  scale: number;
}
