import { listCameras } from '../camera/device.ts';
import type { Scanner } from '../camera/scanner.ts';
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

  /** Serves the scanner's camera until `signal` aborts. The picker stays: it is the way out of a busy camera. */
  attach(scanner: Scanner, track: MediaStreamTrack, signal: AbortSignal): void {
    const list = (): Promise<void> => this.#listCameras(track, signal);
    list();
    navigator.mediaDevices?.addEventListener('devicechange', list, { signal });
    const { torch, zoom, zoomRange } = scanner;
    this.#torch.hidden = torch === null;
    this.#torch.onclick = () => {
      scanner.torch = !scanner.torch;
    };
    this.showTorch(torch);
    this.#slider.hidden = !zoomRange;
    if (zoomRange) Object.assign(this.#zoom, zoomRange, { step: zoomRange.step || 'any', value: zoom });
    this.#zoom.oninput = () => {
      scanner.zoom = this.#zoom.valueAsNumber;
    };
    signal.addEventListener('abort', () => {
      this.#torch.hidden = true;
      this.#slider.hidden = true;
    });
  }

  showTorch(isOn: boolean | null | undefined): void {
    this.#torch.setAttribute('aria-pressed', String(isOn ?? false));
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
}
