import { cameraError } from '../camera/camera-errors.ts';
import { forWorker } from '../camera/settings.ts';
import { checkOptions } from '../decoder/options.ts';
import type { Barcode, DecoderOptions, Point } from '../decoder/types.ts';
import { readInBackground } from '../still/background.ts';
import { classOf } from '../still/source.ts';
import { type BarcodeFormat, SUPPORTED_FORMATS, type SupportedFormat, supportedAmong } from './formats.ts';
import { snapshotOf, toStandardError } from './sources.ts';

export type { BarcodeFormat };

export interface BarcodeDetectorOptions {
  /** Default: all that `getSupportedFormats` lists. */
  formats?: readonly BarcodeFormat[] | undefined;
  /** Not in the standard: where `guardbar.wasm` is served. Default: beside the package's scripts. */
  wasmUrl?: DecoderOptions['wasmUrl'];
}

export interface DetectedBarcode {
  boundingBox: DOMRectReadOnly;
  /** Four, clockwise from the one nearest the image's top left. */
  cornerPoints: readonly Point[];
  format: BarcodeFormat;
  rawValue: string;
}

/** Until this browser's turn out not to give up their pixels. */
let useVideoFrames = true;

/** The Shape Detection API's `BarcodeDetector`. */
export class BarcodeDetector {
  readonly #formats: SupportedFormat[];
  readonly #wasmUrl: DecoderOptions['wasmUrl'];
  /** For each video, what stands for the pair of it and this detector. */
  readonly #feeds = new WeakMap<object, object>();

  constructor(options: BarcodeDetectorOptions = {}) {
    if (typeof options !== 'object') throw new TypeError('The options must be an object.');
    this.#formats = supportedAmong(options?.formats);
    this.#wasmUrl = options?.wasmUrl;
  }

  static async getSupportedFormats(): Promise<BarcodeFormat[]> {
    return [...SUPPORTED_FORMATS];
  }

  async detect(image: ImageBitmapSource): Promise<DetectedBarcode[]> {
    const options = checkOptions({ formats: this.#formats, addOns: 'ignore', wasmUrl: this.#wasmUrl });
    const wasmUrl = forWorker(this.#wasmUrl);
    try {
      const still = await snapshotOf(image, useVideoFrames);
      if (!still) return [];
      const barcodes = await readInBackground({ still, options, wasmUrl }, this.#feedOf(image));
      if (barcodes) return barcodes.map(toDetected);
      if (!('visibleRect' in still)) throw cameraError('worker-crashed');
      useVideoFrames = false;
      return await this.detect(image);
    } catch (error) {
      throw toStandardError(error);
    }
  }

  /** Only a playing camera: each frame of a film or a canvas may be one that the caller has picked. */
  #feedOf(image: ImageBitmapSource): object | undefined {
    if (classOf(image) !== 'HTMLVideoElement' || !(image as HTMLVideoElement).srcObject) return undefined;
    if (!this.#feeds.has(image)) this.#feeds.set(image, {});
    return this.#feeds.get(image);
  }

  get [Symbol.toStringTag](): string {
    return 'BarcodeDetector';
  }
}

function toDetected({ boundingBox, cornerPoints, format, rawValue }: Barcode): DetectedBarcode {
  const distances = cornerPoints.map(({ x, y }) => x + y);
  const topLeft = distances.indexOf(Math.min(...distances));
  return {
    boundingBox: DOMRectReadOnly.fromRect(boundingBox),
    cornerPoints: [...cornerPoints.slice(topLeft), ...cornerPoints.slice(0, topLeft)],
    format: format as SupportedFormat,
    rawValue,
  };
}
