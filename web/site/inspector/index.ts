import { type Barcode, createDecoder, type Decoder, type DecoderOptions, type Inspection } from 'guardbar';
import type { PagePicture } from 'guardbar/files';
import { formatName } from '../shared/barcode-text.js';
import { type Child, html } from '../shared/dom.js';
import { shownText } from '../shared/payload.js';
import { codewordSteps } from './codewords.js';
import { gridSteps } from './grid.js';
import { gridVerdict } from './grid-verdict.js';
import { locateSteps, regionStep } from './locate.js';
import { meaningSteps } from './meaning.js';
import { outcome } from './outcome.js';
import { centreOf, isGrid, type Region, regionPicker, regionsToShow, textOf } from './regions.js';
import { signalSteps } from './signal.js';
import { verdict } from './verdict.js';
import { otherViews } from './views.js';
import './inspector.css';
import './figures.css';
import './grid.css';

export interface Subject {
  picture: PagePicture;
  isLive: boolean;
  /** The code that is known to be in it, which is shown first. */
  barcode?: Barcode | undefined;
}

const LIVE_NOTE =
  'This is one frame on its own. The camera adds up evidence over several, so it can read a code that no single frame shows.';

const SCALE_NOTE =
  'It was read at a finer resolution than this picture has. The stages below are those of this picture, where it does not read.';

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

/** The region in which the subject's code was read: of several with its text, the nearest. Or -1. */
function indexOfCode(regions: Region[], { barcode, picture }: Subject): number {
  if (!barcode) return -1;
  const { x, y } = centreOf(barcode.cornerPoints);
  const distances = regions.map((region) => {
    const centre = centreOf(region.cornerPoints);
    const isSame = !region.failure && textOf(region) === barcode.rawValue;
    return isSame ? Math.hypot(centre.x - x * picture.scale, centre.y - y * picture.scale) : Infinity;
  });
  return distances.some(Number.isFinite) ? distances.indexOf(Math.min(...distances)) : -1;
}

const hasCode = ({ barcodes }: Inspection, { rawValue }: Barcode) =>
  barcodes.some((found) => found.rawValue === rawValue);

/** What to say of a code that was read, and that this picture does not give. */
function readElsewhere(barcode: Barcode, isLive: boolean): HTMLElement {
  const read = outcome(
    `Read as ${formatName(barcode)}`,
    'success',
    shownText(barcode),
    isLive ? LIVE_NOTE : SCALE_NOTE,
  );
  return html('div', { class: 'verdict' }, read);
}

function render(container: HTMLElement, inspection: Inspection, subject: Subject, note?: string): void {
  const { barcode, isLive } = subject;
  const regions = regionsToShow(inspection);
  const isLost = barcode && !hasCode(inspection, barcode);

  function show(selected: number): void {
    const region = regions[selected];
    const notice = note ?? (isLive && !isLost && inspection.barcodes.length === 0 && LIVE_NOTE);
    container.replaceChildren(
      html(
        'div',
        { class: 'inspection' },
        isLost
          ? readElsewhere(barcode, isLive)
          : region && isGrid(region)
            ? gridVerdict(region)
            : verdict(region),
        notice && html('p', { class: 'notice' }, notice),
        regions.length > 1 && regionPicker(regions, selected, select),
        ...stages(inspection, regions, selected),
      ),
    );
  }

  function select(index: number): void {
    show(index);
    container.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }

  show(Math.max(0, indexOfCode(regions, subject)));
}

/** The inspection of the view in which the subject's code was read, or else of plain gray. */
function inspectBestView(
  decoder: Decoder,
  { picture, barcode, isLive }: Subject,
): [Inspection, note?: string] {
  const plain = decoder.inspect(picture);
  if (!barcode || isLive || plain.barcodes.length > 0) return [plain];
  for (const { frame, note } of otherViews(picture)) {
    const inspection = decoder.inspect(frame);
    if (hasCode(inspection, barcode)) return [inspection, note];
  }
  return [plain];
}

/** Runs the decoder on the picture, and draws each of its stages into `container`. */
export async function showInspection(
  container: HTMLElement,
  subject: Subject,
  options: DecoderOptions,
): Promise<void> {
  const decoder = await createDecoder(options);
  try {
    const [inspection, note] = inspectBestView(decoder, subject);
    render(container, inspection, subject, note);
  } finally {
    decoder.dispose();
  }
}
