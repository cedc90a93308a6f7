// The scanner's worker.
import type { Box } from '../decoder/types.ts';
import type { Picture } from './capture.ts';
import { createFrameReader, type FrameReader } from './frame-reader.ts';
import type { ReaderSettings } from './settings.ts';
import { answerRequests } from './worker-port.ts';

/** The first request. Frames follow. */
export type Greeting = { settings: ReaderSettings };
export type FrameRequest = { picture: Picture; timeMs: number; region: Box | null };

let reader: FrameReader;

answerRequests(async (request: Greeting | FrameRequest) => {
  if ('picture' in request) return reader.read(request.picture, request.timeMs, request.region);
  reader = await createFrameReader(request.settings);
  return null;
});
