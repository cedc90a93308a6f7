import type { ScanSource } from '../decoder/types.ts';
import { GuardbarError, type GuardbarErrorCode } from '../errors.ts';
import { isDrawable } from '../still/bitmap.ts';
import { classOf, isBlob } from '../still/source.ts';

/** `HTMLMediaElement.HAVE_CURRENT_DATA`, which a worker lacks. */
const HAVE_CURRENT_DATA = 2;

const exceptionNames: Partial<Record<GuardbarErrorCode, string>> = {
  'cross-origin-image': 'SecurityError',
  'broken-image': 'InvalidStateError',
  'unsupported-image': 'InvalidStateError',
  'unreadable-file': 'InvalidStateError',
};

/** The standard's exception for a failure of `scan`, where it has one. */
export function toStandardError(error: unknown): unknown {
  const name = error instanceof GuardbarError && exceptionNames[error.code];
  return name ? new DOMException(error.message, name) : error;
}

function invalidState(message: string): DOMException {
  return new DOMException(message, 'InvalidStateError');
}

/**
 * Applies the standard's rules where they differ from those of `scan`. Gives the pixels to read, or,
 * for a source with none, a promise of `[]` or of the reason. It does not wait, since the picture to
 * read is the one at the time of the call.
 */
export function admit(source: ImageBitmapSource): ScanSource | Promise<[]> {
  const nothing = Promise.resolve<[]>([]);
  switch (classOf(source)) {
    case 'HTMLImageElement': {
      const image = source as HTMLImageElement;
      if (!image.complete) throw invalidState('The image has not loaded yet.');
      if (image.naturalWidth > 0 && image.naturalHeight > 0) return image;
      // A broken image has no size either, but does not decode.
      return image.decode().then(
        () => nothing,
        () => Promise.reject(invalidState('The image is broken or has no source.')),
      );
    }
    case 'HTMLVideoElement': {
      const video = source as HTMLVideoElement;
      if (video.readyState < HAVE_CURRENT_DATA) throw invalidState('The video has no frame yet.');
      return video.videoWidth > 0 && video.videoHeight > 0 ? video : nothing;
    }
    case 'HTMLCanvasElement':
    case 'OffscreenCanvas': {
      const canvas = source as HTMLCanvasElement | OffscreenCanvas;
      return canvas.width > 0 && canvas.height > 0 ? canvas : nothing;
    }
    case 'ImageData': {
      const { data, width, height } = source as ImageData;
      if (data.length === 0) throw invalidState('The ImageData’s buffer has been transferred.');
      // A copy, since the caller may paint the next frame into it while the wasm loads.
      const bytes =
        data.BYTES_PER_ELEMENT === 1 ? data.slice() : Uint8ClampedArray.from(data, (v) => v * 255);
      return { data: bytes, width, height };
    }
  }
  if (isBlob(source) || isDrawable(source)) return source;
  throw new TypeError(
    `detect takes an image, canvas, video, bitmap, Blob or ImageData, not ${classOf(source)}.`,
  );
}
