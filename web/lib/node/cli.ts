#!/usr/bin/env node
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { createDecoder } from '../decoder/decoder.ts';
import type { Decoder } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import { HELP, readArguments } from './cli/arguments.ts';
import { unreadRegions } from './cli/explain.ts';
import { listFiles, STANDARD_INPUT } from './cli/files.ts';
import { Progress } from './cli/progress.ts';
import { type FileReport, jsonPrinter, printable, textPrinter } from './cli/report.ts';
import { readImageFile } from './image-file.ts';

const EXIT = { found: 0, notFound: 1, error: 2 };

async function readFile(decoder: Decoder, file: string, explain: boolean): Promise<FileReport> {
  try {
    const frame = await readImageFile(
      file === STANDARD_INPUT ? new File([await buffer(process.stdin)], 'Standard input') : file,
    );
    if (!explain) return { file, barcodes: decoder.decode(frame) };
    const { barcodes, regions } = decoder.inspect(frame);
    return { file, barcodes, unread: unreadRegions(regions) };
  } catch (error) {
    if (!(error instanceof GuardbarError)) throw error;
    const message = error.code === 'out-of-memory' ? `${file}: ${error.message}` : error.message;
    return { file, barcodes: [], error: { code: error.code, message } };
  }
}

function packageVersion(): string {
  return createRequire(import.meta.url)('guardbar/package.json').version;
}

async function main(): Promise<number> {
  const { names, options, json, explain, help, version } = readArguments(process.argv.slice(2));
  if (help || version) {
    console.log(help ? HELP : packageVersion());
    return EXIT.found;
  }
  if (names.length === 0) {
    console.error(HELP);
    return EXIT.error;
  }

  const decoder = await createDecoder(options);
  const files = names.flatMap(listFiles);
  const printer = json ? jsonPrinter() : textPrinter();
  const progress = new Progress(files.length);
  for (const file of files) {
    progress.show();
    const report = await readFile(decoder, file, explain);
    progress.count(report);
    printer.add(report);
  }
  printer.end();
  progress.end();
  return progress.failed > 0 ? EXIT.error : progress.empty > 0 ? EXIT.notFound : EXIT.found;
}

// A reader such as `head` closes the pipe once it has all that it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(EXIT.found);
  console.error(`guardbar: could not write the results: ${error.message}`);
  process.exit(EXIT.error);
});

process.exitCode = await main().catch((error: Error) => {
  console.error(`guardbar: ${printable(error.message)}`);
  return EXIT.error;
});
