import type { PackedOptions } from '../decoder/options.ts';
import type { Barcode } from '../decoder/types.ts';
import { loadWasm } from '../decoder/wasm.ts';
import { GuardbarError } from '../errors.ts';
import { WORKER_ID } from '../installation.ts';
import { readSnapshot, type Snapshot } from '../still/snapshot.ts';
import type { Picture } from './capture.ts';
import { createFrameReader, type FrameReader, type Reading } from './frame-reader.ts';
import type { ReaderSettings } from './settings.ts';

/** The first request: a scanner's settings, which frames follow, or only the wasm, which stills follow. */
export type Greeting = { settings: ReaderSettings } | Pick<ReaderSettings, 'wasmUrl'>;
export type FrameRequest = { picture: Picture; timeMs: number };
export type StillRequest = { still: Snapshot; options: PackedOptions; wasmUrl: ReaderSettings['wasmUrl'] };
/** Each gets one reply. */
export type Request = Greeting | FrameRequest | StillRequest;

type Answer = Reading | Barcode[] | null;

/** An error travels as plain fields, since cloning one drops its class and its code. */
type Outcome = { reading: Answer } | { failure: { code?: GuardbarError['code']; message: string } };
export type Reply = Outcome & { workerId: string };

let reader: FrameReader;

async function answer(request: Request): Promise<Answer> {
  if ('picture' in request) return reader.read(request.picture, request.timeMs);
  if ('still' in request) return readSnapshot(request.still, request.options, request.wasmUrl);
  if ('settings' in request) reader = await createFrameReader(request.settings);
  else await loadWasm(request.wasmUrl);
  return null;
}

const reply = (outcome: Outcome): void => postMessage({ ...outcome, workerId: WORKER_ID } satisfies Reply);

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  try {
    reply({ reading: await answer(data) });
  } catch (error) {
    const isOurs = error instanceof GuardbarError;
    reply({ failure: isOurs ? { code: error.code, message: error.message } : { message: String(error) } });
  }
});

// A picture that this browser can send but not receive: the page will turn to another kind.
addEventListener('messageerror', () => reply({ reading: null }));
