// Readers are processes and not threads. A thread cannot be stopped inside sharp's native code, and a crash
// there would take the caller's program with it.
import { type ChildProcess, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { GuardbarError, type GuardbarErrorCode } from '../../errors.ts';
import { reportCrash } from '../../files/pool.ts';
import type { Answer, Greeting } from '../../files/protocol.ts';
import { besideScript, isModule } from '../../installation.ts';

export type Reply = { answer: unknown } | { code: GuardbarErrorCode; message: string };

const children = new Set<ChildProcess>();

function killAll(): void {
  for (const child of children) child.kill('SIGKILL');
}

function spawn(script: string): ChildProcess {
  const child = fork(script, {
    // The caller's own flags, such as --inspect or --eval, are not meant for it.
    execArgv: ['--expose-gc'],
    // With an arena for each of sharp's threads, glibc keeps far more memory than is in use.
    env: { MALLOC_ARENA_MAX: '2', ...process.env },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  // An idle reader does not keep the program running. For a busy one, the pool's timer does.
  child.unref();
  child.channel?.unref();
  if (children.size === 0) process.on('exit', killAll);
  children.add(child);
  return child;
}

function end(child: ChildProcess): void {
  child.kill('SIGKILL');
  children.delete(child);
  if (children.size === 0) process.off('exit', killAll);
}

function connect(child: ChildProcess, onDeath: (cause: unknown) => void): Answer {
  let settle: ((reply: Reply) => void) | undefined;
  const die = (cause: unknown) => {
    onDeath(cause);
    settle?.({ code: 'worker-crashed', message: String(cause) });
  };
  child.on('message', (reply: Reply) => settle?.(reply));
  child.on('error', die);
  child.on('exit', (status, signal) => die(`The process ended with ${signal ?? status}.`));
  return (request) =>
    new Promise((resolve, reject) => {
      settle = (reply) =>
        'answer' in reply ? resolve(reply.answer) : reject(new GuardbarError(reply.code, reply.message));
      child.send(request);
    });
}

/** Nothing where none can start: in a bundle that left the script behind, or in a sandbox. */
export async function startProcess(greeting: Greeting, life: AbortController): Promise<Answer | undefined> {
  const script = besideScript('files-process.js');
  // A compiled module cannot be sent to another process.
  if (script?.protocol !== 'file:' || !existsSync(script) || isModule(greeting.wasmUrl)) return undefined;
  let hasStarted = false;
  try {
    const child = spawn(fileURLToPath(script));
    life.signal.addEventListener('abort', () => end(child));
    const answer = connect(child, (cause) => hasStarted && reportCrash(life, cause));
    await answer(greeting);
    hasStarted = true;
    return answer;
  } catch (error) {
    life.signal.throwIfAborted();
    if (error instanceof GuardbarError && error.code !== 'worker-crashed') throw error;
    return undefined;
  }
}
