const BEEP_HZ = 1760;
const BEEP_SECONDS = 0.09;
const VIBRATION_MS = 50;

/** A beep that the browser held back for longer than this would only confuse. */
const STALE_BEEP_MS = 500;

let audio: AudioContext | undefined;
let lastTone: OscillatorNode | undefined;

/** Call from a click: Safari lets a context sound only if a gesture made it. */
export function unlockBeep(): void {
  if (audio || !globalThis.AudioContext) return;
  audio = new AudioContext();
  audio.suspend().catch(() => {});
}

export async function beep(): Promise<void> {
  unlockBeep();
  const context = audio;
  const askedAt = performance.now();
  await context?.resume().catch(() => {});
  if (context?.state !== 'running' || performance.now() - askedAt > STALE_BEEP_MS) return;

  const end = context.currentTime + BEEP_SECONDS;
  const tone = new OscillatorNode(context, { frequency: BEEP_HZ });
  const volume = new GainNode(context, { gain: 0.2 });
  volume.gain.setTargetAtTime(0, end - 0.02, 0.005); // An abrupt end clicks.
  tone.connect(volume).connect(context.destination);
  lastTone = tone;
  tone.onended = () => tone === lastTone && context.suspend(); // A running context keeps the sound card awake.
  tone.start();
  tone.stop(end);
}

export function vibrate(): void {
  // Chrome logs an error if the page has not been touched yet.
  if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(VIBRATION_MS);
}
