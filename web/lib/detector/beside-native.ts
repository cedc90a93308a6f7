import { type BarcodeFormat, SUPPORTED_FORMATS, supportedAmong } from './formats.ts';
import { type BarcodeDetectorOptions, type DetectedBarcode, BarcodeDetector as Ours } from './index.ts';

type Detector = Pick<Ours, 'detect'>;

export interface DetectorClass {
  new (options?: BarcodeDetectorOptions): Detector;
  getSupportedFormats(): Promise<BarcodeFormat[]>;
}

/** A detector with no `upc_a` reports one as an EAN-13 that starts with 0. */
const identity = ({ format, rawValue }: DetectedBarcode): string =>
  format === 'upc_a' ? `ean_13 ${rawValue.padStart(13, '0')}` : `${format} ${rawValue}`;

/**
 * A detector that leaves to the browser's own the formats that it has, and reads the others. Which they are is
 * known only later, and a page may construct a detector before that. `onComplete` hears that none is lacking.
 */
export function besideNative(Native: DetectorClass, onComplete: () => void): DetectorClass {
  let nativeFormats: BarcodeFormat[] | undefined;
  const asked = (async () => Native.getSupportedFormats())()
    .catch((): BarcodeFormat[] => [])
    .then((formats) => {
      nativeFormats = formats;
      if (SUPPORTED_FORMATS.every((format) => formats.includes(format))) onComplete();
    });

  return class BarcodeDetector {
    readonly #options: BarcodeDetectorOptions & { formats: BarcodeFormat[] };
    #parts: { native: Detector | undefined; ours: Detector | undefined } | undefined;

    constructor(options: BarcodeDetectorOptions = {}) {
      if (typeof options !== 'object') throw new TypeError('The options must be an object.');
      this.#options = { formats: supportedAmong(options?.formats), wasmUrl: options?.wasmUrl };
    }

    static getSupportedFormats(): Promise<BarcodeFormat[]> {
      return Ours.getSupportedFormats();
    }

    async detect(image: ImageBitmapSource): Promise<DetectedBarcode[]> {
      // Waiting for the browser's list would read a later picture than the one at the call.
      if (!nativeFormats) return this.#detectEarly(image);
      this.#parts ??= this.#share(nativeFormats);
      const { native, ours } = this.#parts;
      if (!native) return (ours as Detector).detect(image);

      const [theirs, others] = await Promise.allSettled([native.detect(image), ours?.detect(image) ?? []]);
      if (theirs.status === 'rejected') {
        // Android lists formats, and then finds that the service behind them is not there.
        if (theirs.reason?.name !== 'NotSupportedError') throw theirs.reason;
        this.#parts = this.#share([]);
        return this.detect(image);
      }
      if (others.status === 'rejected') {
        // A page that has done without the wasm so far, under its policy say, keeps what it had.
        if (!others.reason?.code?.startsWith?.('wasm-')) throw others.reason;
        if (ours === this.#parts.ours) console.warn(`guardbar: ${others.reason.message}`);
        this.#parts = { native, ours: undefined };
        return theirs.value;
      }
      const known = new Set(theirs.value.map(identity));
      return [...theirs.value, ...others.value.filter((code) => !known.has(identity(code)))];
    }

    get [Symbol.toStringTag](): string {
      return 'BarcodeDetector';
    }

    async #detectEarly(image: ImageBitmapSource): Promise<DetectedBarcode[]> {
      // A source that gives no bitmap is passed on as it is, for the right error.
      const [copy] = await Promise.all([createImageBitmap(image).catch(() => undefined), asked]);
      return this.detect(copy ?? image).finally(() => copy?.close());
    }

    #share(listed: BarcodeFormat[]) {
      const { formats, wasmUrl } = this.#options;
      const theirs = formats.filter((format) => listed.includes(format));
      const lacking = formats.filter((format) => !listed.includes(format));
      return {
        native: theirs.length > 0 ? new Native({ formats: theirs }) : undefined,
        ours: lacking.length > 0 ? new Ours({ formats: lacking, wasmUrl }) : undefined,
      };
    }
  };
}
