type Attributes = Record<string, string>;

// Built node by node, since Trusted Types policies refuse `innerHTML`.

function fill<T extends Element>(element: T, attributes: Attributes, children: Node[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Node[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Strokes on a 24-unit square. */
const icons = {
  scan: 'M3 8V6a2 2 0 0 1 2-2h2m10 0h2a2 2 0 0 1 2 2v2m0 8v2a2 2 0 0 1-2 2h-2M7 20H5a2 2 0 0 1-2-2v-2M8 9v6m4-6v6m4-6v6',
  close: 'M6 6l12 12M18 6 6 18',
  torch: 'M13 3 5 14h6l-1 7 8-11h-6z',
  pending: 'M12 4a8 8 0 1 0 8 8',
  accepted: 'm5 13 4.5 4.5L19 7',
  refused: 'M6 6l12 12M18 6 6 18',
  choice: 'M12 6v12M6 12h12',
};

export function icon(name: keyof typeof icons): SVGElement {
  const attributes = { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' };
  return svg('svg', attributes, svg('path', { d: icons[name] }));
}

/** Rewriting a live region's text, even with the same, makes a screen reader say it again. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** For a control that shows no text. */
export function setName(control: HTMLElement, name: string): void {
  control.title = name;
  control.setAttribute('aria-label', name);
}
