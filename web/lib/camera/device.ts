import { explainRefusal } from './camera-errors.ts';
import { onAbort } from './events.ts';
import type { FacingMode } from './types.ts';

/** With the Image Capture fields that TypeScript's DOM types lack. */
export interface Capabilities extends MediaTrackCapabilities {
  focusMode?: string[];
  /** In metres. */
  focusDistance?: { min?: number };
  torch?: boolean | boolean[];
  zoom?: { min: number; max: number; step?: number };
}

/** Firefox before 132 has no `getCapabilities`. */
export function capabilitiesOf(source: { getCapabilities?(): MediaTrackCapabilities }): Capabilities {
  return source.getCapabilities?.() ?? {};
}

/** Chromium refuses a call that mixes these controls with a size, so they go alone. */
export function adjust(
  track: MediaStreamTrack,
  controls: { focusMode?: string; torch?: boolean; zoom?: number },
): Promise<void> {
  return track.applyConstraints({ advanced: [controls as MediaTrackConstraintSet] });
}

export async function listCameras(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId);
}

/** Kept once found, since trying a phone's lenses in turn takes seconds. */
let focusingLens: string | undefined;

/** Opens the wanted camera, or else the best for scanning. It closes when `signal` aborts. */
export async function openDevice(
  deviceId: string | undefined,
  facingMode: FacingMode,
  signal: AbortSignal,
): Promise<MediaStreamTrack> {
  try {
    const isRear = facingMode === 'environment';
    const known = deviceId || (isRear && focusingLens);
    const wanted = known && (await requestDevice(known, signal).catch(ignoreIfGone));
    const track = wanted || (await (isRear ? requestBest(signal) : request({ facingMode }, signal)));
    if (canFocus(track)) adjust(track, { focusMode: 'continuous' }).catch(() => {});
    return track;
  } catch (cause) {
    throw explainRefusal(cause);
  }
}

/** A copy of the page's own track, which closes when `signal` aborts. */
export function openSource(source: MediaStream, signal: AbortSignal): MediaStreamTrack {
  const track = (source.getVideoTracks()[0] as MediaStreamTrack).clone();
  onAbort(signal, () => track.stop());
  return track;
}

function ignoreIfGone(cause: Error): undefined {
  if (cause.name !== 'OverconstrainedError' && cause.name !== 'NotFoundError') throw cause;
  return undefined;
}

/** Chrome on Android often answers "environment" with a wide-angle lens that cannot focus. */
async function requestBest(signal: AbortSignal): Promise<MediaStreamTrack> {
  const first = await request({ facingMode: 'environment' }, signal);
  const { deviceId, facingMode } = first.getSettings();
  if (facingMode !== 'environment' || !capabilitiesOf(first).focusMode || canFocus(first)) {
    return first;
  }
  const others = (await listCameras()).filter(
    (camera) =>
      camera.deviceId !== deviceId &&
      capabilitiesOf(camera as InputDeviceInfo).facingMode?.includes('environment'),
  );
  if (others.length === 0) return first;

  // A phone opens one lens at a time, and tells whether it can focus only once it is open.
  first.stop();
  for (const camera of others) {
    const track = await requestDevice(camera.deviceId, signal).catch(() => undefined);
    if (track && canFocus(track)) {
      focusingLens = camera.deviceId;
      return track;
    }
    track?.stop();
  }
  return request({ facingMode: 'environment' }, signal);
}

function canFocus(track: MediaStreamTrack): boolean {
  return capabilitiesOf(track).focusMode?.includes('continuous') ?? false;
}

function requestDevice(deviceId: string, signal: AbortSignal): Promise<MediaStreamTrack> {
  return request({ deviceId: { exact: deviceId } }, signal);
}

/**
 * Desktop Chromium hides a camera's zoom unless it is asked for, and then asks the user for leave to "use and
 * move" the camera. That is too much for a scanner, so it is asked for only where the site already has that leave.
 */
async function mayZoom(): Promise<boolean> {
  try {
    // Other browsers would answer for the plain camera permission.
    if (!('pan' in navigator.mediaDevices.getSupportedConstraints())) return false;
    const permission = { name: 'camera', panTiltZoom: true } as const;
    return (await navigator.permissions.query(permission)).state === 'granted';
  } catch {
    return false;
  }
}

async function request(which: MediaTrackConstraints, signal: AbortSignal): Promise<MediaStreamTrack> {
  const zoom = (await mayZoom()) && { zoom: true };
  signal.throwIfAborted();
  // Ideal sizes, not least ones: a VGA camera is better than none.
  const video = { ...which, ...zoom, width: { ideal: 1280 }, height: { ideal: 720 } };
  const stream = await navigator.mediaDevices.getUserMedia({ video, audio: false });
  const track = stream.getVideoTracks()[0] as MediaStreamTrack;
  onAbort(signal, () => track.stop());
  signal.throwIfAborted();
  return track;
}
