import { svg } from '../shared/dom.js';
import type { Product } from './products.js';

/** Paths in a box of 120 by 120, standing on y = 106. */
interface Pack {
  body: string;
  /** A side or a fold, drawn darker. */
  shade: string;
  /** A lid, a cap or a rim. */
  trim: string;
  label: [x: number, y: number, width: number, height: number];
}

const PACKS: Record<Product['pack'], Pack> = {
  box: {
    body: 'M31 24l9-6h49v82l-9 6H31z',
    shade: 'M80 24l9-6v82l-9 6z',
    trim: 'M31 24l9-6h49l-9 6z',
    label: [37, 44, 37, 40],
  },
  bag: {
    body: 'M37 20h46v9c3 22 6 48 4 73q0 4-4 4H37q-4 0-4-4c-2-25 1-51 4-73z',
    shade: 'M37 20h46v10H37zM83 30c3 22 6 47 4 72q0 4-4 4h-4q6-38 4-76z',
    trim: 'M34 26h52v3H34z',
    label: [41, 50, 37, 38],
  },
  jar: {
    body: 'M40 46h40v4q8 3 8 12v35q0 9-9 9H41q-9 0-9-9V62q0-9 8-12z',
    shade: 'M40 46h40v4H40zM80 50q8 3 8 12v35q0 9-9 9h-2q5-3 5-10V62q0-8-2-12z',
    trim: 'M39 35h42q2 0 2 2v10H37V37q0-2 2-2z',
    label: [40, 62, 39, 33],
  },
  bottle: {
    body: 'M55 18h10v18c0 9 13 9 13 22v44q0 4-4 4H46q-4 0-4-4V58c0-13 13-13 13-22z',
    shade: 'M65 36c0 9 13 9 13 22v44q0 4-4 4V58c0-11-9-12-9-22z',
    trim: 'M55 9h10q1 0 1 1v13H54V10q0-1 1-1z',
    label: [45, 62, 29, 34],
  },
  can: {
    body: 'M35 42h50v62H35z',
    shade: 'M78 42h7v62h-7z',
    trim: 'M35 38h50a2 2 0 0 1 0 5H35a2 2 0 0 1 0-5zm0 63h50a2 2 0 0 1 0 5H35a2 2 0 0 1 0-5z',
    label: [39, 55, 39, 34],
  },
  carton: {
    body: 'M35 38l8-17h33l9 15v66l-11 4H35z',
    shade: 'M74 38l2-17 9 15v66l-11 4zM35 38h39v1H35z',
    trim: 'M43 14h33v7H43z',
    label: [39, 54, 31, 37],
  },
};

/** A drawing of the product. Its name always stands beside it, so screen readers skip it. */
export function packArt({ pack, color, print }: Product): SVGElement {
  const { body, shade, trim, label } = PACKS[pack];
  const [x, y, width, height] = label;
  const [middle, centre] = [x + width / 2, y + height / 2];
  return svg(
    'svg',
    { class: 'pack', viewBox: '0 0 120 120', fill: color, 'aria-hidden': 'true' },
    svg('rect', { width: 120, height: 120, fill: '#fff' }),
    svg('rect', { class: 'backdrop', width: 120, height: 120 }),
    svg('ellipse', { class: 'shade', cx: 60, cy: 106, rx: 36, ry: 3 }),
    svg('path', { d: body }),
    svg('path', { class: 'shade', d: shade }),
    svg('path', { class: 'trim', d: trim }),
    svg('rect', { class: 'label', x, y, width, height, rx: 3 }),
    svg('path', { d: `M${middle - 4} ${centre - 3}q-1-9 8-9q1 9-8 9z` }),
    svg('text', { x: middle, y: centre + 9 }, print),
  );
}
