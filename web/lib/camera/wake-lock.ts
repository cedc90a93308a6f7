import { onAbort } from './events.ts';

/** The system may take the lock back or refuse it, as on a low battery, so it is asked for again this often. */
const ASK_EVERY_MS = 10_000;

/** Keeps the screen on until `signal` aborts, where the browser allows that. */
export function keepScreenAwake(signal: AbortSignal): void {
  let lock: WakeLockSentinel | undefined;
  const ask = async (): Promise<void> => {
    if (lock && !lock.released) return;
    lock = await navigator.wakeLock?.request('screen').catch(() => undefined);
    if (signal.aborted) lock?.release();
  };
  const timer = setInterval(ask, ASK_EVERY_MS);
  onAbort(signal, () => {
    clearInterval(timer);
    lock?.release();
  });
  ask();
}
