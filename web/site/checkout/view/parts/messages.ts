import { byId, type Child, html } from '../../../shared/dom.js';
import { WriteError } from '../../storage/database.js';
import { TillError } from '../../till-error.js';
import { iconButton } from './controls.js';

export type Tone = 'success' | 'warning' | 'danger';

export function explain(error: unknown): string {
  if (error instanceof TillError || error instanceof WriteError) return error.message;
  console.error(error);
  return `That did not work (${error instanceof Error ? error.message : error}). Reload the page and try again.`;
}

export const notice = (tone: Tone, text: string, ...actions: Child[]): HTMLElement =>
  html('div', { class: `notice with-actions ${tone}` }, html('p', {}, text), ...actions);

/** A notice above every screen, which stays until it is dismissed. The same text shows once. */
export function showBanner(tone: Tone, text: string, action?: HTMLElement): HTMLElement {
  const banners = byId('banners', HTMLElement);
  [...banners.children].find((other) => other.firstChild?.textContent === text)?.remove();
  const banner: HTMLElement = notice(
    tone,
    text,
    action,
    iconButton('close', 'Dismiss', () => banner.remove()),
  );
  banner.setAttribute('role', tone === 'danger' ? 'alert' : 'status');
  banners.append(banner);
  if (tone === 'danger') banner.scrollIntoView({ block: 'nearest' });
  return banner;
}

export function showFailure(error: unknown): void {
  showBanner('danger', explain(error)).dataset.failure = error instanceof WriteError ? 'storage' : 'refusal';
}

/** A refusal is over once the user has gone on to something else; a failure to store, only once storing works. */
export function dismissFailures(which: 'refusals' | 'all'): void {
  const selector = which === 'all' ? '[data-failure]' : '[data-failure="refusal"]';
  for (const banner of document.querySelectorAll(selector)) banner.remove();
}

/** Says that something is done, and goes away by itself. */
export function showToast(text: string): void {
  document.querySelector('.toast')?.remove();
  const toast = html('p', { class: 'toast', role: 'status' }, text);
  toast.onanimationend = () => toast.remove();
  byId('banners', HTMLElement).after(toast);
}
