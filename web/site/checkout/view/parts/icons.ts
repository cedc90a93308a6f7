import { svg } from '../../../shared/dom.js';

const PATHS = {
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  close: 'M6 6l12 12M18 6 6 18',
  undo: 'M9 5 4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3',
  search: 'M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0Zm-1.8 4.7L20 20',
  download: 'M12 4v11m-4-4 4 4 4-4M5 20h14',
  upload: 'M12 15V4M8 8l4-4 4 4M5 20h14',
  print: 'M7 8V4h10v4M7 17H4V8h16v9h-3M7 13h10v7H7Z',
  check: 'm5 12.5 5 5 9-11',
  basket: 'M3 10h18l-2 10H5ZM7 10l3-6m7 6-3-6m-4 10v2m4-2v2',
  sheet: 'M4 4h16v16H4Zm0 5h16M4 14.5h16M10 9v11',
  receipt: 'M6 3h12v18l-3-2-3 2-3-2-3 2Zm3 5h6m-6 4h6',
  edit: 'm4 20 1-4L16 5l3 3L8 19Z',
  previous: 'm14 6-6 6 6 6',
  next: 'm10 6 6 6-6 6',
};

export type IconName = keyof typeof PATHS;

export const icon = (name: IconName): SVGSVGElement =>
  svg('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
