import { GuardbarError } from '../errors.ts';
import { onAbort } from './events.ts';
import type { FrameReader } from './frame-reader.ts';
import type { ReaderSettings } from './settings.ts';
import { openWorker } from './worker-link.ts';

/** A reader in a worker or, where none may start, on this thread. It ends when `signal` aborts. */
export async function spawnReader(
  settings: ReaderSettings,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<FrameReader> {
  const worker = await openWorker({ settings }, signal, onCrash);
  if (!worker) {
    signal.throwIfAborted();
    const { createFrameReader } = await import('./frame-reader.ts');
    const reader = await createFrameReader(settings);
    onAbort(signal, reader.close);
    return reader;
  }

  return {
    async read(picture, timeMs) {
      if ('data' in picture) return worker.ask({ picture, timeMs }, [picture.data.buffer as ArrayBuffer]);
      try {
        return await worker.ask({ picture, timeMs }, [picture]);
      } catch (error) {
        if (error instanceof GuardbarError) throw error;
        picture.close(); // It could not be sent, so it is still ours.
        return null;
      }
    },
    close: worker.close,
  };
}
