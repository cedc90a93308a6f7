import { GuardbarError } from '../errors.ts';
import { onAbort } from './events.ts';
import type { FrameReader, Reading } from './frame-reader.ts';
import type { ReaderSettings } from './settings.ts';
import type { FrameRequest, Greeting } from './worker.ts';
import { openWorker, type WorkerScript } from './worker-link.ts';

const SCRIPT: WorkerScript = [
  'worker.js',
  () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }),
];

/** A reader in a worker or, where none may start, on this thread. It ends when `signal` aborts. */
export async function spawnReader(
  settings: ReaderSettings,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<FrameReader> {
  const greeting: Greeting = { settings };
  const worker = await openWorker<FrameRequest, Reading>(SCRIPT, greeting, signal, onCrash);
  if (!worker) {
    signal.throwIfAborted();
    const { createFrameReader } = await import('./frame-reader.ts');
    const reader = await createFrameReader(settings);
    onAbort(signal, reader.close);
    return reader;
  }

  return {
    async read(picture, timeMs, region) {
      const request = { picture, timeMs, region };
      if ('data' in picture) return worker.ask(request, [picture.data.buffer as ArrayBuffer]);
      try {
        return await worker.ask(request, [picture]);
      } catch (error) {
        if (error instanceof GuardbarError) throw error;
        picture.close(); // It could not be sent, so it is still ours.
        return null;
      }
    },
    close: worker.close,
  };
}
