import { loadEngine } from '../decoder/engine.ts';
import { EngineStream } from '../decoder/stream.ts';
import type { AimedCode, Barcode, Box, Frame, Hint } from '../decoder/types.ts';
import type { Picture } from './capture.ts';
import { GrayPlane } from './gray-plane.ts';
import { type Orientation, toDisplay, toStored } from './orientation.ts';
import type { ReaderSettings } from './settings.ts';

/** What one frame showed. */
export interface Reading {
  confirmed: Barcode[];
  visible: Barcode[];
  aim: AimedCode | null;
  hint: Hint | null;
  barsInView: boolean;
}

/** Reads a camera's frames, one at a time, on whichever thread it lives. */
export interface FrameReader {
  /** Closes a `VideoFrame`, and gives null if its pixels could not be copied. */
  read(picture: Picture, timeMs: number, region: Box | null): Promise<Reading | null>;
  close(): void;
}

/** A reader on the calling thread. */
export async function createFrameReader(settings: ReaderSettings): Promise<FrameReader> {
  const stream = new EngineStream(await loadEngine(settings.wasmUrl), settings.decoder, settings.stream);
  const grayPlane = new GrayPlane();

  function push(frame: Frame, timeMs: number, region: Box | null, shown?: Orientation): Reading {
    const place = <Code extends Barcode | AimedCode>(code: Code): Code => ({
      ...(shown ? toDisplay(code, shown) : code),
      id: code.id, // Only what is enumerable leaves a worker.
    });
    stream.region = region && shown ? toStored(region, shown) : region;
    const confirmed = stream.push(frame, timeMs).map(place);
    const { visible, aim, hint, barsInView } = stream;
    return { confirmed, visible: visible.map(place), aim: aim && place(aim), hint, barsInView };
  }

  return {
    async read(picture, timeMs, region) {
      if ('data' in picture) return push(picture, timeMs, region);
      try {
        const gray = await grayPlane.copy(picture).catch(() => null);
        return gray && push(gray, timeMs, region, picture);
      } finally {
        picture.close();
      }
    },
    close: () => stream.dispose(),
  };
}
