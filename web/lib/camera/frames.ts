/** How many frames the video has had, by the browser's own count. Firefox keeps it in a property of its own. */
export function framesCounted(video: HTMLVideoElement): number {
  return (
    (video as { mozPaintedFrames?: number }).mozPaintedFrames ||
    video.getVideoPlaybackQuality().totalVideoFrames
  );
}

/** Calls back once for each new camera frame, with its time in ms, until `signal` aborts. */
export function onEachFrame(
  video: HTMLVideoElement,
  signal: AbortSignal,
  onFrame: (timeMs: number) => void,
): void {
  if (typeof video.requestVideoFrameCallback === 'function') {
    const tick = (timeMs: number): void => {
      handle = video.requestVideoFrameCallback(tick);
      onFrame(timeMs);
    };
    let handle = video.requestVideoFrameCallback(tick);
    signal.addEventListener('abort', () => video.cancelVideoFrameCallback(handle));
    return;
  }

  // Firefox before 132 has no frame callback, and its `currentTime` runs on between frames.
  let shown = 0;
  const poll = (timeMs: number): void => {
    handle = requestAnimationFrame(poll);
    const frame = framesCounted(video) || video.currentTime;
    if (frame === shown) return;
    shown = frame;
    onFrame(timeMs);
  };
  let handle = requestAnimationFrame(poll);
  signal.addEventListener('abort', () => cancelAnimationFrame(handle));
}
