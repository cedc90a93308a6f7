import { onAbort } from './events.ts';
import { framesCounted } from './frames.ts';

/** Silence is counted in checks, which unlike a clock do not run on while the page is blocked or asleep. */
const CHECK_EVERY_MS = 500;
/** Browsers mute a track for a moment when frames are late. */
const CHECKS_UNTIL_MUTED = 2;
/** In the dark a camera may give only one frame a second. */
const CHECKS_UNTIL_STALLED = 6;
/** Some cameras take seconds over their first frame. */
const CHECKS_UNTIL_FIRST_FRAME = 16;

/**
 * `muted`: the system holds the picture back, and will say when it no longer does. `stalled`: no cause is known.
 * `dropped`: the page has stopped the track, or taken it from the video, of which no event tells.
 */
export type Flow = 'flowing' | 'muted' | 'stalled' | 'dropped';

/** Plays a video that the browser has paused, as iOS does after `alert()`. If it refuses, the frames stall. */
export function keepPlaying(video: HTMLVideoElement): void {
  if (video.paused && video.srcObject) video.play().catch(() => {});
}

export interface FlowWatcher {
  /** A paused scanner's page may freeze the picture on purpose. */
  isWanted(): boolean;
  /** Counts frame callbacks, for browsers whose own count stands still. */
  framesSeen(): number;
  report(flow: Flow): void;
}

/** Keeps the video playing, and reports whether pictures arrive, until `signal` aborts. */
export function watchFlow(
  video: HTMLVideoElement,
  track: MediaStreamTrack,
  { isWanted, framesSeen, report }: FlowWatcher,
  signal: AbortSignal,
): void {
  const progress = (): number => framesSeen() + framesCounted(video);
  let before = framesSeen();
  let silentChecks = 0;
  let mutedChecks = 0;

  const timer = setInterval(() => {
    if (!isWanted()) {
      silentChecks = 0;
      return;
    }
    // A paused video's own count may run on.
    const now = video.paused ? before : progress();
    silentChecks = now === before ? silentChecks + 1 : 0;
    mutedChecks = track.muted ? mutedChecks + 1 : 0;
    before = now;
    keepPlaying(video);

    const patience = video.videoWidth > 0 ? CHECKS_UNTIL_STALLED : CHECKS_UNTIL_FIRST_FRAME;
    if (mutedChecks >= CHECKS_UNTIL_MUTED) {
      // The frames get a moment to return once it is unmuted.
      silentChecks = Math.min(silentChecks, 1);
      report('muted');
    } else if (silentChecks >= patience) {
      report(track.readyState === 'ended' || !video.srcObject ? 'dropped' : 'stalled');
    } else if (silentChecks === 0) report('flowing');
  }, CHECK_EVERY_MS);
  onAbort(signal, () => clearInterval(timer));
}
