import { type Child, html } from '../../../shared/dom.js';
import type { Settings } from '../../settings.js';

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Has the control show a setting, and store it as it is typed or chosen. `write` may throw a `Doubt`. */
export type Bind = (
  control: Control,
  read: (settings: Settings) => string,
  write: (value: string, stored: Settings, isSure: boolean) => Partial<Settings>,
) => Control;

export interface Section {
  element: HTMLElement;
  render(): void;
}

export function sectionElement(title: string, about: string, ...content: Child[]): HTMLElement {
  return html(
    'section',
    { class: 'settings-section' },
    html('div', {}, html('h2', {}, title), html('p', { class: 'settings-about muted' }, about)),
    html('div', { class: 'card stack' }, ...content),
  );
}
