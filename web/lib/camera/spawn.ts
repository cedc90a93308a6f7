import { GuardbarError } from '../errors.ts';
import { cameraError } from './camera-errors.ts';
import { onAbort } from './events.ts';
import type { FrameReader, Reading } from './frame-reader.ts';
import type { ReaderSettings } from './settings.ts';
import type { Reply, Request } from './worker.ts';

/** Vite and webpack find and bundle the worker by exactly this form. */
function spawnDirectly(): Worker {
  return new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
}

/** A worker's script must come from the page's origin, but it may import one from a CDN. */
function spawnThroughBlob(signal: AbortSignal): Worker {
  // Spelled so that bundlers do not take it for a second asset.
  const script = import.meta.url.replace(/[^/?#]*([?#].*)?$/, 'worker.js');
  if (!script.startsWith('http') || new URL(script).origin === origin) throw new TypeError(script);
  const source = new Blob([`import ${JSON.stringify(script)}`], { type: 'text/javascript' });
  const url = URL.createObjectURL(source);
  onAbort(signal, () => URL.revokeObjectURL(url));
  return new Worker(url, { type: 'module' });
}

/** A reader in a worker or, where none may start, on this thread. It ends when `signal` aborts. */
export async function spawnReader(
  settings: ReaderSettings,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<FrameReader> {
  for (const spawn of [spawnDirectly, spawnThroughBlob]) {
    signal.throwIfAborted();
    try {
      return await connect(spawn(signal), settings, signal, onCrash);
    } catch (error) {
      // A worker has a content security policy of its own. Any other refusal would be the same here.
      if (error instanceof GuardbarError && error.code !== 'wasm-blocked') throw error;
    }
  }

  signal.throwIfAborted();
  const { createFrameReader } = await import('./frame-reader.ts');
  const reader = await createFrameReader(settings);
  onAbort(signal, reader.close);
  return reader;
}

async function connect(
  worker: Worker,
  settings: ReaderSettings,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<FrameReader> {
  const close = (): void => worker.terminate();
  onAbort(signal, close);

  const ask = (request: Request, transfer: Transferable[] = []): Promise<Reading | null> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('reading' in data) return resolve(data.reading);
        const { code, message } = data.failure;
        reject(code ? new GuardbarError(code, message) : cameraError('worker-crashed', message));
      };
      worker.postMessage(request, transfer);
    });

  await new Promise((resolve, reject) => {
    worker.onerror = reject;
    ask({ settings }).then(resolve, reject);
  }).catch((error: unknown) => {
    close();
    throw error;
  });
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(cameraError('worker-crashed', event.message));
  };

  return {
    async read(picture, timeMs) {
      if ('data' in picture) return ask({ picture, timeMs }, [picture.data.buffer as ArrayBuffer]);
      try {
        return await ask({ picture, timeMs }, [picture]);
      } catch (error) {
        if (error instanceof GuardbarError) throw error;
        picture.close(); // It could not be sent, so it is still ours.
        return null;
      }
    },
    close,
  };
}
