import { GuardbarError } from '../errors.ts';
import { isModule } from '../installation.ts';
import { FORMATS, formatsNamed, GROUPS } from './formats.ts';
import type { DecoderOptions, StreamOptions } from './types.ts';

/** In the order of the core's `AddOns`. */
const ADD_ONS = ['read', 'ignore', 'require'];
const MAX_ITF_LENGTH = 80;

export type PackedOptions = [
  formatBits: number,
  addOns: number,
  code39FullAscii: boolean,
  code39CheckCharacter: boolean,
  itfLengths: Uint8Array,
];

function expect(holds: boolean, name: string, what: string): void {
  if (!holds) throw new GuardbarError('invalid-option', `${name} must be ${what}.`);
}

/** Throws unless every option is valid. Returns a copy of the decoder's, as the bindings take them. */
export function checkOptions(options: DecoderOptions & StreamOptions): PackedOptions {
  expect(typeof options === 'object' && options !== null && !Array.isArray(options), 'Options', 'an object');
  const { formats = ['linear'], addOns = 'read', itfLengths = [], repeatAfterMs = 0, wasmUrl = '' } = options;
  const { code39FullAscii = false, code39CheckCharacter = false } = options;

  expect(Array.isArray(formats) && formats.length > 0, 'formats', 'a list of at least one format');
  let formatBits = 0;
  for (const name of formats) {
    const named = formatsNamed(name);
    if (named.length === 0) {
      const choices = `${FORMATS.join(', ')}, or a group: ${Object.keys(GROUPS).join(', ')}`;
      throw new GuardbarError('unknown-format', `Unknown format "${name}". Use ${choices}.`);
    }
    for (const format of named) formatBits |= 1 << FORMATS.indexOf(format);
  }

  expect(ADD_ONS.includes(addOns), 'addOns', `one of ${ADD_ONS.join(', ')}`);
  expect(typeof code39FullAscii === 'boolean', 'code39FullAscii', 'true or false');
  expect(typeof code39CheckCharacter === 'boolean', 'code39CheckCharacter', 'true or false');
  expect(
    Array.isArray(itfLengths) &&
      itfLengths.every((length) => length > 0 && length <= MAX_ITF_LENGTH && length % 2 === 0),
    'itfLengths',
    `a list of even numbers from 2 to ${MAX_ITF_LENGTH}`,
  );
  expect(typeof repeatAfterMs === 'number' && repeatAfterMs >= 0, 'repeatAfterMs', 'a number, 0 or more');
  expect(
    typeof wasmUrl === 'string' || wasmUrl instanceof URL || isModule(wasmUrl),
    'wasmUrl',
    'a string or a URL, or a WebAssembly.Module',
  );

  return [
    formatBits,
    ADD_ONS.indexOf(addOns),
    code39FullAscii,
    code39CheckCharacter,
    new Uint8Array(itfLengths),
  ];
}
