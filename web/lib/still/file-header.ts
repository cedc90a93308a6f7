import { checkSize } from '../decoder/frame.ts';
import { GuardbarError } from '../errors.ts';

/** Enough to hold a JPEG's frame header behind its EXIF data, thumbnails and colour profile. */
export const HEADER_BYTES = 1 << 20;

/** Matched against a file's first bytes as Latin-1 text, with control characters as dots. */
const SIGNATURES: [type: string, signature: RegExp][] = [
  ['PNG', /^\x89PNG/],
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF.{4}WEBP/],
  ['BMP', /^BM.{4}\.{4}/],
  ['AVIF', /^.{4}ftyp(.{4}){0,5}avi[fs]/],
  ['HEIC', /^.{4}ftyp(he[iv].|m[is]f1)/],
  ['video', /^.{4}ftyp/],
  ['TIFF', /^(II[*+]\.|MM\.[*+])/],
  ['JPEG XL', /^.{4}JXL /],
  ['ZIP', /^PK\.\./],
  // Mail programs and servers put things ahead of it, and viewers allow this much.
  ['PDF', /^.{0,1024}%PDF-\d/],
  ['HTML', /^(\xef\xbb\xbf)?[\s.]*<(!doctype )?html/i],
  ['SVG', /<(\w+:)?svg[\s>.]/],
];

/** An SVG may start with a long comment, such as its licence. */
const SIGNATURE_BYTES = 4096;

function typeOf(header: Uint8Array): string | undefined {
  const text = String.fromCharCode(
    ...header.subarray(0, SIGNATURE_BYTES).map((byte) => (byte < 32 ? 46 : byte)),
  );
  return SIGNATURES.find(([, signature]) => signature.test(text))?.[0];
}

function jpegSize(view: DataView): [number, number] | undefined {
  for (let at = 2; view.getUint8(at) === 0xff; ) {
    const marker = view.getUint8(at + 1);
    // C0 to CF start a frame, but for C4, C8 and CC, which are tables.
    if (marker >> 4 === 0xc && (marker === 0xc0 || marker % 4 !== 0)) {
      return [view.getUint16(at + 7), view.getUint16(at + 5)];
    }
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function declaredSize(type: string, header: Uint8Array): [number, number] | undefined {
  const view = new DataView(header.buffer, header.byteOffset, header.length);
  try {
    if (type === 'PNG') return [view.getUint32(16), view.getUint32(20)];
    if (type === 'JPEG') return jpegSize(view);
    if (type === 'GIF') return [view.getUint16(6, true), view.getUint16(8, true)];
    // Only WebP's extended form, VP8X, has room to declare a size over the limit.
    if (type === 'WebP' && view.getUint8(15) === 'X'.charCodeAt(0)) {
      return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
    }
    if (type === 'BMP' && view.getUint8(14) > 12) {
      return [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
    }
  } catch {
    // The header is cut short, which the image decoder will report.
  }
  return undefined;
}

/** The file's type, when it is a known one. Throws for an empty file, or one that declares too many pixels. */
export function checkHeader(header: Uint8Array, name: string): string | undefined {
  if (header.length === 0) throw new GuardbarError('broken-image', `${name} is empty.`);
  const type = typeOf(header);
  const size = type && declaredSize(type, header);
  if (size) checkSize(...size, name);
  return type;
}

export function brokenImage(name: string, type: string, cause?: unknown): GuardbarError {
  return new GuardbarError('broken-image', `${name} is a damaged or incomplete ${type} file.`, { cause });
}

export function unsupportedImage(name: string, type: string | undefined, cause?: unknown): GuardbarError {
  const what = type
    ? `is ${/^(AVIF|SVG|HTML)/.test(type) ? 'an' : 'a'} ${type} file, which cannot be read here`
    : 'is not an image';
  return new GuardbarError('unsupported-image', `${name} ${what}. Use a PNG or a JPEG.`, { cause });
}

export function unreadableFile(name: string, why: string, cause: unknown): GuardbarError {
  return new GuardbarError('unreadable-file', `${name} could not be read: ${why}.`, { cause });
}
