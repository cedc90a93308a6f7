import type { Barcode } from 'guardbar';
import { byId, svg } from '../shared/dom.js';
import type { Picture } from './picture.js';

const view = byId('still', HTMLElement);
const frame = byId('still-picture', HTMLElement);

/** Puts an image in the camera's place, with an outline on each code. */
export function showStill(name: string, { context, width, height }: Picture, barcodes: Barcode[]): void {
  const outlines = barcodes.map(({ cornerPoints }) =>
    svg('polygon', { points: cornerPoints.map(({ x, y }) => `${x},${y}`).join(' ') }),
  );
  context.canvas.setAttribute('role', 'img');
  context.canvas.setAttribute('aria-label', `The image ${name}`);
  frame.replaceChildren(
    context.canvas,
    svg('svg', { viewBox: `0 0 ${width} ${height}`, 'aria-hidden': 'true' }, ...outlines),
  );
  byId('still-name', HTMLElement).textContent = name;
  view.hidden = false;
}

export function hideStill(): void {
  view.hidden = true;
  frame.replaceChildren();
}
