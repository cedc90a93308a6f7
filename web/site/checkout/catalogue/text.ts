const isPlainAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** Most cells are Latin letters with single spaces between them, and a large list has half a million. */
const MAY_BE_UNTIDY = /[^ -~\u00c0-\u024f]|^ | $| {2}/;

/** One line with single spaces, composed accents and none of the invisible characters that pasting brings along. */
export function tidy(text: string): string {
  if (!MAY_BE_UNTIDY.test(text)) return text;
  const visible = text
    .normalize('NFC')
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\s\p{Cc}]/gu, ' ');
  return visible.replace(/ {2,}/g, ' ').trim();
}

/** Without case and accents, so that "creme" finds "Crème". */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (isPlainAscii(lower)) return lower;
  const bare = lower
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ß', 'ss');
  return isPlainAscii(bare) ? bare : bare.normalize('NFC');
}

export const count = (n: number, noun: string): string =>
  `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;
