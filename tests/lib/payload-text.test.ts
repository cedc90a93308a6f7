import fc from 'fast-check';
import { expect, test } from 'vitest';
import { payloadText } from '../../web/lib/decoder/payload-text.ts';

const hex = (digits: string) => new Uint8Array(Buffer.from(digits.replaceAll(' ', ''), 'hex'));
const undeclared = (bytes: Uint8Array) => payloadText(bytes, []);

test.each([
  [0, '80 9b e1', 'Ç¢ß'],
  [2, 'c9 cd bb fe', '╔═╗■'],
  [3, '41 80 9f e9', 'A\x80\x9fé'],
  [4, 'a3 f3 64 bc', 'Łódź'],
  [7, 'b6 e3 da', 'Жук'],
  [9, 'e1 e2', 'αβ'],
  [11, '80 f0 fd', '\x80ğı'],
  [13, 'a1 85', 'ก\x85'],
  [17, 'a4', '€'],
  [18, 'aa fe a4', 'Șț€'],
  [20, '93fa 1a 1c 7f 967b 5c', '日\x1a\x1c\x7f本\\'],
  [20, '8160 817c 815f 8161 8191 8192 81ca', '〜−\\‖¢£¬'],
  [21, '8a 9d', 'Šť'],
  [22, 'c6 f3 ea', 'Жук'],
  [23, '80 92 e9', '€’é'],
  [24, 'c7 e1', 'ال'],
  [25, '0041 d83d de00', 'A😀'],
  [26, 'efbbbf c3a9 ff', 'é\ufffd'],
  [27, '41 e9', 'Aé'],
  [28, 'a4a4 a4e5', '中文'],
  [29, 'd6d0 cec4', '中文'],
  [30, 'c7d1 b1db', '한글'],
  [31, '8140', '丂'],
  [32, '9439fc36', '😀'],
  [33, '4100 3dd8 00de', 'A😀'],
  [34, '0000feff 00000041 0001f600 00110000 00', 'A😀\ufffd\ufffd'],
  [35, '41000000 00f60100', 'A😀'],
  [899, 'c3 a9 00', 'Ã©\0'],
  [14, 'e9', 'é'],
  [999_999, 'e9', 'é'],
])('ECI %i reads %s', (eci, bytes, text) => {
  expect(payloadText(hex(bytes), [0, eci])).toBe(text);
});

test('each run of bytes has its own character set', () => {
  expect(payloadText(hex('b6 b6 e1 c3a9'), [1, 7, 2, 9, 3, 26])).toBe('¶Жαé');
});

test('bytes beside a Kanji segment are Shift JIS, unless they are UTF-8', () => {
  expect(payloadText(hex('b1 93fa c3a9'), [1, 20, 3, -1])).toBe('ｱ日é');
});

test('ECI 20 says nothing of the bytes before it', () => {
  expect(payloadText(hex('e9 61 93fa'), [2, 20])).toBe('éa日');
});

test.each([
  ['8e 52 93 63', '山田'],
  ['4d 72 8e 52 93 63', 'Mr山田'],
  ['33 93 fa', '3日'],
  ['41 42 43 8e d0', 'ABC社'],
  ['41 95 61 20 93 8c 8b 9e', 'A病 東京'],
  ['8d a1 93 78 82 cc', '今度の'],
  ['31 30 30 89 7e', '100円'],
  ['4e 3a 91 aa 8e 8e 3b', 'N:測試;'],
  ['c3 de bb de b2 dd 51 52', 'ﾃﾞｻﾞｲﾝQR'],
])('%s is plainly Shift JIS', (bytes, text) => {
  expect(undeclared(hex(bytes))).toBe(text);
});

test.each([
  'Müller',
  'ÄÖÜ',
  'ÀÉÈÇÊ',
  'Histórico',
  'E=mc²',
  'déjà vu',
  'créée',
  '«É»',
  '§ 12, 5 °C',
  '\x00\x89\x7e',
])('%j stays Latin-1', (text) => {
  expect(undeclared(Buffer.from(text, 'latin1'))).toBe(text);
});

const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
test.each([
  'Mon–Fri',
  'don’t',
  '“quoted”.',
  'I’m',
  'l’île',
  'wait…what',
  'one—two',
  '„Hallo“x',
  'Brand™s',
  'cœur',
  'Škoda',
  'Žižek',
  'A1–B2',
  '€10–€20',
  '•item',
  '5 €',
])('%s is windows-1252', (text) => {
  const byteOf = (sign) => (sign > '\xff' ? 0x80 + WINDOWS_SIGNS.indexOf(sign) : sign.charCodeAt(0));
  expect(undeclared(Uint8Array.from(text, byteOf))).toBe(text);
});

test('any text in UTF-8 comes back', () => {
  const texts = fc.string({ unit: 'binary' }).filter((text) => !text.startsWith('\ufeff'));
  fc.assert(
    fc.property(texts, (text) => undeclared(Buffer.from(text)) === text),
    { seed: 1 },
  );
});

test('binary data keeps a character for each byte', () => {
  const bytes = Uint8Array.from({ length: 7089 }, (_, index) => index);
  expect(Buffer.from(undeclared(bytes), 'latin1')).toEqual(Buffer.from(bytes));
});
