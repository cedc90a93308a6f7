import type { RawOptions, RawRegionShares, RawStreamOptions } from '../../engine/guardbar.js';
import { GuardbarError } from '../errors.ts';
import { isModule } from '../installation.ts';
import { FORMATS, formatsNamed, GROUPS } from './formats.ts';
import type { Box, DecoderOptions, StreamOptions } from './types.ts';
import { warnOfUnknownOptions } from './unknown-options.ts';

/** In the order of the core's `AddOns`. */
const ADD_ONS = ['read', 'ignore', 'require'];
/** Options with a few values, the default first, in the order of the core's. */
const CHOICES = {
  msiCheck: ['mod10', 'mod11', 'mod1010', 'mod1110', 'none'],
  code11Check: ['auto', 'one', 'two', 'none'],
  industrialCheck: ['mod10', 'none'],
  telepenMode: ['auto', 'ascii', 'numeric'],
} as const;
const MAX_ITF_LENGTH = 80;
/** In the order of the core's `Pick`. Only the element asks for the last two. */
export const PICKS = ['all', 'aim', 'nearest-first', 'lone'] as const;
/** Sums of decimal fractions, and shares rounded to three places, may pass 1 by this much. */
const ROUNDING = 0.002;

export type PackedOptions = RawOptions;
export type PackedStreamOptions = RawStreamOptions;

export function expect(holds: boolean, name: string, what: string): void {
  if (!holds) throw new GuardbarError('invalid-option', `${name} must be ${what}.`);
}

/** Throws unless it is a region, or none. Returns a frozen copy. */
export function checkRegion(region: Box | null | undefined): Box | null {
  if (region === undefined || region === null) return null;
  const { x, y, width, height } = region;
  const fits = (start: number, size: number): boolean =>
    Number.isFinite(start) && Number.isFinite(size) && start >= 0 && size > 0 && start + size <= 1 + ROUNDING;
  expect(
    fits(x, width) && fits(y, height),
    'region',
    '{ x, y, width, height }, within the frame and in shares of it from 0 to 1, not in pixels',
  );
  return Object.freeze({ x, y, width, height });
}

export function packRegion(region: Box | null): RawRegionShares {
  return region ? [region.x, region.y, region.width, region.height] : [0, 0, 1, 1];
}

/** Of options that `checkOptions` has passed. */
export function packStreamOptions(
  options: StreamOptions,
  pick: (typeof PICKS)[number] = options.pick ?? 'all',
): PackedStreamOptions {
  const { repeatAfterMs = -1, countCopies = false } = options;
  return [repeatAfterMs, PICKS.indexOf(pick), countCopies];
}

function packChoices(options: DecoderOptions): number {
  return Object.entries<readonly unknown[]>(CHOICES).reduce((bits, [name, values], place) => {
    const value = options[name as keyof typeof CHOICES];
    const index = value === undefined ? 0 : values.indexOf(value);
    expect(index >= 0, name, `one of ${values.join(', ')}`);
    return bits | (index << (4 * place));
  }, 0);
}

/** Throws unless every option is valid. Returns a copy of the decoder's, as the bindings take them. */
export function checkOptions(options: DecoderOptions & StreamOptions): PackedOptions {
  expect(typeof options === 'object' && options !== null && !Array.isArray(options), 'Options', 'an object');
  const { formats = ['linear'], addOns = 'read', itfLengths = [], repeatAfterMs = 0, wasmUrl = '' } = options;
  const {
    code39FullAscii = false,
    code39CheckCharacter = false,
    pick = 'all',
    countCopies = false,
  } = options;
  warnOfUnknownOptions(options);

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
  expect(pick === 'all' || pick === 'aim', 'pick', 'all or aim (or tap, on the element)');
  expect(typeof countCopies === 'boolean', 'countCopies', 'true or false');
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
    packChoices(options),
    packRegion(checkRegion(options.region)),
  ];
}
