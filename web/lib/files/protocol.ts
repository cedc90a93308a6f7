// What the caller's thread and a reader say to each other. A reader has one file open at a time, and each
// request gets one answer. All of it is plain data, since the reader is a worker or another process.
import type { PackedOptions } from '../decoder/options.ts';
import type { Barcode, BarcodeFormat, Box, Quad } from '../decoder/types.ts';
import type { GuardbarErrorCode } from '../errors.ts';
import type { PagePicture } from './types.ts';

/** The first request, which loads the decoder. */
export interface Greeting {
  wasmUrl: string | WebAssembly.Module | undefined;
}

/** Where a browser finds the libraries. Node finds them as packages. */
export type Addresses = Record<'pdfium' | 'pdfiumWasm' | 'resvgWasm' | 'libheif', string>;

export interface Parcel {
  /** For messages. */
  name: string;
  /** A Blob in a browser. In Node, an absolute path or the bytes. */
  content: Blob | string | Uint8Array;
  addresses?: Addresses;
}

export interface OpenRequest extends Parcel {
  kind: 'open';
  password: string | undefined;
}

export interface Opened {
  pageCount: number;
  /** Of a file that is cut short, and still has pages to read. */
  damage?: { code: GuardbarErrorCode; message: string } | undefined;
}

export interface ReadRequest {
  kind: 'read';
  /** From 0. */
  index: number;
  /** Without the region, which is of the page and not of each picture that is made of it. */
  options: PackedOptions;
  region: Box | null;
  /** For the command line: the formats to try on a page that gives nothing. */
  otherFormats?: PackedOptions | undefined;
  /** For the command line: the options, unpacked, if it wants to know why a code did not read. */
  explain?: object | undefined;
}

export interface PageReading<Unread = { cornerPoints: Quad }> {
  barcodes: Barcode[];
  otherFormat?: BarcodeFormat | undefined;
  unread?: Unread[] | undefined;
}

export interface DrawRequest {
  kind: 'draw';
  index: number;
  maxPixels: number;
}

export type Request = OpenRequest | ReadRequest | DrawRequest | { kind: 'close' };

interface Answers {
  open: Opened;
  read: PageReading;
  draw: PagePicture;
  close: null;
}

export type Ask = <Sent extends Request>(request: Sent) => Promise<Answers[Sent['kind']]>;

/** A reader's side. It rejects with a `GuardbarError` for a bad file; anything else means that it is unfit. */
export type Answer = (request: Greeting | Request) => Promise<unknown>;
