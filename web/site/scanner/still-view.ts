import type { PagePicture } from 'guardbar/files';
import { createCanvas } from '../shared/canvas.js';
import { byId, html, svg } from '../shared/dom.js';
import { type Entry, placeOf } from './entries.js';
import { pictureOf } from './picture.js';

/** Enough for the stage on a dense screen, and quick to paint. */
const MAX_SHOWN_PIXELS = 1_500_000;
/** Behind a transparent picture. Both black and white bars show on it. */
const GROUND = '#b9bec3';

const view = byId('still', HTMLElement);
const frame = byId('still-picture', HTMLElement);

let wanted: Entry | undefined;
/** Kept while the rows of one page are chosen in turn. */
let drawn: { entry: Entry; picture: Promise<PagePicture | undefined> } | undefined;

/** A browser shrinks a much larger canvas without smoothing, which breaks up print. */
function stagePixels(): number {
  const { clientWidth, clientHeight } = byId('stage', HTMLElement);
  return (
    Math.min(MAX_SHOWN_PIXELS, 2 * clientWidth * clientHeight * devicePixelRatio ** 2) || MAX_SHOWN_PIXELS
  );
}

function canvasOf({ data, width, height }: PagePicture, name: string): HTMLCanvasElement {
  const context = createCanvas(width, height);
  context.putImageData(new ImageData(data, width, height), 0, 0);
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = GROUND;
  context.fillRect(0, 0, width, height);
  context.canvas.setAttribute('role', 'img');
  context.canvas.setAttribute('aria-label', `The image ${name}`);
  return context.canvas;
}

function outlinesOf({ barcode, neighbours }: Entry, { width, height, scale }: PagePicture): SVGElement {
  const outlines = neighbours.map((neighbour) =>
    svg('polygon', {
      class: neighbour === barcode ? 'chosen' : undefined,
      points: neighbour.cornerPoints.map(({ x, y }) => `${x},${y}`).join(' '),
    }),
  );
  return svg(
    'svg',
    { viewBox: `0 0 ${width / scale} ${height / scale}`, 'aria-hidden': 'true' },
    ...outlines,
  );
}

/** Puts an entry's page in the camera's place, with an outline on each code. Resolves once it shows. */
export async function showStill(entry: Entry): Promise<void> {
  wanted = entry;
  const isDrawn =
    drawn?.entry.source === entry.source && drawn.entry.page === entry.page && !drawn.entry.error;
  // The card says what is wrong with a file that has no picture.
  if (!drawn || !isDrawn) drawn = { entry, picture: pictureOf(entry, stagePixels()).catch(() => undefined) };
  const picture = await drawn.picture;
  if (wanted !== entry) return;
  const name = placeOf(entry);
  if (picture) frame.replaceChildren(canvasOf(picture, name), outlinesOf(entry, picture));
  else frame.replaceChildren(html('p', {}, 'There is no picture to show.'));
  byId('still-name', HTMLElement).textContent = name;
  view.hidden = false;
}

export function hideStill(): void {
  wanted = drawn = undefined;
  view.hidden = true;
  frame.replaceChildren();
}
