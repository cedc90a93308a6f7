// Gray loses two kinds of code: inks of equal brightness, and light bars on a transparent ground, which
// is taken as white. A still that gives nothing is turned gray in other ways, where it holds such things.
import type { Frame } from '../decoder/types.ts';

/** A part of a picture, as RGBA that is not premultiplied. */
export interface Tile extends Frame {
  left: number;
  top: number;
}

/** A larger picture's RGBA would take over 256 MB. */
export const MAX_PIXELS_FOR_OTHER_VIEWS = 1 << 26;

const [RED, GREEN, BLUE, ALPHA] = [0, 1, 2, 3];
const [BLACK, WHITE] = [0, 255];
const OPAQUE = 255;

/** The survey compares pixels this far apart, which spans an edge that a JPEG's coarse colour has smeared. */
const SURVEY_STEP = 4;
/** In levels: above a camera's colour noise, and below the contrast of any print. */
const MIN_EDGE = 20;
/** The smallest readable code gives several times as many. */
const MIN_EDGES = 16;

/** One channel of the picture, laid on a ground. */
interface View {
  channel: number;
  ground: number;
}

/** Green is not among them: of two inks of equal brightness, red or blue always differs more. */
const CANDIDATES: View[] = [
  { channel: RED, ground: WHITE },
  { channel: BLUE, ground: WHITE },
  { channel: GREEN, ground: BLACK },
];

function levelAt(rgba: Frame['data'], at: number, channel: number, ground: number): number {
  const level = rgba[at + channel] as number;
  const alpha = rgba[at + ALPHA] as number;
  return alpha === OPAQUE ? level : ground + ((level - ground) * alpha) / OPAQUE;
}

/** Counts edges that the view shows and green on white, which stands for gray, shows less than half of. */
function countNewEdges({ data, width, height }: Frame, { channel, ground }: View): number {
  const isNewEdge = (from: number, to: number): boolean => {
    const step = levelAt(data, to, channel, ground) - levelAt(data, from, channel, ground);
    if (Math.abs(step) < MIN_EDGE) return false;
    return (levelAt(data, to, GREEN, WHITE) - levelAt(data, from, GREEN, WHITE)) / step < 1 / 2;
  };
  let edges = 0;
  for (let y = 0; y + SURVEY_STEP < height && edges < MIN_EDGES; y += SURVEY_STEP) {
    for (let x = 0; x + SURVEY_STEP < width; x += SURVEY_STEP) {
      const at = 4 * (y * width + x);
      if (isNewEdge(at, at + 4 * SURVEY_STEP) || isNewEdge(at, at + 4 * SURVEY_STEP * width)) edges++;
    }
  }
  return edges;
}

function draw({ data, left, top, width, height }: Tile, { channel, ground }: View, gray: Frame): void {
  const pixels = gray.data;
  for (let y = 0, at = 0; y < height; y++) {
    const row = (top + y) * gray.width + left;
    for (let x = 0; x < width; x++, at += 4) pixels[row + x] = levelAt(data, at, channel, ground);
  }
}

/**
 * The gray frames that may show what the usual one hides: none for a gray, opaque picture, and three at most.
 * Nothing is computed until it is asked for, and each frame is valid until the next.
 */
export function* otherViews(width: number, height: number, tiles: () => Iterable<Tile>): Iterable<Frame> {
  if (width * height > MAX_PIXELS_FOR_OTHER_VIEWS) return;
  const surveys = CANDIDATES.map((view) => ({ view, edges: 0 }));
  for (const tile of tiles()) {
    for (const survey of surveys) survey.edges += countNewEdges(tile, survey.view);
  }
  let gray: Frame | undefined;
  for (const { view, edges } of surveys) {
    if (edges < MIN_EDGES) continue;
    gray ??= { data: new Uint8Array(width * height), width, height };
    for (const tile of tiles()) draw(tile, view, gray);
    yield gray;
  }
}

/** The same for a frame, which may be gray already. */
export function otherViewsOfFrame({ data, width, height }: Frame): Iterable<Frame> {
  if (data.length === width * height) return [];
  return otherViews(width, height, () => [{ data, width, height, left: 0, top: 0 }]);
}
