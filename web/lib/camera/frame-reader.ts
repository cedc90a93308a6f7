import { loadEngine } from '../decoder/engine.ts';
import { EngineStream } from '../decoder/stream.ts';
import type { Barcode, Frame, Hint } from '../decoder/types.ts';
import type { Picture } from './capture.ts';
import { GrayPlane } from './gray-plane.ts';
import { toDisplay } from './orientation.ts';
import type { ReaderSettings } from './settings.ts';

/** What one frame showed. */
export interface Reading {
  confirmed: Barcode[];
  visible: Barcode[];
  hint: Hint | null;
  barsInView: boolean;
}

/** Reads a camera's frames, one at a time, on whichever thread it lives. */
export interface FrameReader {
  /** Closes a `VideoFrame`, and gives null if its pixels could not be copied. */
  read(picture: Picture, timeMs: number): Promise<Reading | null>;
  close(): void;
}

/** A reader on the calling thread. */
export async function createFrameReader(settings: ReaderSettings): Promise<FrameReader> {
  const stream = new EngineStream(
    await loadEngine(settings.wasmUrl),
    settings.decoder,
    settings.repeatAfterMs,
  );
  const grayPlane = new GrayPlane();

  function push(frame: Frame, timeMs: number, place = (code: Barcode): Barcode => code): Reading {
    const confirmed = stream.push(frame, timeMs).map(place);
    const { visible, hint, barsInView } = stream;
    return { confirmed, visible: visible.map(place), hint, barsInView };
  }

  return {
    async read(picture, timeMs) {
      if ('data' in picture) return push(picture, timeMs);
      try {
        const gray = await grayPlane.copy(picture).catch(() => null);
        return gray && push(gray, timeMs, (code) => toDisplay(code, picture));
      } finally {
        picture.close();
      }
    },
    close: () => stream.dispose(),
  };
}
