import type { Barcode, Point } from '../decoder/types.ts';
import { scan } from '../still/scan.ts';
import { type BarcodeFormat, SUPPORTED_FORMATS, type SupportedFormat, supportedAmong } from './formats.ts';
import { admit, toStandardError } from './sources.ts';

export type { BarcodeFormat };

export interface BarcodeDetectorOptions {
  /** Default: all that `getSupportedFormats` lists. */
  formats?: readonly BarcodeFormat[] | undefined;
  /** Not in the standard: where `guardbar.wasm` is served. Default: beside the package's scripts. */
  wasmUrl?: string | URL | undefined;
}

export interface DetectedBarcode {
  boundingBox: DOMRectReadOnly;
  /** Four, clockwise from the one nearest the image's top left. */
  cornerPoints: readonly Point[];
  format: BarcodeFormat;
  rawValue: string;
}

/** The Shape Detection API's `BarcodeDetector`. */
export class BarcodeDetector {
  readonly #formats: SupportedFormat[];
  readonly #wasmUrl: string | URL | undefined;

  constructor(options: BarcodeDetectorOptions = {}) {
    if (typeof options !== 'object') throw new TypeError('The options must be an object.');
    this.#formats = supportedAmong(options?.formats);
    this.#wasmUrl = options?.wasmUrl;
  }

  static async getSupportedFormats(): Promise<BarcodeFormat[]> {
    return [...SUPPORTED_FORMATS];
  }

  async detect(image: ImageBitmapSource): Promise<DetectedBarcode[]> {
    const source = admit(image);
    if (source instanceof Promise) return source;
    try {
      const barcodes = await scan(source, {
        formats: this.#formats,
        addOns: 'ignore',
        wasmUrl: this.#wasmUrl,
      });
      return barcodes.map(toDetected);
    } catch (error) {
      throw toStandardError(error);
    }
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
