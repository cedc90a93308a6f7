import type { BarcodeFormat } from 'guardbar';
import { FORMAT_NAMES } from '../shared/barcode-text.js';

export interface Settings {
  formats: BarcodeFormat[];
  beep: boolean;
}

/** Formats are stored by what is turned off, so that one added later starts out on. */
interface Stored {
  formatsOff?: unknown;
  beep?: unknown;
}

const STORAGE_KEY = 'guardbar-scanner-page';

export const ALL_FORMATS = Object.keys(FORMAT_NAMES) as BarcodeFormat[];

function readStored(): Stored {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') ?? {};
  } catch {
    return {}; // Storage is refused, or holds something else.
  }
}

export function loadSettings(): Settings {
  const { formatsOff, beep } = readStored();
  const formats = ALL_FORMATS.filter((format) => !(Array.isArray(formatsOff) && formatsOff.includes(format)));
  return { formats: formats.length > 0 ? formats : ALL_FORMATS, beep: beep !== false };
}

export function saveSettings({ formats, beep }: Settings): void {
  const stored: Stored = { formatsOff: ALL_FORMATS.filter((format) => !formats.includes(format)), beep };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(stored));
  } catch {
    // The settings then last as long as the page.
  }
}
