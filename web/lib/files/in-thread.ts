import { Turns } from '../still/turns.ts';
import type { Answer, Greeting } from './protocol.ts';

const turns = new Turns();

/** A reader on the caller's own thread, for where no worker may start. It lets other work in between pages. */
export async function inThread(answer: Answer, greeting: Greeting, life: AbortSignal): Promise<Answer> {
  const answerInTurn: Answer = (request) =>
    turns.run(1, async () => {
      await new Promise((resolve) => setTimeout(resolve));
      return answer(request);
    });
  await answer(greeting);
  life.addEventListener('abort', () => answerInTurn({ kind: 'close' }).catch(() => {}));
  return answerInTurn;
}
