// What a reader makes of a file, whatever its type: pages, each of which gives pictures for the decoder.
import type { Box, Frame } from '../../decoder/types.ts';
import { GuardbarError } from '../../errors.ts';
import type { Still } from '../../still/shared-engine.ts';
import type { PagePicture } from '../types.ts';

const MAX_PAGES = 10_000;
/** A wasm heap never shrinks. One that has grown past this is let go, and a new one made for the next file. */
export const MAX_KEPT_HEAP_BYTES = 192 << 20;

/** A file that has not been read into memory. */
export interface FileBytes {
  name: string;
  size: number;
  slice(start: number, end: number): Promise<Uint8Array>;
  /** For a library that cannot wait. A page's own thread has no such thing. */
  sliceNow?: ((start: number, end: number) => Uint8Array) | undefined;
  close(): void;
}

/** A picture of a page, or of a part of it. */
export interface Look {
  still: Still;
  /** Pixels for each of the page's units. */
  scale: number;
  /** Where its top left is on the page, in the page's units. */
  x: number;
  y: number;
}

export const wholePicture = (still: Still): Look => ({ still, scale: 1, x: 0, y: 0 });

export interface Page {
  /** In its own units: points, or pixels. */
  width: number;
  height: number;
  look(): Promise<Look>;
  /** Sharper pictures of the places that `look` drew too coarsely, other than those that were `read`. */
  closeUps?(look: Look, read: Box[]): Iterable<Look>;
  draw(maxPixels: number): Promise<PagePicture>;
  close(): void;
}

export interface Document {
  pageCount: number;
  /** What is wrong with a file that still has pages to read. */
  damage?: GuardbarError | undefined;
  /** From 0. A page that is damaged or too large rejects, and the others can still be read. */
  page(index: number): Promise<Page>;
  close(): void;
}

export function checkPageCount(count: number, name: string): void {
  if (count <= MAX_PAGES) return;
  throw new GuardbarError(
    'too-many-pages',
    `${name} has ${count} pages. The limit is ${MAX_PAGES}: split it.`,
  );
}

/** Loads a library when it is first needed. A failure is forgotten, so that the next file tries again. */
export function loadedOnce<Library>(): (load: () => Promise<Library>) => Promise<Library> {
  let library: Library | undefined;
  return async (load) => {
    library ??= await load();
    return library;
  };
}

/** A copy of an RGBA frame, made smaller by the least whole factor that brings it within `maxPixels`. */
export function shrunk({ data, width, height }: Frame, maxPixels: number): PagePicture {
  const factor = Math.max(1, Math.ceil(Math.sqrt((width * height) / maxPixels)));
  if (factor === 1) return { data: new Uint8ClampedArray(data), width, height, scale: 1 };
  const [across, down] = [Math.floor(width / factor) || 1, Math.floor(height / factor) || 1];
  const [blockWidth, blockHeight] = [Math.min(factor, width), Math.min(factor, height)];
  const means = new Uint8ClampedArray(4 * across * down);
  const sums = new Float64Array(4 * across);
  for (let row = 0; row < down; row++) {
    sums.fill(0);
    for (let y = row * factor; y < row * factor + blockHeight; y++) {
      for (let to = 0; to < sums.length; to++) {
        const from = 4 * (y * width + (to >> 2) * factor) + (to & 3);
        let sum = sums[to] as number;
        for (let x = 0; x < blockWidth; x++) sum += data[from + 4 * x] as number;
        sums[to] = sum;
      }
    }
    means.set(
      sums.map((sum) => sum / (blockWidth * blockHeight)),
      row * sums.length,
    );
  }
  return { data: means, width: across, height: down, scale: 1 / factor };
}
