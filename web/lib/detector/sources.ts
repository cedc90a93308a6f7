import { takeVideoFrame } from '../camera/capture.ts';
import { hasGrayPlane } from '../camera/pixel-formats.ts';
import { GuardbarError, type GuardbarErrorCode } from '../errors.ts';
import { bitmapOf, bitmapOfFile, isDrawable } from '../still/bitmap.ts';
import type { Snapshot } from '../still/snapshot.ts';
import { classOf, isBlob } from '../still/source.ts';

/** `HTMLMediaElement.HAVE_CURRENT_DATA`, which a worker lacks. */
const HAVE_CURRENT_DATA = 2;

const exceptionNames: Partial<Record<GuardbarErrorCode, string>> = {
  'cross-origin-image': 'SecurityError',
  'broken-image': 'InvalidStateError',
  'unsupported-image': 'InvalidStateError',
  'unreadable-file': 'InvalidStateError',
};

/** The standard's exception for a failure to read an image, where it has one. */
export function toStandardError(error: unknown): unknown {
  const name = error instanceof GuardbarError && exceptionNames[error.code];
  return name ? new DOMException(error.message, name) : error;
}

function invalidState(message: string): DOMException {
  return new DOMException(message, 'InvalidStateError');
}

/** For an image that gives no bitmap: one of no size decodes, and a broken one does not. */
async function expectEmpty(image: HTMLImageElement | SVGImageElement): Promise<null> {
  await (image as HTMLImageElement).decode().catch(() => {
    throw invalidState('The image is broken or has no source.');
  });
  const late = await createImageBitmap(image).catch(() => null);
  if (!late) return null;
  late.close();
  throw invalidState('The image has not loaded yet.');
}

const isBroken = (error: unknown): boolean => (error as GuardbarError).code === 'broken-image';

/**
 * The source's picture, by the standard's rules, or null for one with no pixels. It is taken before the
 * first `await`, since the picture to read is the one at the time of the call.
 */
export async function snapshotOf(
  source: ImageBitmapSource,
  useVideoFrames: boolean,
): Promise<Snapshot | null> {
  switch (classOf(source)) {
    case 'HTMLImageElement': {
      const image = source as HTMLImageElement;
      if (!image.complete) throw invalidState('The image has not loaded yet.');
      return image.naturalWidth > 0 && image.naturalHeight > 0 ? bitmapOf(image) : expectEmpty(image);
    }
    case 'SVGImageElement': {
      // It tells neither its picture's size nor whether that has loaded.
      const image = source as SVGImageElement;
      return bitmapOf(image).catch((error) => (isBroken(error) ? expectEmpty(image) : Promise.reject(error)));
    }
    case 'HTMLVideoElement': {
      const video = source as HTMLVideoElement;
      if (video.readyState < HAVE_CURRENT_DATA) throw invalidState('The video has no frame yet.');
      if (video.videoWidth === 0 || video.videoHeight === 0) return null;
      return (useVideoFrames && takeVideoFrame(video)) || bitmapOf(video);
    }
    case 'VideoFrame': {
      const frame = source as VideoFrame;
      return useVideoFrames && hasGrayPlane(frame.format) ? frame.clone() : bitmapOf(frame);
    }
    case 'HTMLCanvasElement':
    case 'OffscreenCanvas': {
      const canvas = source as HTMLCanvasElement | OffscreenCanvas;
      if (canvas.width === 0 || canvas.height === 0) return null;
      // One with no context yet is blank, but gives no bitmap. Asking it for a context would fix the kind.
      return bitmapOf(canvas).catch((error) => (isBroken(error) ? null : Promise.reject(error)));
    }
    case 'ImageData': {
      const { data, width, height } = source as ImageData;
      if (data.length === 0) throw invalidState('The ImageData’s buffer has been transferred.');
      // A copy, since the caller may paint the next frame into it.
      const bytes =
        data.BYTES_PER_ELEMENT === 1 ? data.slice() : Uint8ClampedArray.from(data, (v) => v * 255);
      return { data: bytes, width, height };
    }
  }
  if (isBlob(source)) return bitmapOfFile(source);
  if (isDrawable(source)) return bitmapOf(source);
  throw new TypeError(
    `detect takes an image, canvas, video, bitmap, Blob or ImageData, not ${classOf(source)}.`,
  );
}
