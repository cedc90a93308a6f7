import type { GrayImage, InspectedGrid, Point } from 'guardbar';
import { html } from '../shared/dom.js';
import { type Palette, paint, step } from './step.js';

/** A symbol more than this many times as wide as high gets a row for each of its pictures. */
const WIDE = 1.8;

/** The lowest bit of a level says whether error correction overruled the module. */
const withRepairs: Palette = (level) =>
  level % 2 ? [200 + level / 5, 60 + level / 2, level / 3] : [level, level, level];

function markRepairs({ modules, repairs }: InspectedGrid): GrayImage {
  return {
    ...modules,
    data: modules.data.map((level, index) => (level & ~1) | (repairs.data[index] ? 1 : 0)),
  };
}

/** Width over height as printed. A row of PDF417 is as high as the printer chose, so there the picture tells. */
function shapeOf({ format, modules, cornerPoints: [a, b, c, d] }: InspectedGrid): number {
  if (format !== 'pdf417' && modules.height > 0) return modules.width / modules.height;
  const length = (from: Point, to: Point) => Math.hypot(to.x - from.x, to.y - from.y);
  return (length(a, b) + length(d, c)) / (length(a, d) + length(b, c));
}

function figure(canvas: HTMLCanvasElement, shape: number, kind: string): HTMLElement {
  canvas.style.setProperty('--shape', String(shape));
  return html('div', { class: `symbol ${kind}` }, canvas);
}

function moduleStep(grid: InspectedGrid, shape: number): HTMLElement {
  const { format, method, modules, repairs } = grid;
  const repaired = repairs.data.filter(Boolean).length;
  const how =
    method === 'model-fit'
      ? 'The decoder looks for the modules that, blurred, draw the same picture.'
      : 'Each module is measured where it lies.';
  const overruled =
    repaired > 0 ? ` Error correction overruled the ${repaired === 1 ? 'one' : repaired} in orange.` : '';
  return step(
    format === 'pdf417'
      ? `${modules.height} rows of ${modules.width} modules`
      : `${modules.width} × ${modules.height} modules`,
    `${how} Gray means doubt.${overruled}`,
    figure(paint(markRepairs(grid), 'The modules, as they were measured', withRepairs), shape, 'modules'),
  );
}

/** The region, the symbol cut out of it, and its modules beside that. */
export function gridSteps(grid: InspectedGrid, regionStep: HTMLElement): HTMLElement {
  const shape = shapeOf(grid);
  return html(
    'div',
    { class: shape > WIDE ? 'step-pair grid-steps wide' : 'step-pair grid-steps' },
    regionStep,
    grid.crop.data.length > 0 &&
      step(
        'Straightened crop',
        'The symbol is cut out, turned upright and given full contrast.',
        figure(paint(grid.crop, 'The symbol, straightened'), shape, 'straightened'),
      ),
    grid.modules.data.length > 0 && moduleStep(grid, shape),
  );
}
