import { type Child, html } from '../../../shared/dom.js';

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
