// A worker's side of worker-link.ts.
import { GuardbarError } from '../errors.ts';
import { WORKER_ID } from '../installation.ts';

/** An error travels as plain fields, since cloning one drops its class and its code. */
type Outcome = { reading: unknown } | { failure: { code?: GuardbarError['code']; message: string } };
export type Reply = Outcome & { workerId: string };

const reply = (outcome: Outcome): void => postMessage({ ...outcome, workerId: WORKER_ID } satisfies Reply);

/** Gives each request one reply. */
export function answerRequests<Request>(answer: (request: Request) => Promise<unknown>): void {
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
}
