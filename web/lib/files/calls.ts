// What `scanFiles` and `drawPage` do, on any platform.
import { checkOptions, checkRegion, expect } from '../decoder/options.ts';
import type { DecoderOptions } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import { asBytes, invalidSource, isBlob } from '../still/source.ts';
import { Batch } from './batch.ts';
import { FileJob, type Item, type JobSettings, withName } from './file-job.ts';
import type { Pool } from './pool.ts';
import type { Greeting } from './protocol.ts';
import type { DrawPageOptions, FileResult, OpenOptions, PagePicture, ScanFilesOptions } from './types.ts';

const MAX_JOBS = 256;
/** Safari on iOS refuses a larger canvas. */
const CANVAS_PIXELS = 4096 * 4096;

/** The caller's side of a platform. */
export interface Host {
  pool: Pool;
  defaultJobs(): number;
  /** `wasmUrl` in a form that means the same to a reader. */
  locate(wasmUrl: DecoderOptions['wasmUrl']): Greeting['wasmUrl'];
  itemOf(file: unknown, options: OpenOptions): Item;
}

export type Files<File> = Iterable<File> | AsyncIterable<File> | File;

const isCount = (value: number, most = Infinity): boolean =>
  Number.isInteger(value) && value >= 1 && value <= most;

function checkOpenOptions({ signal, password = '', libheifUrl = '' }: OpenOptions): void {
  expect(!signal || typeof signal.throwIfAborted === 'function', 'signal', "an AbortController's signal");
  expect(typeof password === 'string', 'password', 'a string');
  expect(typeof libheifUrl === 'string' || libheifUrl instanceof URL, 'libheifUrl', 'a string or a URL');
}

/** A path and a file's bytes are iterable too, and are meant as one file. */
function asList<File>(files: Files<File>): Iterable<File> | AsyncIterable<File> {
  if (typeof files === 'string' || files instanceof URL || isBlob(files) || asBytes(files))
    return [files as File];
  if (Symbol.asyncIterator in Object(files)) return files as AsyncIterable<File>;
  if (!(Symbol.iterator in Object(files))) throw invalidSource(files, 'a list of files', 'scanFiles');
  // A file input's list empties when the input is reset, which pages do at once.
  return 'length' in Object(files) || 'size' in Object(files)
    ? [...(files as Iterable<File>)]
    : (files as Iterable<File>);
}

/** The job of each file, in order, once it is done. `extras` adds to what is asked of each page. */
export function readFiles<File>(
  host: Host,
  files: Files<File>,
  options: ScanFilesOptions<File>,
  extras?: (...readings: Parameters<JobSettings['request']>) => object,
): AsyncIterable<FileJob<File>> {
  expect(typeof options === 'object' && options !== null && !Array.isArray(options), 'Options', 'an object');
  const { jobs = host.defaultJobs(), signal, password, libheifUrl, onProgress, ...decoderOptions } = options;
  checkOptions(decoderOptions);
  checkOpenOptions(options);
  expect(isCount(jobs, MAX_JOBS), 'jobs', `a whole number from 1 to ${MAX_JOBS}`);
  expect(!onProgress || typeof onProgress === 'function', 'onProgress', 'a function');

  const { region, ...everywhere } = decoderOptions;
  const request = {
    options: checkOptions(everywhere),
    region: checkRegion(region),
  };
  const settings: JobSettings = { password, request: (readings) => ({ ...request, ...extras?.(readings) }) };
  const list = asList(files);
  return new Batch(Symbol.asyncIterator in list ? list[Symbol.asyncIterator]() : list[Symbol.iterator](), {
    pool: host.pool,
    jobs,
    limit: Math.max(jobs, host.defaultJobs()),
    wasmUrl: host.locate(options.wasmUrl),
    signal,
    fileCount: Array.isArray(list) ? list.length : undefined,
    onProgress,
    toJob: (file) => new FileJob(file, host.itemOf(file, { libheifUrl }), settings),
  });
}

function resultOf<File>({ file, pageCount, readings, error }: FileJob<File>): FileResult<File> {
  const barcodes = readings.flatMap((reading, index) =>
    (reading?.barcodes ?? []).map((barcode) => ({ ...barcode, page: index + 1 })),
  );
  return { file, pages: pageCount, barcodes, ...(error && { error }) };
}

async function* resultsOf<File>(jobs: AsyncIterable<FileJob<File>>): AsyncGenerator<FileResult<File>, void> {
  for await (const job of jobs) yield resultOf(job);
}

/** The list and the options are taken at the call, and the work starts with the iteration. */
export function scanFilesOn<File>(
  host: Host,
  files: Files<File>,
  options: ScanFilesOptions<File>,
): AsyncGenerator<FileResult<File>, void> {
  return resultsOf(readFiles(host, files, options));
}

export async function drawPageOn(host: Host, file: unknown, options: DrawPageOptions): Promise<PagePicture> {
  expect(typeof options === 'object' && options !== null, 'Options', 'an object');
  const { page = 1, maxPixels = CANVAS_PIXELS, password, signal = new AbortController().signal } = options;
  checkOptions({ wasmUrl: options.wasmUrl });
  checkOpenOptions(options);
  expect(isCount(page), 'page', 'a whole number from 1');
  expect(typeof maxPixels === 'number' && maxPixels >= 1, 'maxPixels', 'a number, 1 or more');
  const { name, pack } = host.itemOf(file, options);
  // One over the usual, so that someone can look at a page while a batch has all the other readers.
  const loan = { limit: host.defaultJobs() + 1, wasmUrl: host.locate(options.wasmUrl), signal };
  return host.pool
    .lend(loan, async (ask) => {
      const { pageCount } = await ask({ kind: 'open', ...(await pack()), password });
      try {
        expect(page <= pageCount, 'page', `at most ${pageCount} for ${name}`);
        return await ask({ kind: 'draw', index: page - 1, maxPixels });
      } finally {
        await ask({ kind: 'close' }).catch(() => {});
      }
    })
    .catch((error: unknown) => {
      throw error instanceof GuardbarError ? withName(error, name) : error;
    });
}
