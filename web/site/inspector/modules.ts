import type { InspectedCharacter, InspectedRegion } from 'guardbar';
import { svg } from '../shared/dom.js';
import { type Axis, strip } from './axis.js';

const BARS_HEIGHT = 46;
const CELL_HEIGHT = 22;
/** Paper above and below the ink, which would otherwise run into a dark page. */
const RIM = 5;
/** The guards' names stand above the cells, and the characters' values below. */
const CELL_TOP = 22;
const CELL_BOTTOM = CELL_TOP + CELL_HEIGHT;

const isBar = (index: number) => index % 2 === 0;

/** Code 39, ITF and Codabar have narrow and wide elements in a free ratio, not whole modules. */
export function hasModules({ content }: InspectedRegion): boolean {
  return !['code_39', 'itf', 'codabar'].includes(content?.format ?? '');
}

/** A character's modules, 1 for ink and 0 for paper. */
export function modulesOf({ widths }: InspectedRegion, { firstBar, barCount }: InspectedCharacter): string {
  const runs = widths.subarray(firstBar, firstBar + barCount);
  return Array.from(runs, (width, i) => (isBar(firstBar + i) ? '1' : '0').repeat(Math.round(width))).join('');
}

function paper({ width }: Axis, inkTop: number, inkHeight: number): SVGElement {
  return svg('rect', { class: 'paper', y: inkTop - RIM, width, height: inkHeight + 2 * RIM, rx: 4 });
}

export function idealBars({ widths }: InspectedRegion, axis: Axis): SVGElement {
  const bars = [...widths.keys()].filter(isBar).map((index) => {
    const x = axis.atEdge(index);
    return svg('rect', { x, y: RIM, width: Math.max(0, axis.atEdge(index + 1) - x), height: BARS_HEIGHT });
  });
  return strip(
    axis,
    BARS_HEIGHT + 2 * RIM,
    `${bars.length} ideal bars`,
    paper(axis, RIM, BARS_HEIGHT),
    svg('g', { class: 'ink' }, ...bars),
  );
}

function cells(region: InspectedRegion, axis: Axis): SVGElement[] {
  const guards = region.characters.filter(({ set }) => set === 'guard');
  return [...region.widths].flatMap((modules, index) => {
    const isGuard = guards.some(({ firstBar, barCount }) => index >= firstBar && index < firstBar + barCount);
    const count = hasModules(region) ? Math.round(modules) : 1;
    const width = Math.max(0, axis.atEdge(index + 1) - axis.atEdge(index)) / count;
    const kind = `module ${isBar(index) ? 'bar' : 'space'}${isGuard ? ' guard' : ''}`;
    return Array.from({ length: count }, (_, i) =>
      svg('rect', {
        class: kind,
        x: axis.atEdge(index) + i * width,
        y: CELL_TOP,
        width,
        height: CELL_HEIGHT,
      }),
    );
  });
}

function guardName({ characters }: InspectedRegion, guard: InspectedCharacter): string {
  if (guard === characters.at(0)) return 'start';
  if (guard === characters.at(-1)) return 'end';
  return characters.filter(({ set }) => set === 'guard').length === 3 ? 'middle' : '';
}

function caption(region: InspectedRegion, character: InspectedCharacter, axis: Axis): SVGElement {
  const left = axis.atEdge(character.firstBar) + 1.5;
  const right = axis.atEdge(character.firstBar + character.barCount) - 1.5;
  const x = (left + right) / 2;
  if (character.set === 'guard') {
    return svg('text', { class: 'character guard', x, y: 11, 'font-size': 12 }, guardName(region, character));
  }
  const text = String(character.value);
  const fontSize = Math.min(17, Math.max(1, right - left) / (0.7 * text.length + 0.5));
  return svg(
    'g',
    { class: 'character' },
    svg('path', { d: `M${left} ${CELL_BOTTOM + 8}v4H${right}v-4` }),
    svg('text', { x, y: CELL_BOTTOM + 13 + fontSize, 'font-size': fontSize }, text),
  );
}

/** Each module as a cell, with the guards marked and each character's value beneath. */
export function moduleStrip(region: InspectedRegion, axis: Axis): SVGElement {
  const values = region.characters.map(({ set, value }) => (set === 'guard' ? 'guard' : value));
  return strip(
    axis,
    CELL_BOTTOM + 34,
    `Grouped into characters: ${values.join(', ')}`,
    paper(axis, CELL_TOP, CELL_HEIGHT),
    ...cells(region, axis),
    ...region.characters.map((character) => caption(region, character, axis)),
  );
}
