// The worker of `scan` and of the detectors. It is apart from the scanner's, which then need not load the code that reads stills.
import type { ReaderSettings } from '../camera/settings.ts';
import { answerRequests } from '../camera/worker-port.ts';
import type { PackedOptions } from '../decoder/options.ts';
import { loadWasm } from '../decoder/wasm.ts';
import { readSnapshot, type Snapshot } from './snapshot.ts';

/** The first request. Stills follow. */
export type Greeting = Pick<ReaderSettings, 'wasmUrl'>;
export type StillRequest = Greeting & { still: Snapshot; options: PackedOptions };

answerRequests(async (request: Greeting | StillRequest) => {
  if ('still' in request) return readSnapshot(request.still, request.options, request.wasmUrl);
  await loadWasm(request.wasmUrl);
  return null;
});
