import { decodeCharset, latin1, SHIFT_JIS, UTF_8 } from './charsets.ts';

/** The core's `CharsetRun::kUndeclared`. */
const UNDECLARED = -1;
const LATIN_1 = 3;

/** Text with its separators, half-width katakana, and the two-byte characters of JIS X 0208. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they separate and end the fields of a record.
const SHIFT_JIS_TEXT = /^(?:[\x04\t\n\r\x1a\x1c-~\xa1-\xdf]|[\x81-\x84\x87-\x9f\xe0-\xea][@-~\x80-\xfc])*$/;

/**
 * Whether bytes that are valid as Shift JIS can hardly be Western text. The "ü" of "Müller" and the letter after
 * it make a kanji, and "ÄÖÜ" makes three katakana, so validity alone is too little.
 */
function isPlainlyJapanese(bytes: Uint8Array): boolean {
  const raw = latin1(bytes);
  if (!SHIFT_JIS_TEXT.test(raw)) return false;
  const text = decodeCharset(bytes, SHIFT_JIS);
  // Bytes 0x80 to 0x9f start kana and the common kanji, and are no text in Latin-1. Windows' quotation marks
  // lie there too, from 0x91 to 0x94, but touch a Latin letter.
  const hasKanaOrKanji = /[\x80-\x9f]/.test(
    raw.replace(/[\x91-\x94](?=[a-z]{2})|[a-z][\x91-\x94][a-z]/gi, ''),
  );
  // Half-width katakana are both the signs and the capitals of Latin-1, which Western words do not mix.
  const words = text.match(/[ｦ-ﾟ]{4,}/g) ?? [];
  const hasKatakana = words.some((word) => /[ｦ-ｿ]/.test(word) && /[ﾀ-ﾟ]/.test(word));
  return (hasKanaOrKanji || hasKatakana) && !text.includes('\ufffd');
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
  const isJapanese = isBesideKanji ? SHIFT_JIS_TEXT.test(latin1(bytes)) : isPlainlyJapanese(bytes);
  return isJapanese ? SHIFT_JIS : LATIN_1;
}

/** The text of a 2D code. `charsets` has two numbers for each run of bytes: where it starts, and its ECI. */
export function payloadText(bytes: Uint8Array, charsets: ArrayLike<number>): string {
  const bounds = [0, UNDECLARED, ...Array.from(charsets)];
  const hasKanji = bounds.some((eci, index) => index % 2 === 1 && eci === SHIFT_JIS);
  let text = '';
  for (let index = 0; index < bounds.length; index += 2) {
    const run = bytes.subarray(bounds[index], bounds[index + 2]);
    const eci = bounds[index + 1] as number;
    text += decodeCharset(run, eci === UNDECLARED ? guess(run, hasKanji) : eci);
  }
  return text;
}
