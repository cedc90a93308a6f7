import { type Child, html } from '../../../shared/dom.js';
import { button } from './controls.js';

export interface Column<Item> {
  heading: string;
  /** Classes for its cells: "numeric", "wide-only". */
  look?: string;
  cell(item: Item): Child;
}

const ROWS_AT_A_TIME = 100;

/** Shows the first rows, and more on request, so that a list of any length costs the same. */
export function table<Item>(name: string, columns: Column<Item>[], items: readonly Item[]): HTMLElement {
  const body = html('tbody');
  const headings = columns.map(({ heading, look }) => html('th', { scope: 'col', class: look }, heading));
  const more = button('Show more', showMore, 'small');

  function showMore(): void {
    const next = items.slice(body.rows.length, body.rows.length + ROWS_AT_A_TIME);
    for (const item of next) {
      body.append(
        html('tr', {}, ...columns.map(({ cell, look }) => html('td', { class: look }, cell(item)))),
      );
    }
    more.hidden = body.rows.length === items.length;
  }

  showMore();
  const head = html('thead', {}, html('tr', {}, ...headings));
  return html(
    'div',
    { class: 'listing' },
    html('table', { class: 'table', 'aria-label': name }, head, body),
    more,
  );
}

/** The cell that opens its row. */
export function rowLink(label: string, open: () => unknown): HTMLButtonElement {
  const link = html('button', { type: 'button', class: 'row-link' }, label);
  link.onclick = () => void open();
  return link;
}

/** Runs `redraw`, and gives the focus back to the row that had it, if that is still there. */
export function keepingFocus(list: HTMLElement, redraw: () => void): void {
  const links = () => [...list.querySelectorAll<HTMLElement>('.row-link')];
  const focused = links().indexOf(document.activeElement as HTMLElement);
  redraw();
  links()[focused]?.focus();
}
