import type { Barcode } from 'guardbar';
import { printable } from './barcode-text.js';

type Payload = Pick<Barcode, 'rawValue' | 'bytes'>;

/** Control characters, but for those that end lines and separate the fields of a record. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for.
const NOT_IN_TEXT = /[^\P{Cc}\x04\t\n\r\x1c-\x1e]|\ufffd/u;
const BYTES_SHOWN = 48;

/** The payload of a 2D code that holds data and not text, such as a signed ticket. */
export function binaryOf({ rawValue, bytes }: Payload): Uint8Array | undefined {
  return NOT_IN_TEXT.test(rawValue) ? bytes : undefined;
}

export const hex = (value: number): string => value.toString(16).padStart(2, '0');

/** What is copied: the exact text, or binary data in hexadecimal, since a clipboard would damage it. */
export function clipboardText(payload: Payload): string {
  const bytes = binaryOf(payload);
  return bytes ? Array.from(bytes, hex).join('') : payload.rawValue;
}

/** What is shown on one line: the text, or the start of binary data in hexadecimal. */
export function shownText(payload: Payload): string {
  const bytes = binaryOf(payload);
  if (!bytes) return printable(payload.rawValue);
  return Array.from(bytes.subarray(0, BYTES_SHOWN), hex).join(' ') + (bytes.length > BYTES_SHOWN ? ' …' : '');
}

export const byteCount = ({ length }: Uint8Array): string =>
  `${length.toLocaleString('en')} ${length === 1 ? 'byte' : 'bytes'}`;

/** The address, when the whole text is one of http or https. Any other scheme could run code or start an app. */
export function webAddress({ rawValue }: Payload): URL | undefined {
  const text = rawValue.trim();
  if (!/^https?:\/\/[^\s\p{C}]+$/iu.test(text)) return undefined;
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
