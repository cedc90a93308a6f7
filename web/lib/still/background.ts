// `scan` and `detect` are called from the thread that draws the page. One worker reads for them all, in turn.
import { cameraError } from '../camera/camera-errors.ts';
import { openWorker, type WorkerLink, type WorkerScript } from '../camera/worker-link.ts';
import type { Barcode } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import type { Snapshot } from './snapshot.ts';
import type { Greeting, StillRequest } from './worker.ts';

const SCRIPT: WorkerScript = [
  'detector-worker.js',
  () => new Worker(new URL('./detector-worker.js', import.meta.url), { type: 'module' }),
];

/** The standard has no way to close a detector, so the worker ends when it has had nothing to do. */
const IDLE_MS = 10_000;
/** A worker that the system kills sends no event. The largest image takes a small part of this. */
const DEAD_AFTER_MS = 120_000;
/** Each holds a picture. Further calls are read on the caller's thread, which slows the caller down. */
const MAX_WAITING = 16;

/** Null where a `VideoFrame` did not give up its pixels. */
type Outcome = Barcode[] | null;
type Link = WorkerLink<StillRequest, Barcode[]>;

interface Job {
  /** A function makes the request when its turn comes, and until then holds no pixels. */
  request: StillRequest | (() => Promise<StillRequest>);
  /** Names a live source, of which only the newest picture is worth reading. */
  feed: object | undefined;
  settles: ((outcome: Promise<Outcome>) => void)[];
}

const waiting: Job[] = [];
let isWorking = false;
let session: { worker: Promise<Link | undefined>; life: AbortController } | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

function discard(snapshot: Snapshot): void {
  if ('close' in snapshot) snapshot.close();
}

function endSession(reason?: GuardbarError): void {
  session?.life.abort(reason);
  session = undefined;
}

async function readHere({ still, options, wasmUrl }: StillRequest): Promise<Outcome> {
  const { readSnapshot } = await import('./snapshot.ts').catch((cause: unknown) => {
    throw cameraError('wasm-unreachable', cause);
  });
  return readSnapshot(still, options, wasmUrl);
}

async function readThere(worker: Promise<Link | undefined>, request: StillRequest): Promise<Outcome> {
  const link = await worker.catch((error: unknown) => {
    endSession(); // The next call tries again.
    throw error;
  });
  if (!link) return readHere(request);
  const { still } = request;
  try {
    const pixels = 'data' in still ? [still.data.buffer as ArrayBuffer] : 'close' in still ? [still] : [];
    return await link.ask(request, pixels);
  } catch (error) {
    // Pixels from another origin cannot be sent. Reading them here says so.
    if (!(error instanceof GuardbarError)) return readHere(request);
    if (error.code === 'worker-crashed') endSession();
    throw error;
  }
}

function run(request: StillRequest): Promise<Outcome> {
  // A caller that is itself a worker has no page to hold up, and without this canvas a worker gets no pixels.
  if (
    !globalThis.document ||
    (!globalThis.OffscreenCanvas && !('data' in request.still || 'visibleRect' in request.still))
  ) {
    return readHere(request);
  }
  if (!session) {
    const life = new AbortController();
    const greeting: Greeting = { wasmUrl: request.wasmUrl };
    session = { life, worker: openWorker(SCRIPT, greeting, life.signal, endSession) };
  }
  const { worker, life } = session;
  const timer = setTimeout(() => endSession(cameraError('worker-crashed')), DEAD_AFTER_MS);
  return new Promise<Outcome>((resolve, reject) => {
    life.signal.onabort = () => life.signal.reason instanceof GuardbarError && reject(life.signal.reason);
    readThere(worker, request).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    discard(request.still);
  });
}

async function work(): Promise<void> {
  isWorking = true;
  clearTimeout(idleTimer);
  for (let job = waiting.shift(); job; job = waiting.shift()) {
    const { request } = job;
    const outcome = typeof request === 'function' ? request().then(run) : run(request);
    for (const settle of job.settles) settle(outcome);
    await outcome.catch(() => {});
  }
  isWorking = false;
  if (session) idleTimer = setTimeout(() => endSession(), IDLE_MS);
}

function enqueue(request: Job['request'], feed?: object): Promise<Outcome> {
  return new Promise((settle) => {
    waiting.push({ request, feed, settles: [settle] });
    if (!isWorking) work();
  });
}

/** Takes the request's snapshot over. Calls with the same `feed` that are still waiting get this one's result. */
export function readInBackground(request: StillRequest, feed?: object): Promise<Outcome> {
  const overtaken = feed && waiting.find((job) => job.feed === feed);
  if (overtaken) {
    discard((overtaken.request as StillRequest).still);
    overtaken.request = request;
    return new Promise((settle) => overtaken.settles.push(settle));
  }
  const held = waiting.filter((job) => typeof job.request !== 'function');
  return held.length < MAX_WAITING ? enqueue(request, feed) : readHere(request);
}

/** For what costs nothing while it waits, such as a file. Any number may. */
export function readInTurn(makeRequest: () => Promise<StillRequest>): Promise<Outcome> {
  return enqueue(makeRequest);
}
