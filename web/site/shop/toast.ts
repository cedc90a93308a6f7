import { byId, type Child, html } from '../shared/dom.js';

const SHOWN_MS = 6000;

const toast = byId('toast', HTMLElement);
let timer: ReturnType<typeof setTimeout> | undefined;

/** Says what just happened, where it is seen however far the page is scrolled. */
export function announce(headline: string, detail: string, picture?: Child): void {
  toast.replaceChildren(
    html('div', {}, picture, html('p', {}, html('b', {}, headline), html('span', {}, detail))),
  );
  clearTimeout(timer);
  timer = setTimeout(() => toast.replaceChildren(), SHOWN_MS);
}
