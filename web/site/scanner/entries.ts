import type { Barcode, GuardbarError } from 'guardbar';
import type { FileResult } from 'guardbar/files';

/** What was scanned: a file, a sample, or a frame of the camera. It is kept so that it can be shown again. */
export interface Source {
  name: string;
  file: Promise<File>;
  /** When the camera took it. */
  time?: Date;
  password?: string;
  /** Those that were opened with it, and itself. */
  batch: Source[];
}

/** One thing that a source gave: a code, an error, or nothing at all. */
export interface Entry {
  source: Source;
  /** From 1. */
  page: number;
  pageCount: number;
  barcode?: Barcode;
  /** All the codes on its page. */
  neighbours: Barcode[];
  error?: GuardbarError;
}

/** libheif is a file of its own, beside the page. */
const LIBHEIF = 'libraries/libheif.js';

export const openOptions = ({ password }: Pick<Source, 'password'>) => ({ password, libheifUrl: LIBHEIF });

export function sourcesOfFiles(files: File[]): Source[] {
  const batch: Source[] = [];
  for (const file of files) batch.push({ name: file.name, file: Promise.resolve(file), batch });
  return batch;
}

export function sourceOfCanvas(name: string, canvas: HTMLCanvasElement, type = 'image/png'): Source {
  const file = new Promise<File>((resolve) => {
    // With no memory to spare there is no blob, and the empty file gets an error of its own.
    canvas.toBlob((blob) => resolve(new File(blob ? [blob] : [], name)), type, 0.95);
  });
  const source: Source = { name, file, batch: [] };
  source.batch.push(source);
  return source;
}

/** At least one: each code in turn, and then the error. */
export function entriesOf(source: Source, { pages: pageCount, barcodes, error }: FileResult): Entry[] {
  const byPage = new Map<number, Barcode[]>();
  const entries = barcodes.map((barcode): Entry => {
    const neighbours = byPage.get(barcode.page) ?? [];
    byPage.set(barcode.page, neighbours);
    neighbours.push(barcode);
    return { source, page: barcode.page, pageCount, barcode, neighbours };
  });
  if (error || entries.length === 0)
    entries.push({ source, page: 1, pageCount, neighbours: byPage.get(1) ?? [], error });
  return entries;
}

/** The file's name, with the page where it has several. */
export function placeOf({ source, page, pageCount }: Entry): string {
  return pageCount > 1 ? `${source.name}, page ${page}` : source.name;
}
