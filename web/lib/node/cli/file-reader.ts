import { buffer } from 'node:stream/consumers';
import { createDecoder } from '../../decoder/decoder.ts';
import { formatsNamed, GROUPS } from '../../decoder/formats.ts';
import type { Barcode, Decoder, DecoderOptions, Frame } from '../../decoder/types.ts';
import { GuardbarError } from '../../errors.ts';
import { smoothedViews } from '../../still/dither.ts';
import { openImageFile, type Page } from '../image-file.ts';
import { unreadRegions } from './explain.ts';
import { STANDARD_INPUT } from './files.ts';
import type { FileReport } from './report.ts';

/** What to try when a page gives nothing, as `scan` does. */
async function* retries(page: Page): AsyncIterable<Frame> {
  yield* smoothedViews(page.frame);
  yield* await page.otherViews();
}

async function decodePage(
  decoder: Decoder,
  page: Page,
  atOnce = decoder.decode(page.frame),
): Promise<Barcode[]> {
  if (atOnce.length > 0) return atOnce;
  for await (const view of retries(page)) {
    const barcodes = decoder.decode(view);
    if (barcodes.length > 0) return barcodes;
  }
  return [];
}

/** Reads files, page by page. A file or a page that cannot be read is reported, and stops nothing. */
export class FileReader {
  readonly #decoder: Decoder;
  /** For the 2D formats that were not asked for, to say so when one is all that a file holds. */
  readonly #others: Decoder | undefined;
  readonly #explain: boolean;

  private constructor(decoder: Decoder, others: Decoder | undefined, explain: boolean) {
    this.#decoder = decoder;
    this.#others = others;
    this.#explain = explain;
  }

  static async create(options: DecoderOptions, explain: boolean): Promise<FileReader> {
    const decoder = await createDecoder(options);
    const asked = options.formats?.flatMap(formatsNamed) ?? [];
    const formats = GROUPS['2d'].filter((format) => !asked.includes(format));
    return new FileReader(
      decoder,
      formats.length > 0 ? await createDecoder({ formats }) : undefined,
      explain,
    );
  }

  async read(file: string): Promise<FileReport> {
    const report: FileReport = { file, barcodes: [] };
    /** Keeps the first error's code, and every message. */
    const fail = (error: unknown, page?: number) => {
      if (!(error instanceof GuardbarError)) throw error;
      const named = error.code === 'out-of-memory' ? `${file}: ${error.message}` : error.message;
      const message = [report.error?.message, page && `Page ${page}:`, named].filter(Boolean).join(' ');
      report.error = { code: report.error?.code ?? error.code, message };
    };
    try {
      const source =
        file === STANDARD_INPUT ? new File([await buffer(process.stdin)], 'Standard input') : file;
      const { pageCount, readPage } = await openImageFile(source);
      for (let index = 0; index < pageCount; index++) {
        const number = pageCount > 1 ? index + 1 : undefined;
        await readPage(index)
          .then((page) => this.#readPage(page, number, report))
          .catch((error) => fail(error, number));
      }
    } catch (error) {
      fail(error);
    }
    return report;
  }

  async #readPage(page: Page, number: number | undefined, report: FileReport): Promise<void> {
    const numbered = <Item>(item: Item) => (number ? { ...item, page: number } : item);
    const inspection = this.#explain ? this.#decoder.inspect(page.frame) : undefined;
    const barcodes = await decodePage(this.#decoder, page, inspection?.barcodes);
    report.barcodes.push(...barcodes.map(numbered));
    if (inspection) report.unread = [...(report.unread ?? []), ...unreadRegions(inspection).map(numbered)];
    if (report.barcodes.length === 0 && this.#others) {
      report.notAskedFor ??= (await decodePage(this.#others, page))[0]?.format;
    }
  }
}
