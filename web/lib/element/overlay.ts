import { onEachFrame } from '../camera/frames.ts';
import type { Scanner } from '../camera/scanner.ts';
import type { Barcode, Point } from '../decoder/types.ts';
import { html, icon, setName, svg } from './dom.ts';
import { centreOf, distanceTo, projection } from './geometry.ts';
import { Glide } from './glide.ts';

/** What became of a code. `scanned` was taken with no question asked. */
type Outcome = 'scanned' | 'pending' | 'accepted' | 'refused';

interface Status {
  outcome?: Outcome;
  /** The page's own, which goes before the outcome. */
  mark?: 'accepted' | 'refused' | null;
}

function outcomeToShow({ outcome, mark }: Status): Outcome | undefined {
  if (mark !== null || outcome === 'pending') return mark ?? outcome;
  // With its sign taken away, a code is still green only if it was taken.
  return outcome === 'refused' ? undefined : outcome && 'scanned';
}

/** A path for each. `seen` has read and was not taken; `unread` is under the aim. */
const LOOKS = ['seen', 'unread', 'aimed', 'pending', 'refused', 'scanned'] as const;

/** Far more than are ever in view, or out of it and still the same presentation. */
const STATUSES_KEPT = 2000;
/** Half a fingertip, in CSS pixels. */
const TAP_REACH = 22;

/** A code in view. */
interface Shown {
  barcode: Barcode;
  glide: Glide;
  /** As last drawn, in the overlay's pixels. */
  corners: Point[];
  badge?: HTMLElement | undefined;
}

const shapeOf = (corners: Point[]): string => `M${corners.map(({ x, y }) => `${x} ${y}`)}z`;

