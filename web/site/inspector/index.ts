import { createDecoder, type DecoderOptions, type Frame, type Inspection } from 'guardbar';
import { type Child, html } from '../shared/dom.js';
import { codewordSteps } from './codewords.js';
import { gridSteps } from './grid.js';
import { gridVerdict } from './grid-verdict.js';
import { locateSteps, regionStep } from './locate.js';
import { meaningSteps } from './meaning.js';
import { isGrid, type Region, regionPicker, regionsToShow, textOf } from './regions.js';
import { signalSteps } from './signal.js';
import { verdict } from './verdict.js';
import './inspector.css';
import './figures.css';
import './grid.css';

export interface Subject {
  frame: Frame;
  isLive: boolean;
  /** The code to show first, where the frame holds several. */
  rawValue?: string | undefined;
}

const LIVE_NOTE =
  'This is one frame on its own. The camera adds up evidence over several, so it can read a code that no single frame shows.';

function stages(inspection: Inspection, regions: Region[], selected: number): Child[] {
  const region = regions[selected];
  if (region && isGrid(region)) {
    return [gridSteps(region, regionStep(inspection, regions, selected)), codewordSteps(region)];
  }
  return [
    locateSteps(inspection, regions, selected),
    region && signalSteps(region),
    region && meaningSteps(region),
  ];
}

function render(container: HTMLElement, inspection: Inspection, subject: Subject): void {
  const regions = regionsToShow(inspection);

  function show(selected: number): void {
    const region = regions[selected];
    container.replaceChildren(
      html(
        'div',
        { class: 'inspection' },
        region && isGrid(region) ? gridVerdict(region) : verdict(region),
        subject.isLive && inspection.barcodes.length === 0 && html('p', { class: 'notice' }, LIVE_NOTE),
        regions.length > 1 && regionPicker(regions, selected, select),
        ...stages(inspection, regions, selected),
      ),
    );
  }

  function select(index: number): void {
    show(index);
    container.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }

  const wanted = regions.findIndex((region) => !region.failure && textOf(region) === subject.rawValue);
  show(Math.max(0, wanted));
}

/** Runs the decoder on the frame, and draws each of its stages into `container`. */
export async function showInspection(
  container: HTMLElement,
  subject: Subject,
  options: DecoderOptions,
): Promise<void> {
  const decoder = await createDecoder(options);
  try {
    render(container, decoder.inspect(subject.frame), subject);
  } finally {
    decoder.dispose();
  }
}
