import { parseArgs } from 'node:util';
import { FORMATS, GROUPS } from '../../decoder/formats.ts';
import type { DecoderOptions } from '../../decoder/types.ts';

export const HELP = `Usage: guardbar [options] <file or folder>...

Prints the barcodes in pictures and PDFs, one a line: file, format and text, with
tabs between. A file named - is standard input. For QR Codes, add --formats all.

Options:
  --json                    print a JSON array, with an entry for each file
  --csv                     print a table, with a row for each code
  --bytes                   write each code's payload and nothing else, for a pipe
  --explain                 say why a code in an image did not read
  -r, --recursive           read the folders inside a folder too
  -j, --jobs <n>            how many pages to read at once (default: the cores)
  --password <text>         for the PDFs that need one
  --formats <a,b>           the formats or groups to read (default: linear)
  --add-ons <mode>          read, ignore or require EAN-2 and EAN-5 (default: read)
  --itf-lengths <n,n>       the numbers of digits that an ITF may have
  --code39-full-ascii       turn Code 39 pairs such as +A into characters
  --code39-check-character  require Code 39's check character, and leave it out
  --msi-check <scheme>      mod10 (default), mod11, mod1010, mod1110 or none
  --code11-check <count>    auto (default), one, two or none
  --industrial-check <s>    mod10 (default) or none, for Industrial and IATA 2 of 5
  --telepen-mode <mode>     auto (default), ascii or numeric
  -h, --help                print this help
  -v, --version             print the version

Groups and formats:
  retail  ${GROUPS.retail.join(' ')}
  linear  retail, and ${GROUPS.linear.slice(GROUPS.retail.length).join(' ')}
  2d      ${GROUPS['2d'].join(' ')}
  all     linear and 2d
  by name ${FORMATS.filter((format) => !GROUPS.all.includes(format)).join(' ')}

Exit status:
  0  every file held a code
  1  some file held none
  2  some file could not be read, or the command was wrong`;

const OPTIONS = {
  json: { type: 'boolean', default: false },
  csv: { type: 'boolean', default: false },
  bytes: { type: 'boolean', default: false },
  explain: { type: 'boolean', default: false },
  recursive: { type: 'boolean', short: 'r', default: false },
  jobs: { type: 'string', short: 'j' },
  password: { type: 'string' },
  formats: { type: 'string', multiple: true },
  'add-ons': { type: 'string' },
  'itf-lengths': { type: 'string', multiple: true },
  'code39-full-ascii': { type: 'boolean' },
  'code39-check-character': { type: 'boolean' },
  'msi-check': { type: 'string' },
  'code11-check': { type: 'string' },
  'industrial-check': { type: 'string' },
  'telepen-mode': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (cause) {
    // Node's first sentence names the option; the rest is advice that seldom applies.
    const [problem] = (cause as Error).message.split(/\.\s/);
    throw new Error(`${problem}. See guardbar --help.`, { cause });
  }
}

const splitList = (values?: string[]) => values?.flatMap((value) => value.match(/[^\s,]+/g) ?? []);

/** The decoder's options are not checked yet: `checkOptions` does that. */
export function readArguments(args: string[]) {
  const { values, positionals } = parse(args);
  const options = {
    formats: splitList(values.formats),
    addOns: values['add-ons'],
    itfLengths: splitList(values['itf-lengths'])?.map(Number),
    code39FullAscii: values['code39-full-ascii'],
    code39CheckCharacter: values['code39-check-character'],
    msiCheck: values['msi-check'],
    code11Check: values['code11-check'],
    industrialCheck: values['industrial-check'],
    telepenMode: values['telepen-mode'],
  } as DecoderOptions;
  const { json, csv, bytes, explain, recursive, password, help, version } = values;
  if (bytes && (json || explain)) throw new Error('--bytes goes with neither --json nor --explain.');
  if (csv && (json || bytes || explain))
    throw new Error('--csv goes with none of --json, --bytes and --explain.');
  const output = (['json', 'csv', 'bytes'] as const).find((form) => values[form]) ?? ('text' as const);
  const jobs = values.jobs === undefined ? undefined : Number(values.jobs);
  return { names: positionals, options, output, explain, recursive, jobs, password, help, version };
}
