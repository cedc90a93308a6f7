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

keepHeapsUpTo(MAX_KEPT_HEAP_BYTES);
process.on('disconnect', () => process.exit());
process.on('message', async (request: Greeting | Request) => {
  process.send?.(await answer(request).then((result): Reply => ({ answer: result }), toFailure));
});
