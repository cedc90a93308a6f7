import type { GuardbarError } from '../errors.ts';
import { cameraError } from './camera-errors.ts';
import { listCameras } from './device.ts';

/** A camera is often announced before it will open, and one that another program frees is not announced at all. */
const RETRY_MS = 2000;

const MAY_PASS = ['camera-disconnected', 'no-camera', 'camera-busy', 'camera-failed'];

/** Waits for one camera to come back. */
export class Reconnection {
  /** The camera has gone, and is being waited for. */
  isLost = false;
  /** Its id may change with its socket, so it is known as any camera but these. Unset until one has opened. */
  #others: string[] | undefined;

  async opened(track: MediaStreamTrack): Promise<void> {
    this.#others ??= [];
    const { deviceId } = track.getSettings();
    const cameras = await listCameras().catch(() => []);
    this.#others = cameras.map((camera) => camera.deviceId).filter((id) => id !== deviceId);
  }

  /** Whether the failure is one to wait out. A first start that fails, and a refusal, are not. */
  mayPass(error: GuardbarError): boolean {
    return this.#others !== undefined && MAY_PASS.includes(error.code);
  }

  settleForAnyCamera(): void {
    this.#others &&= [];
  }

  /** The id to try next, once there is a reason to try. Rejects while only other cameras are there. */
  async nextTry(signal: AbortSignal): Promise<string | undefined> {
    const wait = new AbortController();
    await new Promise((resolve) => {
      navigator.mediaDevices.addEventListener('devicechange', resolve, wait);
      setTimeout(resolve, RETRY_MS);
    });
    wait.abort();
    signal.throwIfAborted();
    const others = this.#others ?? [];
    if (others.length === 0) return undefined;
    const camera = (await listCameras()).find(({ deviceId }) => !others.includes(deviceId));
    if (!camera) throw cameraError('no-camera');
    return camera.deviceId;
  }
}
