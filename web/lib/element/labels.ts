import { GuardbarError, type GuardbarErrorCode } from '../errors.ts';

export const defaultLabels = {
  open: 'Scan',
  title: 'Scan a barcode',
  close: 'Close',
  start: 'Start camera',
  stop: 'Stop camera',
  retry: 'Try again',
  photo: 'Choose a photo',
  camera: 'Camera',
  torch: 'Torch',
  zoom: 'Zoom',
  stopped: 'The camera is off.',
  starting: 'Starting the camera…',
  scanning: 'Hold a barcode in the frame',
  paused: 'Paused',
  suspended: 'Paused',
  'no-picture': 'The camera is giving no picture. Check its cover, lid or privacy switch.',
  scanned: 'Scanned {value}',
  'not-found': 'No barcode was found in that photo.',
  'move-closer': 'Move closer',
  'move-back': 'Move back a little',
  'hold-still': 'Hold still',
  'more-light': 'Find more light',
  glare: 'Tilt it away from the glare',
  'partly-out-of-view': 'Show the whole barcode',
};

type LabelName = keyof typeof defaultLabels;

/** An error is shown by its own message, unless its code has a label. */
export type Labels = Record<LabelName, string> & Partial<Record<GuardbarErrorCode, string>>;

function invalidLabels(cause?: unknown): GuardbarError {
  const message = 'labels must be an object of texts, or its JSON, such as {"open": "Scannen"}.';
  return new GuardbarError('invalid-option', message, { cause });
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw invalidLabels(cause);
  }
}

/** The defaults, with `given` laid over them. */
export function toLabels(given: Partial<Labels> | string | null | undefined): Labels {
  const words = (typeof given === 'string' ? parse(given || '{}') : given) ?? {};
  const entries = Object.entries(words).filter(([, text]) => text !== undefined);
  const valid = typeof words === 'object' && !Array.isArray(words);
  if (!valid || entries.some(([, text]) => typeof text !== 'string')) throw invalidLabels();
  return { ...defaultLabels, ...Object.fromEntries(entries) };
}
