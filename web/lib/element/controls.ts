import { adjust, capabilitiesOf, listCameras } from '../camera/device.ts';
import { html, icon, setName } from './dom.ts';
import type { Labels } from './labels.ts';

const STORAGE_KEY = 'guardbar-camera';

/** Stands in for storage where a sandbox or a privacy setting refuses it. */
let chosenCamera: string | undefined;

export function rememberedCamera(): string | undefined {
  try {
    return chosenCamera ?? localStorage.getItem(STORAGE_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

function rememberCamera(deviceId: string): void {
  chosenCamera = deviceId;
  try {
    localStorage.setItem(STORAGE_KEY, deviceId);
  } catch {
    // The choice then lasts as long as the page.
  }
}

/** The camera picker, the torch and the zoom: each shown only where it can do something. */
export class Controls {
  readonly #picker = html('select', { part: 'camera', hidden: '' });
  readonly #zoom = html('input', { part: 'zoom', type: 'range' });
  readonly #slider = html('span', { class: 'slider', hidden: '' }, this.#zoom);
  readonly #torch = html('button', { part: 'torch', class: 'round', hidden: '' }, icon('torch'));
  readonly nodes = [this.#torch, this.#slider, this.#picker];

  constructor(onCameraChosen: () => void) {
    this.#picker.onchange = () => {
      rememberCamera(this.#picker.value);
      onCameraChosen();
    };
  }

  label(labels: Labels): void {
    setName(this.#picker, labels.camera);
    setName(this.#zoom, labels.zoom);
    setName(this.#torch, labels.torch);
  }

  /** Serves `track` until `signal` aborts. The picker stays: it is the way out of a busy camera. */
  attach(track: MediaStreamTrack, signal: AbortSignal): void {
    const list = (): Promise<void> => this.#listCameras(track, signal);
    list();
    navigator.mediaDevices.addEventListener('devicechange', list, { signal });
    this.#offerTorchAndZoom(track);
    signal.addEventListener('abort', () => {
      this.#torch.hidden = true;
      this.#slider.hidden = true;
    });
  }

  /** For a camera that would not open: another might. */
  offerOtherCameras(): Promise<void> {
    return this.#listCameras();
  }

  async #listCameras(track?: MediaStreamTrack, signal?: AbortSignal): Promise<void> {
    const cameras = await listCameras().catch(() => []);
    if (signal?.aborted) return;
    const inUse = track ? track.getSettings().deviceId : rememberedCamera();
    this.#picker.replaceChildren(
      ...cameras.map(({ label, deviceId }, index) => {
        const name = label || `${this.#picker.title} ${index + 1}`;
        return new Option(name, deviceId, false, deviceId === inUse);
      }),
    );
    this.#picker.hidden = cameras.length < 2;
  }

  #offerTorchAndZoom(track: MediaStreamTrack): void {
    const { torch, zoom } = capabilitiesOf(track);
    // Each call replaces the one before, so it must repeat what that had set.
    let settings: { torch?: boolean; zoom?: number } = {};
    const change = async (changes: typeof settings): Promise<void> => {
      const before = settings;
      settings = { ...before, ...changes };
      await adjust(track, settings).catch(() => {
        settings = before;
      });
      this.#torch.setAttribute('aria-pressed', String(settings.torch ?? false));
    };

    this.#torch.hidden = !torch;
    this.#torch.setAttribute('aria-pressed', 'false');
    this.#torch.onclick = () => change({ torch: !settings.torch });

    this.#slider.hidden = !zoom || zoom.min >= zoom.max;
    if (!zoom) return;
    const value = (track.getSettings() as typeof settings).zoom ?? zoom.min;
    Object.assign(this.#zoom, { min: zoom.min, max: zoom.max, step: zoom.step || 'any', value });
    this.#zoom.oninput = () => change({ zoom: this.#zoom.valueAsNumber });
  }
}
