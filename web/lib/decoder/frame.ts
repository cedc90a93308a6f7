import { GuardbarError } from '../errors.ts';
import type { Frame } from './types.ts';

/** The core's `kMaxImageSide` and `kMaxImagePixels`. */
const MAX_SIDE = 65_535;
export const MAX_PIXELS = 268_435_456;

export function checkSize(width: number, height: number, name = 'The image'): void {
  if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
    throw new GuardbarError(
      'image-too-large',
      `${name} is ${width} × ${height} pixels. The limit is 268 megapixels and ${MAX_SIDE} a side: scale it down.`,
    );
  }
}

function invalid(problem: string): GuardbarError {
  return new GuardbarError('invalid-frame', problem);
}

export function checkFrame(frame: Frame): void {
  // Not `instanceof`, which fails for an array from another window or a test sandbox.
  if (!ArrayBuffer.isView(frame?.data) || frame.data.BYTES_PER_ELEMENT !== 1) {
    throw invalid('A frame is { data, width, height }, with data a Uint8Array or Uint8ClampedArray.');
  }
  const { data, width, height } = frame;
  if (!(Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0)) {
    throw invalid(`A frame's width and height must be whole numbers above 0, not ${width} × ${height}.`);
  }
  checkSize(width, height);
  const pixels = width * height;
  if (data.length !== pixels && data.length !== pixels * 4) {
    throw invalid(
      `A ${width} × ${height} frame needs ${pixels} bytes (gray) or ${pixels * 4} (RGBA), but its data has ${data.length}.`,
    );
  }
}

export function outOfMemory(cause?: unknown): GuardbarError {
  return new GuardbarError('out-of-memory', 'There is not enough memory for this image. Scale it down.', {
    cause,
  });
}
