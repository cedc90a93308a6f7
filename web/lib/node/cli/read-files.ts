import { buffer } from 'node:stream/consumers';
import { formatsNamed, GROUPS } from '../../decoder/formats.ts';
import { checkOptions } from '../../decoder/options.ts';
import type { DecoderOptions } from '../../decoder/types.ts';
import { readFiles } from '../../files/calls.ts';
import type { FileJob } from '../../files/file-job.ts';
import type { PageReading } from '../../files/protocol.ts';
import type { ScanFilesOptions } from '../../files/types.ts';
import { host } from '../files/host.ts';
import type { UnreadRegion } from './explain.ts';
import { STANDARD_INPUT } from './files.ts';
import type { FileReport } from './report.ts';

type Source = string | File;

async function* sourcesOf(files: string[]): AsyncIterable<Source> {
  for (const file of files) {
    yield file === STANDARD_INPUT ? new File([await buffer(process.stdin)], 'Standard input') : file;
  }
}

/** The 2D formats that were not asked for, to say so when one is all that a file holds. */
function formatsLeftOut({ formats = [] }: DecoderOptions) {
  const asked = formats.flatMap(formatsNamed);
  const leftOut = GROUPS['2d'].filter((format) => !asked.includes(format));
  return leftOut.length > 0 ? checkOptions({ formats: leftOut }) : undefined;
}

function messageOf({ message, cause }: Error, file: Source): string {
  const isFolder = (cause as NodeJS.ErrnoException | undefined)?.code === 'EISDIR';
  return isFolder ? `${file} is a folder with no pictures or PDFs to read.` : message;
}

function reportOf({ file, readings, pageCount, error }: FileJob<Source>, explain: boolean): FileReport {
  /** The pages of a file that has only one are not numbered. */
  const gather = <Item>(pick: (reading: PageReading) => Item[] | undefined) =>
    readings.flatMap((reading, index) =>
      ((reading && pick(reading)) ?? []).map((item) => ({
        ...item,
        ...(pageCount > 1 && { page: index + 1 }),
      })),
    );
  return {
    file: typeof file === 'string' ? file : STANDARD_INPUT,
    barcodes: gather(({ barcodes }) => barcodes),
    ...(explain && readings.length > 0 && { unread: gather(({ unread }) => unread as UnreadRegion[]) }),
    ...(error && { error: { code: error.code, message: messageOf(error, file) } }),
    notAskedFor: readings.find((reading) => reading?.otherFormat)?.otherFormat,
  };
}

/** A report for each file, in order. A file or a page that cannot be read is reported, and stops nothing. */
export function reportsOn(
  files: string[],
  options: DecoderOptions,
  {
    explain,
    ...settings
  }: Pick<ScanFilesOptions<Source>, 'jobs' | 'password' | 'onProgress'> & { explain: boolean },
): AsyncIterable<FileReport> {
  checkOptions(options);
  const otherFormats = formatsLeftOut(options);
  const jobs = readFiles(host, sourcesOf(files), { ...options, ...settings }, (readings) => {
    const holdsSomething = readings.some((reading) => reading?.otherFormat || reading?.barcodes.length);
    return {
      otherFormats: holdsSomething ? undefined : otherFormats,
      explain: explain ? options : undefined,
    };
  });
  return (async function* () {
    for await (const job of jobs) yield reportOf(job, explain);
  })();
}
