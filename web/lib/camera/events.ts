import type { ScannerEventMap } from './types.ts';

/** Gives `addEventListener` and `removeEventListener` the types of `Events`. */
export interface Listenable<Events> {
  addEventListener<Type extends keyof Events>(
    type: Type,
    listener: (event: Events[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof Events>(
    type: Type,
    listener: (event: Events[Type]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}

/** Returns false if a listener called `preventDefault`. */
export function emit<Type extends keyof ScannerEventMap>(
  target: EventTarget,
  type: Type,
  fields: Omit<ScannerEventMap[Type], keyof Event>,
  init?: EventInit,
): boolean {
  return target.dispatchEvent(Object.assign(new Event(type, init), fields));
}

/** Runs `release` when `signal` aborts, or at once if it already has. */
export function onAbort(signal: AbortSignal, release: () => void): void {
  if (signal.aborted) release();
  else signal.addEventListener('abort', release, { once: true });
}
