import { createDecoder, type DecoderOptions, type Frame, type Inspection } from 'guardbar';
import { html } from '../shared/dom.js';
import { locateSteps } from './locate.js';
import { meaningSteps } from './meaning.js';
import { regionPicker, regionsToShow } from './regions.js';
import { signalSteps } from './signal.js';
import { verdict } from './verdict.js';
import './inspector.css';
import './figures.css';

export interface Subject {
  frame: Frame;
  isLive: boolean;
  /** The code to show first, where the frame holds several. */
  rawValue?: string | undefined;
}

const LIVE_NOTE =
  'This is one frame on its own. The camera adds up evidence over several, so it can read a code that no single frame shows.';

function render(container: HTMLElement, inspection: Inspection, selected: number, isLive: boolean): void {
  const { regions, barcodes } = inspection;
  const region = regions[selected];
  const select = (index: number) => {
    render(container, inspection, index, isLive);
    container.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  };
  container.replaceChildren(
    html(
      'div',
      { class: 'inspection' },
      verdict(region),
      isLive && barcodes.length === 0 && html('p', { class: 'notice' }, LIVE_NOTE),
      regions.length > 1 && regionPicker(regions, selected, select),
      locateSteps(inspection, selected),
      region && signalSteps(region),
      region && meaningSteps(region),
    ),
  );
}

/** Runs the decoder on the frame, and draws each of its stages into `container`. */
export async function showInspection(
  container: HTMLElement,
  subject: Subject,
  options: DecoderOptions,
): Promise<void> {
  const decoder = await createDecoder(options);
  try {
    const inspection = decoder.inspect(subject.frame);
    const regions = regionsToShow(inspection.regions);
    const wanted = regions.findIndex(
      ({ content, failure }) => !failure && content?.rawValue === subject.rawValue,
    );
    render(container, { ...inspection, regions }, Math.max(0, wanted), subject.isLive);
  } finally {
    decoder.dispose();
  }
}
