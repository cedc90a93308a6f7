import type { InspectedRegion } from 'guardbar';
import { svg } from '../shared/dom.js';

/** A strip's view box is about as wide as it is shown, so that its lines and letters keep their size. */
const MAX_STRIP_WIDTH = 900;
const MARGIN_MODULES = 8;

/** The horizontal scale that all strips share, so that a bar stands directly under the blur it came from. */
export interface Axis {
  width: number;
  /** The samples of the profile that are shown. */
  first: number;
  last: number;
  atSample(sample: number): number;
  /** Where the bar or space of this index begins. */
  atEdge(index: number): number;
}

export const sum = (values: Iterable<number>): number =>
  [...values].reduce((total, value) => total + value, 0);

export function axisFor({ profile, edges, widths }: InspectedRegion): Axis {
  const [start, end] = [edges.at(0) ?? 0, edges.at(-1) ?? profile.length];
  const margin = widths.length > 0 ? (MARGIN_MODULES * (end - start)) / sum(widths) : 0;
  const first = Math.max(0, Math.floor(start - margin));
  const last = Math.min(profile.length, Math.ceil(end + margin));
  const width = Math.min(MAX_STRIP_WIDTH, innerWidth);
  const atSample = (sample: number) => ((sample - first) / (last - first)) * width;
  return { width, first, last, atSample, atEdge: (index) => atSample(edges[index] ?? end) };
}

export function strip(
  axis: Axis,
  height: number,
  label: string,
  ...children: (SVGElement | false)[]
): SVGElement {
  const viewBox = `0 0 ${axis.width} ${height}`;
  return svg('svg', { class: 'strip', viewBox, role: 'img', 'aria-label': label }, ...children);
}
