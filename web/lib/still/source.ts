import type { Frame } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';

/** The name of a built-in object's class. Unlike `instanceof`, it holds for objects from another window. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Anything else with `data` is meant as a frame too, and `checkFrame` says what is wrong with it. */
export function isFrame(source: unknown): source is Frame {
  return typeof source === 'object' && source !== null && 'data' in source;
}

export function isBlob(source: unknown): source is Blob {
  return /^(Blob|File)$/.test(classOf(source));
}

export function asBytes(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return classOf(source) === 'ArrayBuffer' ? new Uint8Array(source as ArrayBuffer) : undefined;
}

export function nameOf(blob: Blob): string {
  return (blob as File).name || 'The file';
}

export function invalidSource(source: unknown, accepted: string, taker = 'scan'): GuardbarError {
  return new GuardbarError('invalid-source', `${taker} takes ${accepted}. It was given: ${classOf(source)}.`);
}

export function crossOrigin(cause: unknown): GuardbarError {
  return new GuardbarError(
    'cross-origin-image',
    'The image is from another origin, so its pixels cannot be read. Serve it with CORS and set crossorigin on it.',
    { cause },
  );
}
