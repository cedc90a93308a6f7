import { GuardbarError } from '../errors.ts';
import type { Picture } from './capture.ts';
import { createFrameReader, type FrameReader, type Reading } from './frame-reader.ts';
import type { ReaderSettings } from './settings.ts';

/** The settings come first, and then frames. Each request gets one reply. */
export type Request = { settings: ReaderSettings } | { picture: Picture; timeMs: number };

/** An error travels as plain fields, since cloning one drops its class and its code. */
export type Reply =
  { reading: Reading | null } | { failure: { code?: GuardbarError['code']; message: string } };

let reader: FrameReader;

async function answer(request: Request): Promise<Reply> {
  try {
    if ('picture' in request) return { reading: await reader.read(request.picture, request.timeMs) };
    reader = await createFrameReader(request.settings);
    return { reading: null };
  } catch (error) {
    if (!(error instanceof GuardbarError)) return { failure: { message: String(error) } };
    return { failure: { code: error.code, message: error.message } };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  postMessage(await answer(data));
});

// A frame that this browser can send but not receive: the scanner will turn to the canvas.
addEventListener('messageerror', () => postMessage({ reading: null } satisfies Reply));
