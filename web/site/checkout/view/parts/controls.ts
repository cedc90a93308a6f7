import { type Child, html } from '../../../shared/dom.js';
import { type IconName, icon } from './icons.js';

type Action = () => unknown;

/** A failure of `action` that it does not handle reaches the page's banner, as every unhandled rejection does. */
export function button(label: string, action: Action, look = '', iconName?: IconName): HTMLButtonElement {
  const element = html(
    'button',
    { type: 'button', class: `button ${look}` },
    iconName && icon(iconName),
    label,
  );
  element.onclick = async () => {
    if (element.hasAttribute('aria-busy')) return;
    element.setAttribute('aria-busy', 'true');
    try {
      await action();
    } finally {
      element.removeAttribute('aria-busy');
    }
  };
  return element;
}

/** Unlike `button`, it takes every click, however fast they come. */
export function iconButton(name: IconName, label: string, action: Action): HTMLButtonElement {
  const element = html(
    'button',
    { type: 'button', class: 'button quiet icon-only', 'aria-label': label },
    icon(name),
  );
  element.onclick = () => void action();
  return element;
}

export const submitButton = (label: string, look = 'primary'): HTMLButtonElement =>
  html('button', { class: `button ${look}` }, label);

export const input = (attributes: Parameters<typeof html>[1] = {}): HTMLInputElement =>
  html('input', { class: 'input', autocomplete: 'off', ...attributes });

export function select(
  options: Iterable<readonly [value: string | number, label: string]>,
  chosen?: string | number,
) {
  const items = [...options].map(([value, label]) =>
    html('option', { value, selected: value === chosen }, label),
  );
  return html('select', { class: 'input' }, ...items);
}

let lastId = 0;
export const uniqueId = (): string => `part-${++lastId}`;

export function field(label: string, control: HTMLElement, hint?: string): HTMLElement {
  control.id ||= uniqueId();
  const note = hint && html('small', { id: uniqueId(), class: 'muted' }, hint);
  if (note) control.setAttribute('aria-describedby', note.id);
  return html('div', { class: 'field' }, html('label', { for: control.id }, label), control, note);
}

export const row = (...children: Child[]): HTMLElement => html('div', { class: 'row' }, ...children);

export const searchBox = (control: HTMLInputElement, ...rest: Child[]): HTMLElement =>
  html('div', { class: 'search-box' }, icon('search'), control, ...rest);

export function emptyState(iconName: IconName, title: string, ...rest: Child[]): HTMLElement {
  return html('div', { class: 'empty-state' }, icon(iconName), html('h2', {}, title), ...rest);
}

/** `replaceChildren` for the children that `html` takes. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}
