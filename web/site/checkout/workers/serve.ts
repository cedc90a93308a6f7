import { TillError } from '../till-error.js';

export type Reply<Result, News> =
  { news: News } | { result: Result } | { failure: string; isRefusal: boolean };

/** The worker's side of `ask`. */
export function serve<Request, Result, News = never>(
  handle: (request: Request, tell: (news: News) => void) => Promise<Result>,
): void {
  const reply = (message: Reply<Result, News>): void => postMessage(message);
  addEventListener('message', async ({ data }: MessageEvent<Request>) => {
    try {
      reply({ result: await handle(data, (news) => reply({ news })) });
    } catch (error) {
      reply({
        failure: error instanceof Error ? error.message : String(error),
        isRefusal: error instanceof TillError,
      });
    }
  });
}