/** All that is drawn on the picture: the guide, the outlines and their marks. It is never mirrored itself. */
export class Overlay {
  /** Whether the user chooses among several codes. */
  takesTaps = false;
  readonly #paths = LOOKS.map((look) =>
    svg('path', { part: look === 'scanned' ? 'outline' : `outline-${look}` }),
  );
  readonly #guide = html('div', { part: 'guide' });
  readonly root = html(
    'div',
    { class: 'picture' },
    this.#guide,
    svg('svg', { 'aria-hidden': 'true' }, ...this.#paths),
  );
  readonly #statuses = new Map<number | undefined, Status>();
  readonly #onTap: (barcode: Barcode) => void;
  #shown = new Map<number | undefined, Shown>();
  #nowMs = 0;
  #redraw: (() => void) | undefined;

  constructor(onTap: (barcode: Barcode) => void) {
    this.#onTap = onTap;
    this.root.onclick = ({ clientX, clientY, detail }) => {
      const barcode = this.takesTaps && detail === 1 && this.barcodeAt(clientX, clientY, TAP_REACH);
      if (barcode) onTap(barcode);
    };
  }

  /** A change to it shows from the next frame on. A photo's codes have no id, and are never drawn. */
  statusOf(id: number | undefined): Status {
    const status = this.#statuses.get(id) ?? {};
    // The one that was used longest ago comes first.
    this.#statuses.delete(id);
    this.#statuses.set(id, status);
    if (this.#statuses.size > STATUSES_KEPT) this.#statuses.delete(this.#statuses.keys().next().value);
    return status;
  }

  /** The nearest code within `reach` of a point of the viewport. */
  barcodeAt(clientX: number, clientY: number, reach = 0): Barcode | null {
    const { left, top, width, height } = this.root.getBoundingClientRect();
    // Shares first, since a transform may scale the element.
    const [u, v] = [(clientX - left) / width, (clientY - top) / height];
    if (!(u >= 0 && u <= 1 && v >= 0 && v <= 1)) return null;
    const point = { x: u * this.root.clientWidth, y: v * this.root.clientHeight };
    let nearest: Barcode | null = null;
    for (const { barcode, corners } of this.#shown.values()) {
      const distance = distanceTo(corners, point);
      if (distance <= reach) [nearest, reach] = [barcode, distance];
    }
    return nearest;
  }

  /** Draws on each of the video's frames until `signal` aborts. */
  follow(scanner: Scanner, video: HTMLVideoElement, signal: AbortSignal): void {
    const measure = (): [number, number] => [this.root.clientWidth, this.root.clientHeight];
    let size = measure();
    const draw = (): void => this.#draw(scanner, video, size);
    const resizes = new ResizeObserver(() => {
      size = measure();
      draw();
    });
    resizes.observe(this.root);
    this.#redraw = draw;
    onEachFrame(video, signal, (timeMs) => {
      this.#nowMs = timeMs;
      draw();
    });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      this.#redraw = undefined;
      this.update([], 0);
      for (const path of this.#paths) path.setAttribute('d', '');
    });
  }

  /** Takes what the frame shown at `timeMs` held. */
  update(visible: Barcode[], timeMs: number): void {
    this.#nowMs = Math.max(this.#nowMs, timeMs);
    const before = this.#shown;
    this.#shown = new Map();
    for (const barcode of visible) {
      const known = before.get(barcode.id);
      known?.glide.measure(barcode.cornerPoints, timeMs);
      before.delete(barcode.id);
      this.#shown.set(barcode.id, {
        glide: new Glide(barcode.cornerPoints, timeMs),
        corners: [],
        ...known,
        barcode,
      });
    }
    for (const { badge } of before.values()) badge?.remove();
    this.#redraw?.();
  }

  #draw(scanner: Scanner, video: HTMLVideoElement, size: [number, number]): void {
    if (!video.videoWidth) return;
    const { aim, facingUser } = scanner;
    const project = projection(video, size, facingUser);
    const { x, y, width, height } = scanner.region ?? { x: 0, y: 0, width: 1, height: 1 };
    const inRegion = (u: number, v: number): Point =>
      project({ x: (x + u * width) * video.videoWidth, y: (y + v * height) * video.videoHeight });
    this.#placeGuide(scanner.region && [inRegion(+facingUser, 0), inRegion(+!facingUser, 1)], size);

    const shapes = Object.fromEntries(LOOKS.map((look) => [look, ''])) as Record<
      (typeof LOOKS)[number],
      string
    >;
    for (const [id, shown] of this.#shown) {
      const outcome = outcomeToShow(this.statusOf(id));
      shown.corners = shown.glide.at(this.#nowMs).map(project);
      const isAimed = id === aim?.id || shown.badge?.matches(':focus');
      shapes[outcome === 'accepted' ? 'scanned' : (outcome ?? (isAimed ? 'aimed' : 'seen'))] += shapeOf(
        shown.corners,
      );
      this.#placeBadge(shown, outcome, this.takesTaps && (!aim || outcome === 'refused'));
    }
    if (aim?.holdsBack) shapes.unread = shapeOf(aim.cornerPoints.map(project));
    if (aim && !this.takesTaps && (aim.holdsBack || this.#shown.size > 1)) {
      const centre = inRegion(0.5, 0.5);
      shapes.aimed += `M${centre.x - 9} ${centre.y}h18m-9-9v18`;
    }
    LOOKS.forEach((look, index) => {
      const path = this.#paths[index] as SVGElement;
      if (path.getAttribute('d') !== shapes[look]) path.setAttribute('d', shapes[look]);
    });
  }

  /** Over the part of the region that the crop leaves. With none, the style sheet centres it. */
  #placeGuide(corners: [Point, Point] | null, [width, height]: [number, number]): void {
    this.#guide.className = corners ? 'region' : '';
    const gaps = corners && [corners[0].y, width - corners[1].x, height - corners[1].y, corners[0].x];
    this.#guide.style.inset = gaps?.map((gap) => `${Math.max(gap, 0)}px`).join(' ') ?? '';
  }

  /** An outcome's sign, or a button by which the keyboard and screen readers choose the code. */
  #placeBadge(shown: Shown, outcome: Outcome | undefined, isChoice: boolean): void {
    const sign = outcome === 'scanned' ? undefined : outcome;
    const part = sign ? `mark ${sign}` : 'mark';
    const centre = centreOf(shown.corners);
    if (shown.badge?.localName !== (isChoice ? 'button' : sign && 'span')) {
      shown.badge?.remove();
      shown.badge = isChoice
        ? this.#addButton(shown.barcode, centre)
        : sign && this.root.appendChild(html('span'));
    }
    const { badge } = shown;
    if (!badge) return;
    if (badge.getAttribute('part') !== part) {
      badge.setAttribute('part', part);
      badge.replaceChildren(icon(sign ?? 'choice'));
    }
    badge.style.translate = `${centre.x}px ${centre.y}px`;
  }

  #addButton(barcode: Barcode, { y }: Point): HTMLElement {
    const button = html('button');
    setName(button, barcode.rawValue);
    // A pointer's click goes by its place, since the buttons of stacked codes may overlap.
    button.onclick = ({ detail }) => detail || this.#onTap(this.#shown.get(barcode.id)?.barcode ?? barcode);
    // Tab goes from the top down.
    const isBelow = (other: HTMLElement): boolean =>
      [...this.#shown.values()].some(({ badge, corners }) => badge === other && centreOf(corners).y > y);
    return this.root.insertBefore(button, [...this.root.querySelectorAll('button')].find(isBelow) ?? null);
  }
}
