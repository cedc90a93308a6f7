import type { GuardbarError } from '../errors.ts';
import { cameraError } from './camera-errors.ts';
import { onAbort } from './events.ts';

/** Plays `track` in `video` until `signal` aborts. */
export async function showPreview(
  video: HTMLVideoElement,
  track: MediaStreamTrack,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const stream = new MediaStream([track]);
  // Safari on iOS plays without a tap, and outside its full-screen player, only with both.
  video.muted = true;
  video.setAttribute('playsinline', '');
  video.srcObject = stream;
  onAbort(signal, () => {
    if (video.srcObject === stream) video.srcObject = null;
  });
  await video.play().catch((cause: unknown) => {
    throw cameraError('camera-failed', cause);
  });
}

/** Reports a camera that is unplugged or whose permission is withdrawn. */
export async function watchForLoss(
  track: MediaStreamTrack,
  signal: AbortSignal,
  onLoss: (error: GuardbarError) => void,
): Promise<void> {
  const before = await permissionState();
  // Both causes just end the track: the permission tells them apart.
  const explain = async (): Promise<void> => {
    const now = await permissionState();
    const revoked = now !== 'granted' && now !== before;
    onLoss(cameraError(revoked ? 'camera-revoked' : 'camera-disconnected'));
  };
  if (track.readyState === 'ended') await explain();
  else track.addEventListener('ended', explain, { signal });
}

async function permissionState(): Promise<PermissionState | undefined> {
  try {
    return (await navigator.permissions.query({ name: 'camera' })).state;
  } catch {
    return undefined; // Firefox before 132 cannot be asked about the camera.
  }
}
