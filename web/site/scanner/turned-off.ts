import type { BarcodeFormat } from 'guardbar';
import { scanFiles } from 'guardbar/files';
import { FORMAT_NAMES } from '../shared/barcode-text.js';
import { html } from '../shared/dom.js';
import { openOptions, type Source } from './entries.js';
import { KNOWN_FORMATS } from './settings.js';

/** A code that would be read if its format were on. */
export interface TurnedOff {
  format: BarcodeFormat;
  page: number;
}

/** Reads the source again, if any format is off. The first such code, on `page` if that is given. */
export async function findTurnedOff(
  source: Source,
  on: BarcodeFormat[],
  signal: AbortSignal,
  page?: number,
): Promise<TurnedOff | undefined> {
  const off = KNOWN_FORMATS.filter((format) => !on.includes(format));
  if (off.length === 0) return undefined;
  try {
    const { value } = await scanFiles([await source.file], {
      ...openOptions(source),
      formats: [...on, ...off],
      signal,
    }).next();
    return value?.barcodes.find(
      (barcode) => off.includes(barcode.format) && barcode.page === (page ?? barcode.page),
    );
  } catch {
    return undefined; // It is only advice, and most likely nobody waits for it any more.
  }
}

export const turnedOffText = ({ format }: TurnedOff): string => `${FORMAT_NAMES[format]} is turned off`;

export function turnOnButton({ format }: TurnedOff, turnOn: (format: BarcodeFormat) => void): HTMLElement {
  const button = html(
    'button',
    { type: 'button', class: 'button primary' },
    `Turn on ${FORMAT_NAMES[format]}`,
  );
  button.addEventListener('click', () => turnOn(format));
  return button;
}
