/** Turns the bytes of one character set into text. */
type Decode = (bytes: Uint8Array) => string;

export const SHIFT_JIS = 20;
export const WINDOWS_1252 = 23;
export const UTF_8 = 26;

const REPLACEMENT = 0xfffd;

/** Each byte is the character of its number. `TextDecoder`'s "latin1" is not that, but windows-1252. */
export const latin1: Decode = (bytes) => String.fromCharCode(...bytes);

/** Latin-1, but for the characters from byte `first` on. */
function table(first: number, characters: string): Decode {
  return (bytes) =>
    Array.from(bytes, (byte) => characters[byte - first] ?? String.fromCharCode(byte)).join('');
}

function platform(label: string): Decode {
  return (bytes) => {
    try {
      return new TextDecoder(label).decode(bytes);
    } catch {
      return latin1(bytes); // A runtime built without this character set.
    }
  };
}

/**
 * As `platform`, with the control bytes left as they are. They separate the fields of many payloads and are
 * never part of a character, but Node swaps three of them in Shift JIS.
 */
function keepingControls(label: string, text = /[ -~\x80-\xff]+/g): Decode {
  const decode = platform(label);
  return (bytes) => latin1(bytes).replace(text, (run, at) => decode(bytes.subarray(at, at + run.length)));
}

/** Only the upper bytes differ from Latin-1. The platform takes parts 9 and 11 for Windows code pages. */
const iso8859 = (part: number): Decode => keepingControls(`iso-8859-${part}`, /[\xa0-\xff]+/g);

/** The platform's is Windows' code page 932, which has other characters than JIS X 0208 in seven places. */
const shiftJis: Decode = (bytes) =>
  keepingControls('shift_jis')(bytes).replace(/[＼～∥－￠￡￢]/g, (windows) =>
    '\\〜‖−¢£¬'.charAt('＼～∥－￠￡￢'.indexOf(windows)),
  );

function utf32(isLittleEndian: boolean): Decode {
  return ({ buffer, byteOffset, length }) => {
    const view = new DataView(buffer, byteOffset, length);
    const points = Array.from({ length: Math.ceil(length / 4) }, (_, index) => {
      const point = 4 * index + 4 <= length ? view.getUint32(4 * index, isLittleEndian) : REPLACEMENT;
      const isCharacter = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
      return isCharacter ? point : REPLACEMENT;
    });
    return String.fromCodePoint(...points).replace(/^\ufeff/, '');
  };
}

const codePage437 = table(
  0x80,
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
);

/** The tables are of sets that browsers or Node lack, and of windows-1252, which some Nodes take for Latin-1. */
const BY_ECI: Record<number, Decode> = {
  0: codePage437,
  2: codePage437,
  18: table(
    0xa0,
    '\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
  ),
  [SHIFT_JIS]: shiftJis,
  21: platform('windows-1250'),
  22: platform('windows-1251'),
  [WINDOWS_1252]: table(0x80, '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'),
  24: platform('windows-1256'),
  25: platform('utf-16be'),
  [UTF_8]: platform('utf-8'),
  28: keepingControls('big5'),
  // GB 2312 and GBK are parts of GB 18030.
  29: keepingControls('gb18030'),
  30: keepingControls('euc-kr'),
  31: keepingControls('gb18030'),
  32: keepingControls('gb18030'),
  33: platform('utf-16le'),
  34: utf32(false),
  35: utf32(true),
};

/** ECIs 4 to 17 are parts 2 to 15 of ISO 8859, which has no part 12. */
const isIso8859 = (eci: number): boolean => eci >= 4 && eci <= 17 && eci !== 14;

/** Any other ECI, such as that of ASCII or of binary data, gives Latin-1, which loses no byte. */
export function decodeCharset(bytes: Uint8Array, eci: number): string {
  return (BY_ECI[eci] ?? (isIso8859(eci) ? iso8859(eci - 2) : latin1))(bytes);
}
