import { cameraError } from '../camera/camera-errors.ts';
import { forWorker } from '../camera/settings.ts';
import { checkFrame } from '../decoder/frame.ts';
import { checkOptions } from '../decoder/options.ts';
import type { Barcode, DecoderOptions, Frame, ScanSource } from '../decoder/types.ts';
import { readInBackground, readInTurn } from './background.ts';
import { bitmapOf, isDrawable } from './bitmap.ts';
import { decodeStill, stillOfFrame } from './shared-engine.ts';
import type { Snapshot } from './snapshot.ts';
import { asBytes, classOf, invalidSource, isBlob, isFrame } from './source.ts';

/** A frame up to this size is read in less time than a worker takes to start. */
const SMALL_FRAME_PIXELS = 640 * 480;
/** Frames and images are copied at the call until the copies hold this many pixels. Later ones wait uncopied. */
const MAX_COPIED_PIXELS = 1 << 25;

let copiedPixels = 0;

type Take = () => Promise<Snapshot>;

function copyOf({ data, width, height }: Frame): Take {
  return async () => ({ data: new Uint8Array(data), width, height });
}

/** Every code in one image, or `[]`. */
export async function scan(source: ScanSource, options: DecoderOptions = {}): Promise<Barcode[]> {
  const packed = checkOptions(options);
  if (isFrame(source)) {
    checkFrame(source);
    // An edge runtime comes this way too, with no page and no address of its own.
    if (!globalThis.document || source.width * source.height <= SMALL_FRAME_PIXELS) {
      return decodeStill(stillOfFrame(source), packed, options.wasmUrl);
    }
  }
  const wasmUrl = globalThis.document ? forWorker(options.wasmUrl) : (options.wasmUrl as string | undefined);
  const request = async (take: Take) => ({ still: await take(), options: packed, wasmUrl });
  const later = (take: Take) => readInTurn(() => request(take));
  const now = async (take: Take) => readInBackground(await request(take));

  async function nowIfRoom(pixels: number, take: Take): Promise<Barcode[] | null> {
    if (copiedPixels >= MAX_COPIED_PIXELS) return later(take);
    copiedPixels += pixels;
    return now(take).finally(() => {
      copiedPixels -= pixels;
    });
  }

  async function read(): Promise<Barcode[] | null> {
    if (isFrame(source)) return nowIfRoom(source.width * source.height, copyOf(source));
    const bytes = asBytes(source) as Uint8Array<ArrayBuffer> | undefined;
    const file = isBlob(source) ? source : bytes && new Blob([bytes]);
    if (file) return later(async () => file);
    if (!isDrawable(source)) {
      throw invalidSource(source, 'a file, an image, a canvas, a video or a frame. Fetch an address first');
    }
    // A canvas or a video may show something else in a moment, and a bitmap may be closed.
    if (classOf(source) !== 'HTMLImageElement') return now(() => bitmapOf(source));
    const image = source as HTMLImageElement;
    // A failure to load is reported by `bitmapOf`.
    if (!image.complete) await image.decode().catch(() => {});
    return nowIfRoom(image.naturalWidth * image.naturalHeight, () => bitmapOf(image));
  }

  return (await read()) ?? Promise.reject(cameraError('worker-crashed'));
}
