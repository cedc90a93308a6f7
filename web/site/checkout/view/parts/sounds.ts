interface Sound {
  wave: OscillatorType;
  /** Each note as hertz, start and length in seconds. */
  notes: [number, number, number][];
}

const SOUNDS = {
  added: { wave: 'sine', notes: [[1760, 0, 0.09]] },
  asking: {
    wave: 'sine',
    notes: [
      [880, 0, 0.07],
      [1175, 0.09, 0.1],
    ],
  },
  refused: {
    wave: 'sawtooth',
    notes: [
      [311, 0, 0.16],
      [233, 0.2, 0.3],
    ],
  },
} satisfies Record<string, Sound>;

type SoundName = keyof typeof SOUNDS;

const VOLUME = 0.2;
/** A sound that the browser held back for longer than this would be taken for another scan's. */
const STALE_MS = 500;

let audio: AudioContext | undefined;
let isOn = true;

export function allowSound(isAllowed: boolean): void {
  isOn = isAllowed;
}

/** Browsers play nothing until the user has clicked or typed, and Safari only if that gesture woke the context. */
export function unlockSound(): void {
  if (!globalThis.AudioContext) return;
  audio ??= new AudioContext();
  audio.resume().catch(() => undefined);
}

export async function play(name: SoundName): Promise<void> {
  if (!isOn) return;
  unlockSound();
  const askedAt = performance.now();
  await audio?.resume().catch(() => undefined);
  if (audio?.state !== 'running' || performance.now() - askedAt > STALE_MS) return;

  const { wave, notes } = SOUNDS[name] as Sound;
  for (const [frequency, delay, length] of notes) {
    const start = audio.currentTime + delay;
    const tone = new OscillatorNode(audio, { type: wave, frequency });
    const volume = new GainNode(audio, { gain: VOLUME });
    // An abrupt end clicks.
    volume.gain.setTargetAtTime(0, start + length - 0.02, 0.005);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + length);
  }
}
