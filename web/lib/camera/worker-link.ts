import type { Barcode } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import { besideScript, WORKER_ID, withVersion } from '../installation.ts';
import { cameraError } from './camera-errors.ts';
import { onAbort } from './events.ts';
import type { Reading } from './frame-reader.ts';
import type { FrameRequest, Greeting, Reply, Request, StillRequest } from './worker.ts';

/** One request at a time. It rejects with the browser's own error when a request cannot be sent. */
export interface WorkerLink {
  ask(request: FrameRequest, transfer: Transferable[]): Promise<Reading | null>;
  ask(request: StillRequest, transfer: Transferable[]): Promise<Barcode[] | null>;
  close(): void;
}

const OTHER_VERSION =
  'guardbar: worker.js is from another version of the package, so decoding runs on the main thread. Copy it again from node_modules/guardbar/dist/lib.';

/** Vite and webpack find and bundle the worker by exactly this form. */
function spawnDirectly(): Worker {
  return new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
}

/** For a script on another origin, a cache that holds an old worker, and a bundle that is no module. */
function spawnByAddress(signal: AbortSignal): Worker {
  const script = besideScript('worker.js');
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
export async function openWorker(
  greeting: Greeting,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<WorkerLink | undefined> {
  let metOtherVersion = false;
  for (const spawn of [spawnDirectly, spawnByAddress]) {
    signal.throwIfAborted();
    try {
      const link = await connect(spawn(signal), greeting, signal, onCrash);
      if (link) return link;
      metOtherVersion = true;
    } catch (error) {
      // A worker has a content security policy of its own. Any other refusal would be the same here.
      if (error instanceof GuardbarError && error.code !== 'wasm-blocked') throw error;
    }
  }
  if (metOtherVersion) console.warn(OTHER_VERSION);
  return undefined;
}

function answerOf(reply: Reply): unknown {
  if ('reading' in reply) return reply.reading;
  const { code, message } = reply.failure;
  throw code ? new GuardbarError(code, message) : cameraError('worker-crashed', message);
}

/** Gives nothing for a worker of another version. */
async function connect(
  worker: Worker,
  greeting: Greeting,
  signal: AbortSignal,
  onCrash: (error: GuardbarError) => void,
): Promise<WorkerLink | undefined> {
  const close = (): void => worker.terminate();
  onAbort(signal, close);
  const send = (request: Request, transfer: Transferable[] = []): Promise<Reply> =>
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
  const ask = (request: Request, transfer: Transferable[]) => send(request, transfer).then(answerOf);
  return { ask: ask as WorkerLink['ask'], close };
}
