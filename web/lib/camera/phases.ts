import type { ScannerState } from './types.ts';

/** The public states, and two more that remember a `pause()` while the camera is not open. */
export type Phase = ScannerState | 'startingPaused' | 'suspendedPaused';

/** `flow` says that pictures have stopped or returned, which changes no phase. `lose`: the camera is waited for. */
export type Signal =
  'flow' | 'start' | 'opened' | 'reopen' | 'lose' | 'pause' | 'resume' | 'hide' | 'show' | 'stop';

const transitions: Record<Phase, Partial<Record<Signal, Phase>>> = {
  stopped: { start: 'starting' },
  starting: { opened: 'scanning', pause: 'startingPaused', hide: 'suspended' },
  startingPaused: { opened: 'paused', resume: 'starting', hide: 'suspendedPaused' },
  scanning: { reopen: 'starting', lose: 'starting', pause: 'paused', hide: 'suspended' },
  paused: { resume: 'scanning', reopen: 'startingPaused', lose: 'startingPaused', hide: 'suspendedPaused' },
  suspended: { show: 'starting', pause: 'suspendedPaused' },
  suspendedPaused: { show: 'startingPaused', resume: 'suspended' },
};

/** Every signal is valid in every phase: one that has no meaning there changes nothing. */
export function nextPhase(phase: Phase, signal: Signal): Phase {
  return signal === 'stop' ? 'stopped' : (transitions[phase][signal] ?? phase);
}

export function stateOf(phase: Phase): ScannerState {
  if (phase === 'startingPaused') return 'starting';
  return phase === 'suspendedPaused' ? 'suspended' : phase;
}
