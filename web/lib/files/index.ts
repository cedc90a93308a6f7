import { host } from './browser/host.ts';
import { drawPageOn, scanFilesOn } from './calls.ts';
import type { DrawPageOptions, FileResult, FileSource, PagePicture, ScanFilesOptions } from './types.ts';

export type {
  DrawPageOptions,
  FileResult,
  FileSource,
  FilesProgress,
  PageBarcode,
  PagePicture,
  ScanFilesOptions,
} from './types.ts';

/** Reads pictures and documents in a pool of workers. Gives one result for each file, in order. */
export function scanFiles<File extends FileSource>(
  files: Iterable<File> | AsyncIterable<File> | ArrayLike<File>,
  options: ScanFilesOptions<File> = {},
): AsyncGenerator<FileResult<File>, void> {
  return scanFilesOn(host, files as Iterable<File>, options);
}

/** The picture of one page of any file that `scanFiles` reads, to show its codes on. */
export function drawPage(file: FileSource, options: DrawPageOptions = {}): Promise<PagePicture> {
  return drawPageOn(host, file, options);
}
