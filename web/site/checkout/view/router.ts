import { byId } from '../../shared/dom.js';
import type { Till } from '../storage/till.js';
import { closeDialogs } from './parts/dialog.js';
import { dismissFailures } from './parts/messages.js';

export interface Screen {
  title: string;
  element: HTMLElement;
  /** Runs when the screen comes up, and at every change to the till while it shows. */
  render(): void;
  enter?(): void;
  leave?(): void;
}

/** Shows the screen that the address names after its "#", or else the first. */
export function showScreens(till: Till, screens: Record<string, Screen>): void {
  const named = Object.entries(screens);
  let current: Screen | undefined;

  function follow(): void {
    const [name, screen] = named.find(([name]) => location.hash === `#${name}`) ?? named[0] ?? [];
    if (!screen || screen === current) return;
    closeDialogs();
    dismissFailures('refusals');
    current?.leave?.();
    current = screen;
    for (const link of document.querySelectorAll<HTMLAnchorElement>('.site-nav a')) {
      if (link.hash === `#${name}`) link.setAttribute('aria-current', 'page');
      else link.removeAttribute('aria-current');
    }
    document.title = `${screen.title} · Checkout`;
    byId('screen', HTMLElement).replaceChildren(screen.element);
    screen.enter?.();
    screen.render();
  }

  addEventListener('hashchange', follow);
  till.addEventListener('change', () => current?.render());
  follow();
}
