import type { GrayImage, InspectedRegion } from 'guardbar';
import { html } from '../shared/dom.js';
import { type Axis, axisFor, sum } from './axis.js';
import { hasModules, idealBars, moduleStrip } from './modules.js';
import { profilePlot } from './plot.js';
import { paint, step } from './step.js';
import { hasSureCharacters } from './verdict.js';

/** The crop's columns that stand over the shown part of the profile. */
function shownCrop({ crop, profile }: InspectedRegion, axis: Axis): GrayImage {
  const column = (sample: number) => Math.round((sample * crop.width) / profile.length);
  const [left, right] = [column(axis.first), column(axis.last)];
  const width = right - left;
  const data = new Uint8Array(width * crop.height);
  for (let y = 0; y < crop.height; y++) {
    data.set(crop.data.subarray(y * crop.width + left, y * crop.width + right), y * width);
  }
  return { data, width, height: crop.height };
}

function profileExplanation({ method }: InspectedRegion): string {
  const profile = 'Averaging along the bars leaves one curve.';
  if (method === 'edges')
    return `${profile} Each peak of its derivative is the edge of a bar, so no model is needed.`;
  if (method === 'model-fit') {
    return `${profile} Its edges are too unclear to trust, so the decoder looks for the symbol that, blurred, draws the same curve.`;
  }
  return `${profile} Neither its edges nor a blurred model made a symbol of it.`;
}

function moduleStep(region: InspectedRegion, axis: Axis): HTMLElement {
  const { widths, characters } = region;
  const isRetail = characters.some(({ set }) => set === 'L' || set === 'G');
  const [title, unit] = hasModules(region)
    ? [`${Math.round(sum(widths))} modules`, 'A module is the narrowest bar.']
    : [`${widths.length} bars and spaces`, 'Each is narrow or wide.'];
  const grouping = isRetail
    ? 'Between the guards, every seven make a digit.'
    : 'Between the guards, each group is a value in the format’s table.';
  return step(title, `${unit} ${grouping}`, moduleStrip(region, axis));
}

/** From the crop down to the modules, on one horizontal scale. */
export function signalSteps(region: InspectedRegion): HTMLElement | undefined {
  const axis = axisFor(region);
  if (axis.last <= axis.first) return undefined;
  const crop = shownCrop(region, axis);
  const barsExplanation = hasSureCharacters(region)
    ? 'The sharp symbol that best explains the curve.'
    : 'The decoder’s best guess, which was not good enough.';
  const hasBars = region.widths.length > 0;
  return html(
    'div',
    { class: 'signal' },
    crop.data.length > 0 &&
      step(
        'Straightened crop',
        'The region is cut out, turned level and given full contrast.',
        html('div', { class: 'crop' }, paint(crop, 'The straightened crop')),
      ),
    step('Profile', profileExplanation(region), ...profilePlot(region, axis)),
    hasBars && step('Ideal bars', barsExplanation, idealBars(region, axis)),
    hasBars && moduleStep(region, axis),
  );
}
