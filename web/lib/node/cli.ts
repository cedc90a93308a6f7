#!/usr/bin/env node
import { createRequire } from 'node:module';
import { HELP, readArguments } from './cli/arguments.ts';
import { listFiles } from './cli/files.ts';
import { Progress, passedOverNote } from './cli/progress.ts';
import { reportsOn } from './cli/read-files.ts';
import { PRINTERS, printable } from './cli/report.ts';

const EXIT = { found: 0, notFound: 1, error: 2 };

function packageVersion(): string {
  return createRequire(import.meta.url)('guardbar/package.json').version;
}

async function main(): Promise<number> {
  const { names, options, output, explain, recursive, jobs, password, help, version } = readArguments(
    process.argv.slice(2),
  );
  if (help || version) {
    console.log(help ? HELP : packageVersion());
    return EXIT.found;
  }
  if (names.length === 0) {
    console.error(HELP);
    return EXIT.error;
  }

  const { files, passedOver } = listFiles(names, recursive);
  const progress = new Progress(files.length);
  const onProgress = ({ pagesDone }: { pagesDone: number }) => progress.show(pagesDone);
  const reports = reportsOn(files, options, { explain, jobs, password, onProgress });
  const printer = PRINTERS[output](options);
  for await (const report of reports) {
    progress.count(report);
    printer.add(report);
  }
  printer.end();
  progress.end();
  const note = passedOverNote(passedOver, recursive);
  if (note) console.error(note);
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
