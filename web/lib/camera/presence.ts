import { onAbort } from './events.ts';
import { hostOf } from './host.ts';

/** No event tells of every way to hide an element, so it is looked at this often. */
const LOOK_EVERY_MS = 250;

function isRendered(stage: Element): boolean {
  if (getComputedStyle(stage).visibility !== 'visible') return false;
  // Safari before 17.4 has no `checkVisibility`, which also knows of a closed <details>.
  return stage.checkVisibility?.() ?? stage.getClientRects().length > 0;
}

/** Whether anyone could see the preview. While no one can, the camera is released. */
export class Presence {
  readonly #stage: Element | undefined;
  /** The page is in the back-forward cache, or on its way there. */
  #isPageLeft = false;

  constructor(video: HTMLVideoElement) {
    this.#stage = hostOf.get(video)?.stage;
  }

  get isAway(): boolean {
    if (document.hidden || this.#isPageLeft) return true;
    return this.#stage !== undefined && !isRendered(this.#stage);
  }

  /** Calls back whenever `isAway` may have changed, until `signal` aborts. */
  watch(signal: AbortSignal, look: () => void): void {
    document.addEventListener('visibilitychange', look, { signal });
    // Safari can leave a page, and come back to it, without a change of visibility.
    const onTransition = ({ type }: Event): void => {
      this.#isPageLeft = type === 'pagehide';
      look();
    };
    for (const type of ['pagehide', 'pageshow']) addEventListener(type, onTransition, { signal });
    const timer = this.#stage && setInterval(look, LOOK_EVERY_MS);
    onAbort(signal, () => {
      clearInterval(timer);
      this.#isPageLeft = false;
    });
  }
}
