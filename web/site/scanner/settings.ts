import type { BarcodeFormat } from 'guardbar';
import { FORMAT_NAMES } from '../shared/barcode-text.js';

export interface Settings {
  formats: BarcodeFormat[];
  beep: boolean;
}

/** Formats are stored by what is turned off, so that one added later starts out on. Rare ones start out off. */
interface Stored {
  formatsOff?: unknown;
  rareFormatsOn?: unknown;
  beep?: unknown;
}

const STORAGE_KEY = 'guardbar-scanner-page';

export const KNOWN_FORMATS = Object.keys(FORMAT_NAMES) as BarcodeFormat[];
/** These are in no group, since their checks are weak or they change how a Code 39 reads. */
export const RARE_FORMATS: BarcodeFormat[] = [
  'msi',
  'code_11',
  'industrial_2_of_5',
  'telepen',
  'pzn',
  'code_32',
];
export const ALL_FORMATS = KNOWN_FORMATS.filter((format) => !RARE_FORMATS.includes(format));

function readStored(): Stored {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') ?? {};
  } catch {
    return {}; // Storage is refused, or holds something else.
  }
}

export function loadSettings(): Settings {
  const { formatsOff, rareFormatsOn, beep } = readStored();
  const lists = (stored: unknown, format: string) => Array.isArray(stored) && stored.includes(format);
  const formats = KNOWN_FORMATS.filter((format) =>
    RARE_FORMATS.includes(format) ? lists(rareFormatsOn, format) : !lists(formatsOff, format),
  );
  return { formats: formats.length > 0 ? formats : ALL_FORMATS, beep: beep !== false };
}

export function saveSettings({ formats, beep }: Settings): void {
  const stored: Stored = {
    formatsOff: ALL_FORMATS.filter((format) => !formats.includes(format)),
    rareFormatsOn: RARE_FORMATS.filter((format) => formats.includes(format)),
    beep,
  };
  store(stored);
}

/** Leaves the formats as they are stored, which another tab may have changed. */
export function saveBeep(beep: boolean): void {
  store({ ...readStored(), beep });
}

/** Calls `listener` when another tab changes the settings. */
export function onStoredChange(listener: () => void): void {
  addEventListener('storage', ({ key }) => (key === STORAGE_KEY || key === null) && listener());
}

function store(stored: Stored): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(stored));
  } catch {
    // The settings then last as long as the page.
  }
}
