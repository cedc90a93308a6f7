import { unreadableFile } from '../../still/file-header.ts';
import type { FileBytes } from '../reader/document.ts';
import type { Pdfium } from './pdfium.ts';

/** PDFium asks for a few hundred bytes at a time, and each read of a file has a cost of its own. */
const BLOCK_BYTES = 256 << 10;
const BLOCKS_KEPT = 16;

/** Lets PDFium read the parts of a file that it needs, so that a long document is never in memory whole. */
export class FileAccess {
  /** Of an `FPDF_FILEACCESS`: the file's length, a function that reads, and an argument for it. */
  readonly address: number;
  /** PDFium keeps what it has read until the document is closed. */
  bytesRead = 0;
  readonly #pdfium: Pdfium;
  readonly #callback: number;
  readonly #name: string;
  readonly #slice: (start: number, end: number) => Uint8Array;
  /** By number, with the latest used last. */
  readonly #blocks = new Map<number, Uint8Array>();
  #failure: { cause: unknown } | undefined;

  constructor(pdfium: Pdfium, { name, size }: FileBytes, slice: (start: number, end: number) => Uint8Array) {
    this.#pdfium = pdfium;
    this.#name = name;
    this.#slice = slice;
    const read = (_: number, start: number, to: number, length: number) =>
      Number(this.#copy(start, to, length));
    this.#callback = pdfium.api.pdfium.addFunction(read, 'iiiii');
    this.address = pdfium.allocate(12);
    new Uint32Array(pdfium.heap.buffer, this.address, 3).set([size, this.#callback, 0]);
  }

  /** Throws if a read has failed, which PDFium would take for a blank on the page. */
  check(): void {
    if (this.#failure) throw unreadableFile(this.#name, 'it was moved or changed', this.#failure.cause);
  }

  close(): void {
    this.#pdfium.api.pdfium.removeFunction(this.#callback);
    this.#pdfium.free(this.address);
  }

  #copy(start: number, to: number, length: number): boolean {
    this.bytesRead += length;
    try {
      for (let done = 0; done < length; ) {
        const offset = (start + done) % BLOCK_BYTES;
        const part = this.#block(Math.floor((start + done) / BLOCK_BYTES)).subarray(
          offset,
          offset + length - done,
        );
        if (part.length === 0) throw new RangeError('The file ends early.');
        this.#pdfium.heap.set(part, to + done);
        done += part.length;
      }
      return true;
    } catch (cause) {
      this.#failure = { cause };
      return false;
    }
  }

  #block(number: number): Uint8Array {
    const block = this.#blocks.get(number) ?? this.#slice(number * BLOCK_BYTES, (number + 1) * BLOCK_BYTES);
    this.#blocks.delete(number);
    this.#blocks.set(number, block);
    if (this.#blocks.size > BLOCKS_KEPT) this.#blocks.delete(this.#blocks.keys().next().value as number);
    return block;
  }
}
