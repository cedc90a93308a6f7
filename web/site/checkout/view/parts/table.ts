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
export function table<Item>(
  name: string,
  columns: Column<Item>[],
  items: readonly Item[],
  atLeast = 0,
): HTMLElement {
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

  do showMore();
  while (body.rows.length < Math.min(atLeast, items.length));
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

export const rowLinksIn = (list: HTMLElement): HTMLElement[] => [
  ...list.querySelectorAll<HTMLElement>('.row-link'),
];

/** Fills `list` anew with as many rows as it showed, and keeps the page's place and the row that has the focus. */
export function redraw(list: HTMLElement, draw: (rowsShown: number) => HTMLElement): void {
  const links = rowLinksIn(list);
  const focused = links.indexOf(document.activeElement as HTMLElement);
  const top = scrollY;
  list.replaceChildren(draw(links.length));
  scrollTo({ top, behavior: 'instant' });
  rowLinksIn(list)[focused]?.focus({ preventScroll: true });
}
