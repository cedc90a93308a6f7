import { adjust, type Capabilities, capabilitiesOf } from './device.ts';
import { onAbort } from './events.ts';
import type { ZoomRange } from './types.ts';

export interface LensSettings {
  torch?: boolean;
  zoom?: number;
}

/** People hold a small code about this near, in metres. */
const USUAL_DISTANCE = 0.1;
/** Most phones focus down to 0.10 or 0.12 m. The main lens of an iPhone Pro stops at 0.15 or 0.20. */
const FARTHEST_USUAL_FOCUS = 0.13;
/** More would lose too much of the view and the detail. */
const MOST_STARTING_ZOOM = 2;

/**
 * Apple's advice for a lens that cannot focus close: zoom in until a code looks its usual size from where the
 * lens can focus, so that the user holds it there.
 */
function startingZoom({ focusDistance }: Capabilities): LensSettings {
  const nearest = focusDistance?.min ?? 0;
  return nearest > FARTHEST_USUAL_FOCUS
    ? { zoom: Math.min(nearest / USUAL_DISTANCE, MOST_STARTING_ZOOM) }
    : {};
}

/** The torch and the zoom. What was asked for outlives the camera, and is applied again when one opens. */
export class Lens {
  readonly #onChange: (() => void) | undefined;
  #wanted: LensSettings;
  #start: LensSettings = {};
  #track: MediaStreamTrack | undefined;
  #capabilities: Capabilities = {};

  constructor(wanted: LensSettings, onChange?: () => void) {
    this.#wanted = wanted;
    this.#onChange = onChange;
  }

  get torch(): boolean | null {
    // Some browsers give the values that it can take, and others whether there is one.
    return [this.#capabilities.torch].flat().includes(true) ? (this.#wanted.torch ?? false) : null;
  }

  get zoomRange(): ZoomRange | null {
    const { zoom } = this.#capabilities;
    return zoom && zoom.min < zoom.max ? { min: zoom.min, max: zoom.max, step: zoom.step ?? 0 } : null;
  }

  get zoom(): number | null {
    const range = this.zoomRange;
    const { zoom = 1 } = { ...this.#track?.getSettings(), ...this.#start, ...this.#wanted };
    return range && Math.min(Math.max(zoom, range.min), range.max);
  }

  /** Serves `track` until `signal` aborts. */
  attach(track: MediaStreamTrack, signal: AbortSignal): void {
    this.#track = track;
    this.#capabilities = capabilitiesOf(track);
    this.#start = track.getSettings().facingMode === 'environment' ? startingZoom(this.#capabilities) : {};
    onAbort(signal, () => {
      this.#track = undefined;
      this.#capabilities = {};
    });
    this.change({});
  }

  /** A change that the camera refuses is taken back. */
  async change(changes: LensSettings): Promise<void> {
    const before = this.#wanted;
    const wanted = { ...before, ...changes };
    this.#wanted = wanted;
    // Each call replaces the one before, so it must repeat what that had set.
    const asked = { ...this.#start, ...wanted };
    const { torch, zoom } = this;
    const controls = {
      ...('torch' in asked && torch !== null && { torch }),
      ...('zoom' in asked && zoom !== null && { zoom }),
    };
    if (!this.#track || Object.keys(controls).length === 0) return;
    await adjust(this.#track, controls).catch(() => {
      if (this.#wanted === wanted) this.#wanted = before;
    });
    this.#onChange?.();
  }
}
