import { GuardbarError } from '../errors.ts';
import { besideScript, WORKER_ID, withVersion } from '../installation.ts';
import { cameraError } from './camera-errors.ts';
import { onAbort } from './events.ts';
import type { Reply } from './worker-port.ts';

/** One request at a time. It rejects with the browser's own error when a request cannot be sent. */
export interface WorkerLink<Request, Answer> {
  /** Null where the worker could not get at the pixels. */
  ask(request: Request, transfer: Transferable[]): Promise<Answer | null>;
  close(): void;
}

/** A worker's file, and a function that starts it in the form that Vite and webpack find and bundle. */
export type WorkerScript = [file: string, spawnDirectly: () => Worker];

/** For a script on another origin, a cache that holds an old worker, and a bundle that is no module. */
function spawnByAddress(file: string, signal: AbortSignal): Worker {
  const script = besideScript(file);
  if (!script?.protocol.startsWith('http')) throw new TypeError('The worker has no web address.');
  let address = withVersion(script.href, WORKER_ID);
  if (script.origin !== origin) {
    // A worker's script must come from the page's origin, but it may import one from a CDN.
    const source = new Blob([`import ${JSON.stringify(address)}`], { type: 'text/javascript' });
    address = URL.createObjectURL(source);
    onAbort(signal, () => URL.revokeObjectURL(address));
  }
  return new Worker(address, { type: 'module' });
}

/** A worker that has loaded the wasm, or nothing where none can. It ends when `signal` aborts. */
export async function openWorker<Request, Answer>(
  [file, spawnDirectly]: WorkerScript,
  greeting: object,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<WorkerLink<Request, Answer> | undefined> {
  let metOtherVersion = false;
  for (const spawn of [spawnDirectly, () => spawnByAddress(file, signal)]) {
    signal.throwIfAborted();
    try {
      const link = await connect<Request, Answer>(spawn(), greeting, signal, onCrash);
      if (link) return link;
      metOtherVersion = true;
    } catch (error) {
      // A worker has a content security policy of its own. Any other refusal would be the same here.
      if (error instanceof GuardbarError && error.code !== 'wasm-blocked') throw error;
    }
  }
  if (metOtherVersion) {
    console.warn(
      `guardbar: ${file} is from another version of the package, so decoding runs on the main thread. Copy it again from node_modules/guardbar/dist/lib.`,
    );
  }
  return undefined;
}

function answerOf(reply: Reply): unknown {
  if ('reading' in reply) return reply.reading;
  const { code, message } = reply.failure;
  throw code ? new GuardbarError(code, message) : cameraError('worker-crashed', message);
}

/** Gives nothing for a worker of another version. */
async function connect<Request, Answer>(
  worker: Worker,
  greeting: object,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<WorkerLink<Request, Answer> | undefined> {
  const close = (): void => worker.terminate();
  onAbort(signal, close);
  const send = (request: unknown, transfer: Transferable[] = []): Promise<Reply> =>
    new Promise((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
      worker.postMessage(request, transfer);
    });

  try {
    const reply = await new Promise<Reply>((resolve, reject) => {
      worker.onerror = reject;
      send(greeting).then(resolve, reject);
    });
    if (reply.workerId !== WORKER_ID) return void close();
    answerOf(reply);
  } catch (error) {
    close();
    throw error;
  }
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(cameraError('worker-crashed', event.message));
  };
  return {
    ask: (request, transfer) => send(request, transfer).then(answerOf) as Promise<Answer | null>,
    close,
  };
}
