import { GuardbarError } from '../errors.ts';
import { Turns } from '../still/turns.ts';
import type { Answer, Ask, Greeting } from './protocol.ts';

/** Starting a reader and warming it up takes longer than most files, so a server keeps it between requests. */
const IDLE_MS = 10_000;
/** A reader that the system kills may send no word, and a drawing can be made to take for ever. */
const SECONDS_FOR_A_PAGE = 120;

/** Starts a reader and greets it. It ends when `life` aborts, and aborts `life` if it dies. */
export type StartReader = (greeting: Greeting, life: AbortController) => Promise<Answer>;

interface Reader extends Greeting {
  life: AbortController;
  answer: Answer;
  idleTimer?: ReturnType<typeof setTimeout>;
}

export interface Loan extends Greeting {
  /** It waits until fewer readers than this are at work, for this caller or any other. */
  limit: number;
  signal: AbortSignal;
}

/** The reason completes a sentence that starts with a file's name. */
export const crash = (reason: string, cause?: unknown): GuardbarError =>
  new GuardbarError('worker-crashed', reason, { cause });

const CRASHED = 'stopped the worker that was reading it. It may be damaged, or need too much memory.';

/** Settles as `work` does, unless the reader ends or takes too long. The timer also keeps Node running. */
function whileAlive<Result>(life: AbortController, work: () => Promise<Result>): Promise<Result> {
  const { signal } = life;
  const tooSlow = () => life.abort(crash(`took over ${SECONDS_FOR_A_PAGE} seconds for one page.`));
  const timer = setTimeout(tooSlow, 1000 * SECONDS_FOR_A_PAGE);
  return new Promise<Result>((resolve, reject) => {
    signal.throwIfAborted();
    signal.onabort = () => reject(signal.reason);
    work().then(resolve, (error: unknown) => {
      if (error instanceof GuardbarError && error.code !== 'worker-crashed') reject(error);
      else reportCrash(life, error);
    });
  }).finally(() => clearTimeout(timer));
}

export function reportCrash(life: AbortController, cause?: unknown): void {
  life.abort(crash(CRASHED, cause));
}

/** The readers that all calls share, so that many calls at once take no more memory than one. */
export class Pool {
  readonly #start: StartReader;
  readonly #turns = new Turns();
  readonly #idle = new Set<Reader>();

  constructor(start: StartReader) {
    this.#start = start;
  }

  /** Lends a reader to `work`. Aborting the signal ends that reader in the middle of whatever it does. */
  lend<Result>({ limit, signal, wasmUrl }: Loan, work: (ask: Ask) => Promise<Result>): Promise<Result> {
    const borrow = async (): Promise<Result> => {
      signal.throwIfAborted();
      const rested = this.#takeIdle(wasmUrl);
      const life = rested?.life ?? new AbortController();
      const end = () => life.abort(signal.reason);
      signal.addEventListener('abort', end);
      let answer = rested?.answer;
      try {
        answer ??= await whileAlive(life, () => this.#start({ wasmUrl }, life));
        const started = answer;
        return await work(((request) => whileAlive(life, () => started(request))) as Ask);
      } finally {
        signal.removeEventListener('abort', end);
        if (answer) this.#rest({ wasmUrl, life, answer });
        else life.abort();
      }
    };
    return this.#turns.run(limit, borrow, signal);
  }

  #takeIdle(wasmUrl: Greeting['wasmUrl']): Reader | undefined {
    // The latest to rest goes first, which lets the others time out when there is little to do.
    const reader = [...this.#idle].findLast((idle) => idle.wasmUrl === wasmUrl && !idle.life.signal.aborted);
    if (!reader) return undefined;
    this.#idle.delete(reader);
    clearTimeout(reader.idleTimer);
    return reader;
  }

  #rest(reader: Reader): void {
    if (reader.life.signal.aborted) return;
    this.#idle.add(reader);
    reader.idleTimer = setTimeout(() => {
      this.#idle.delete(reader);
      reader.life.abort();
    }, IDLE_MS);
    reader.idleTimer.unref?.();
  }
}
