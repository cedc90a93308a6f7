import { GrayPlane } from '../camera/gray-plane.ts';
import { toDisplay } from '../camera/orientation.ts';
import type { PackedOptions } from '../decoder/options.ts';
import type { Barcode, Frame } from '../decoder/types.ts';
import type { WasmSource } from '../installation.ts';
import { bitmapOfFile } from './bitmap.ts';
import { decodeStill, stillOfFrame } from './shared-engine.ts';
import { isBlob } from './source.ts';
import { stillOfBitmap } from './tiles.ts';

/** A file, or pixels that no one else holds. Either can move to a worker without a copy. */
export type Snapshot = Blob | Frame | ImageBitmap | VideoFrame;

/** Taken out while it is in use, since reads may overlap. */
let idlePlane: GrayPlane | undefined;

/** Closes the snapshot. Gives null if a `VideoFrame`'s pixels could not be copied. */
export async function readSnapshot(
  snapshot: Snapshot,
  options: PackedOptions,
  wasmUrl: WasmSource | undefined,
): Promise<Barcode[] | null> {
  if (isBlob(snapshot)) return readSnapshot(await bitmapOfFile(snapshot), options, wasmUrl);
  if ('data' in snapshot) return decodeStill(stillOfFrame(snapshot), options, wasmUrl);
  try {
    if (!('visibleRect' in snapshot)) return await decodeStill(stillOfBitmap(snapshot), options, wasmUrl);
    const plane = idlePlane ?? new GrayPlane();
    idlePlane = undefined;
    const gray = await plane.copy(snapshot).catch(() => null);
    const barcodes = gray && (await decodeStill(stillOfFrame(gray), options, wasmUrl));
    idlePlane = plane;
    return barcodes?.map((barcode) => toDisplay(barcode, snapshot)) ?? null;
  } finally {
    snapshot.close();
  }
}
