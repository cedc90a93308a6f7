import { createDecoder, type DecoderOptions, type Frame, type Inspection } from 'guardbar';
import { html } from '../shared/dom.js';
import { locateSteps } from './locate.js';
import { meaningSteps } from './meaning.js';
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

/** Regions that read come first, then those that came nearest. */
function byProgress({ regions }: Inspection): Inspection['regions'] {
  const progress = regions.map((region) => ({ region, rank: region.failure ? (region.method ? 1 : 2) : 0 }));
  return progress.sort((a, b) => a.rank - b.rank).map(({ region }) => region);
}

function regionPicker(
  { regions }: Inspection,
  selected: number,
  select: (index: number) => void,
): HTMLElement {
  const buttons = regions.map(({ failure }, index) => {
    const label = `Region ${index + 1}: ${failure ? 'not read' : 'read'}`;
    const button = html('button', { type: 'button', class: 'button small' }, label);
    button.setAttribute('aria-pressed', String(index === selected));
    button.addEventListener('click', () => select(index));
    return button;
  });
  return html('div', { class: 'region-picker', role: 'group', 'aria-label': 'Regions' }, ...buttons);
}

function render(container: HTMLElement, inspection: Inspection, selected: number, isLive: boolean): void {
  const region = inspection.regions[selected];
  const select = (index: number) => {
    render(container, inspection, index, isLive);
    container.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  };
  container.replaceChildren(
    html(
      'div',
      { class: 'inspection' },
      verdict(region),
      isLive && inspection.barcodes.length === 0 && html('p', { class: 'notice' }, LIVE_NOTE),
      inspection.regions.length > 1 && regionPicker(inspection, selected, select),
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
    const regions = byProgress(inspection);
    const wanted = regions.findIndex(
      ({ content, failure }) => !failure && content?.rawValue === subject.rawValue,
    );
    render(container, { ...inspection, regions }, Math.max(0, wanted), subject.isLive);
  } finally {
    decoder.dispose();
  }
}
