/** The code pages that Excel's plain "CSV" uses around the world. The first is assumed until another is chosen. */
export const LEGACY_ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
  macintosh: 'Western European, old Mac',
} as const;

export type LegacyEncoding = keyof typeof LEGACY_ENCODINGS;

export interface DecodedText {
  text: string;
  /** Set when the bytes do not say what they are, and this code page was used. */
  assumedEncoding?: LegacyEncoding;
}

export const startsWith = (bytes: Uint8Array, signature: readonly number[]): boolean =>
  signature.every((byte, index) => bytes[index] === byte);

/** Digits and separators are ASCII in any language, and in UTF-16 every other byte of those is zero. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 8 && odd > 8 * even) return 'utf-16le';
  return even > sample.length / 8 && even > 8 * odd ? 'utf-16be' : undefined;
}

/** TextDecoder has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 4; offset + 4 <= bytes.length; offset += 4) {
    const codePoint = view.getUint32(offset, littleEndian);
    text += String.fromCodePoint(codePoint <= 0x10ffff ? codePoint : 0xfffd);
  }
  return text;
}

/** What a decoder puts for bytes that make no character. */
export const UNREADABLE = '\ufffd';

/** A stray byte must not garble every accent of a UTF-8 file. Text in a code page is seldom valid UTF-8 by chance. */
function isMostlySound(utf8: string): boolean {
  if (!utf8.includes(UNREADABLE)) return true;
  const beyondAscii = utf8.replace(/[^\u0080-\uffff]+/g, '');
  return beyondAscii.replaceAll(UNREADABLE, '').length >= 0.8 * beyondAscii.length;
}

export function decodeText(bytes: Uint8Array, fallback: LegacyEncoding = 'windows-1252'): DecodedText {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return { text: decodeUtf32(bytes, true) };
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return { text: decodeUtf32(bytes, false) };
  const utf16 = utf16Order(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  const text = new TextDecoder().decode(bytes);
  if (startsWith(bytes, [0xef, 0xbb, 0xbf]) || isMostlySound(text)) return { text };
  // Node 20 takes windows-1252 for Latin-1, and so loses the euro sign, unless it is streaming.
  const decoder = new TextDecoder(fallback);
  return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), assumedEncoding: fallback };
}
