import { TillError } from '../till-error.js';
import type { Reply } from './serve.js';

/** One request at a time, to a worker that runs `serve`. */
export function ask<Result, News = never>(
  worker: Worker,
  request: unknown,
  onNews?: (news: News) => void,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply<Result, News>>) => {
      if ('news' in data) onNews?.(data.news);
      else if ('result' in data) resolve(data.result);
      else reject(data.isRefusal ? new TillError(data.failure) : new Error(data.failure));
    };
    worker.onerror = () =>
      reject(
        new TillError(
          'The part of the till that handles spreadsheets did not load. Go online and reload the page.',
        ),
      );
    worker.postMessage(request);
  });
}
