import { GuardbarError, type GuardbarErrorCode } from '../errors.ts';

const requiredLabels = {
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

const NOT_LOADED = 'The scanner could not be loaded. Check the connection and try again.';
const NOT_HERE = 'The camera cannot be used on this page.';

/** Errors whose own message is advice for the page's developer, which a visitor cannot follow. */
export const visitorLabels = {
  'wasm-unreachable': NOT_LOADED,
  'wasm-invalid': NOT_LOADED,
  'wasm-blocked': 'The scanner cannot be used on this page.',
  'insecure-page': NOT_HERE,
  'camera-blocked-by-policy': NOT_HERE,
};

/** A page's own complete `Labels` object need not have these. */
const optionalLabels = {
  ...visitorLabels,
  choose: 'Choose a code',
  pending: 'Checking…',
  accepted: 'Accepted',
  refused: 'Not accepted',
  'check-failed': 'The code could not be checked. Try again.',
  'passed-over': 'That is not the kind of code that is needed here.',
  'does-not-fit': 'That code does not fit this field.',
  reconnecting: 'Waiting for the camera to come back…',
};

export const defaultLabels = { ...requiredLabels, ...optionalLabels };

/** An error is shown by its own message, unless its code has a label. */
export type Labels = Record<keyof typeof requiredLabels, string> &
  Partial<Record<keyof typeof optionalLabels | GuardbarErrorCode, string>>;

export type AllLabels = Labels & typeof defaultLabels;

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
export function toLabels(given: Partial<Labels> | string | null | undefined): AllLabels {
  const words = (typeof given === 'string' ? parse(given || '{}') : given) ?? {};
  const entries = Object.entries(words).filter(([, text]) => text !== undefined);
  const valid = typeof words === 'object' && !Array.isArray(words);
  if (!valid || entries.some(([, text]) => typeof text !== 'string')) throw invalidLabels();
  return { ...defaultLabels, ...Object.fromEntries(entries) };
}
