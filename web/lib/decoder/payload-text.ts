import { decodeCharset, latin1, SHIFT_JIS, UTF_8, WINDOWS_1252 } from './charsets.ts';

/** The core's `CharsetRun::kUndeclared`. */
const UNDECLARED = -1;
const LATIN_1 = 3;

/** Text with its separators, half-width katakana, and the two-byte characters of JIS X 0208. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they separate and end the fields of a record.
const SHIFT_JIS_TEXT = /^(?:[\x04\t\n\r\x1a\x1c-~\xa1-\xdf]|[\x81-\x84\x87-\x9f\xe0-\xea][@-~\x80-\xfc])*$/;

/** Text with its separators, in which the bytes from 0x80 to 0x9f are those that windows-1252 has a sign for. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above.
const WESTERN_TEXT = /^[^\0-\x03\x05-\b\v\f\x0e-\x19\x1b\x7f\x81\x8d\x8f\x90\x9d]*$/;

/** A run of two-byte characters. */
const KANJI_RUN = /(?:[\x81-\x9f\xe0-\xea].)+/gs;
/** The same bytes in windows-1252, where they are pairs of letters and punctuation that a word may hold. */
const PART_OF_WORD = /^(?:[à-êšœžŠŒŽ‚„…‘’“”•–—™‹›][a-zA-Zà-ÿÀÁÄÇÈÉÍÓÖÚÜšœžŠŒŽ‘’“”…–—™›»€£\]\xa0])+$/;

/**
 * The "ü" of "Müller" or the dash of "Mon–Fri", and the letter after it, make a kanji. So a run counts as Japanese
 * only with a byte from 0x80 to 0x9f, as kana and the common kanji have, and as Western when it fits into a word.
 */
function hasMoreKanjiThanWords(bytes: Uint8Array): boolean {
  const western = decodeCharset(bytes, WINDOWS_1252);
  let lead = 0;
  for (const { 0: run, index } of latin1(bytes).matchAll(KANJI_RUN)) {
    if (!/[\x80-\x9f]/.test(run)) continue;
    const part = western.slice(index, index + run.length);
    const [before, after] = [western.charAt(index - 1), western.charAt(index + run.length)];
    const isInWord = /[a-z]/i.test(before + after) && !/[a-z][ŠŒŽ]/.test(before + part);
    const isDash = /^[–—][–—€£]$/.test(part) || /^[–—][A-Z]\d/.test(part + after);
    lead += isDash || (isInWord && PART_OF_WORD.test(part)) ? -run.length : run.length;
  }
  return lead > 0;
}

/** Whether bytes that are valid as Shift JIS can hardly be Western text. Validity alone is too little. */
function isPlainlyJapanese(bytes: Uint8Array): boolean {
  const text = decodeCharset(bytes, SHIFT_JIS);
  // Half-width katakana are both the signs and the capitals of Latin-1, which Western words do not mix.
  const words = text.match(/[ｦ-ﾟ]{4,}/g) ?? [];
  const hasKatakana = words.some((word) => /[ｦ-ｿ]/.test(word) && /[ﾀ-ﾟ]/.test(word));
  return (hasMoreKanjiThanWords(bytes) || hasKatakana) && !text.includes('\ufffd');
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Most encoders name no character set, and few of those mean the standards' default. */
function guess(bytes: Uint8Array, isBesideKanji: boolean): number {
  if (isUtf8(bytes)) return UTF_8;
  const raw = latin1(bytes);
  if (SHIFT_JIS_TEXT.test(raw) && (isBesideKanji || isPlainlyJapanese(bytes))) return SHIFT_JIS;
  return WESTERN_TEXT.test(raw) ? WINDOWS_1252 : LATIN_1;
}

/** The text of a 2D code. `charsets` has two numbers for each run of bytes: where it starts, and its ECI. */
export function payloadText(bytes: Uint8Array, charsets: ArrayLike<number>): string {
  const bounds = [0, UNDECLARED, ...Array.from(charsets)];
  // Only a Kanji segment gives way to undeclared bytes: an ECI holds to the end, and says nothing of what is before it.
  const hasKanji = bounds.some(
    (eci, index) => index % 2 === 1 && eci === SHIFT_JIS && bounds[index + 2] === UNDECLARED,
  );
  let text = '';
  for (let index = 0; index < bounds.length; index += 2) {
    const run = bytes.subarray(bounds[index], bounds[index + 2]);
    const eci = bounds[index + 1] as number;
    text += decodeCharset(run, eci === UNDECLARED ? guess(run, hasKanji) : eci);
  }
  return text;
}
