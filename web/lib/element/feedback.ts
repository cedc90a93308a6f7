export type Signal = 'pending' | 'accepted' | 'refused';

/** Told apart by pitch, length and number, so that no one has to look: a tick, a beep, and two low buzzes. */
const SOUNDS: Record<Signal, [hertz: number, OscillatorType, seconds: number, count: number]> = {
  pending: [660, 'sine', 0.04, 1],
  accepted: [1760, 'sine', 0.09, 1],
  refused: [220, 'square', 0.16, 2],
};
const GAP_SECONDS = 0.06;
const VIBRATIONS_MS: Record<Signal, VibratePattern> = { pending: 10, accepted: 50, refused: [160, 60, 160] };

/** A beep that the browser held back for longer than this would only confuse. */
const STALE_BEEP_MS = 500;

let audio: AudioContext | undefined;
let tonesPlaying = 0;

/** Call from a click: Safari lets a context sound only if a gesture made it. */
export function unlockBeep(): void {
  if (audio || !globalThis.AudioContext) return;
  audio = new AudioContext();
  audio.suspend().catch(() => {});
}

export async function sound(signal: Signal): Promise<void> {
  unlockBeep();
  const context = audio;
  const askedAt = performance.now();
  await context?.resume().catch(() => {});
  if (context?.state !== 'running' || performance.now() - askedAt > STALE_BEEP_MS) return;

  const [frequency, type, seconds, count] = SOUNDS[signal];
  for (let index = 0; index < count; index++) {
    const start = context.currentTime + index * (seconds + GAP_SECONDS);
    const tone = new OscillatorNode(context, { frequency, type });
    const volume = new GainNode(context, { gain: 0.2 });
    volume.gain.setTargetAtTime(0, start + seconds - 0.02, 0.005); // An abrupt end clicks.
    tone.connect(volume).connect(context.destination);
    tonesPlaying++;
    tone.onended = () => --tonesPlaying || context.suspend(); // A running context keeps the sound card awake.
    tone.start(start);
    tone.stop(start + seconds);
  }
}

export function vibrate(signal: Signal): void {
  // Chrome logs an error if the page has not been touched yet.
  if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(VIBRATIONS_MS[signal]);
}
