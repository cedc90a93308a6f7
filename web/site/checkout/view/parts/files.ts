import { html } from '../../../shared/dom.js';
import { button } from './controls.js';

/** Firefox reads the blob only once the user has said where to save it. */
const DOWNLOAD_LIFETIME_MS = 10 * 60_000;

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}

export function fileButton(
  label: string,
  accept: string,
  look: string,
  onFile: (file: File) => unknown,
): HTMLElement {
  const chooser = html('input', { type: 'file', accept, hidden: true });
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    // Or the same file, once corrected, could not be chosen again.
    chooser.value = '';
    if (file) onFile(file);
  };
  return html(
    'span',
    { class: 'file-button' },
    button(label, () => chooser.click(), look, 'upload'),
    chooser,
  );
}
