// The process of a reader. It ends with the channel to its parent.
import { GuardbarError } from '../../errors.ts';
import type { Greeting, Request } from '../../files/protocol.ts';
import { MAX_KEPT_HEAP_BYTES } from '../../files/reader/document.ts';
import { keepHeapsUpTo } from '../../still/shared-engine.ts';
import type { Reply } from './processes.ts';
import { createNodeReader } from './reader.ts';

const answer = createNodeReader();

function toFailure(error: unknown): Reply {
  if (error instanceof GuardbarError) return { code: error.code, message: error.message };
  return { code: 'worker-crashed', message: String(error) };
}

/** Pixels lie outside the JavaScript heap, and left to itself the engine lets hundreds of megabytes pile up. */
const MAX_GARBAGE_BYTES = 40 << 20;
let leastMemory = 0;

function collectGarbage(): void {
  const memory = process.memoryUsage.rss();
  leastMemory = Math.min(leastMemory, memory);
  if (memory < leastMemory + MAX_GARBAGE_BYTES) return;
  globalThis.gc?.();
  leastMemory = process.memoryUsage.rss();
}

keepHeapsUpTo(MAX_KEPT_HEAP_BYTES);
process.on('disconnect', () => process.exit());
process.on('message', async (request: Greeting | Request) => {
  process.send?.(await answer(request).then((result): Reply => ({ answer: result }), toFailure));
  // A file holds on to its pixels until it is closed.
  if ('kind' in request && request.kind === 'close') setImmediate(collectGarbage);
});
