import type { Barcode } from 'guardbar';
import { html } from '../shared/dom.js';
import { binaryOf, webAddress } from '../shared/payload.js';

/** Long enough for a browser to have started the download. */
const KEEP_FILE_MS = 60_000;

/** It names the host as the browser will take it, which the text of an address can disguise. */
export function openLink(barcode: Barcode): HTMLElement | undefined {
  const address = webAddress(barcode);
  if (!address) return undefined;
  const link = {
    class: 'button open-link',
    href: address.href,
    target: '_blank',
    rel: 'noopener noreferrer',
  };
  return html('a', link, `Open ${address.host}`);
}

export function saveButton(barcode: Barcode): HTMLElement | undefined {
  const bytes = binaryOf(barcode);
  if (!bytes) return undefined;
  const button = html('button', { type: 'button', class: 'button' }, 'Save as a file');
  button.addEventListener('click', () => {
    const href = URL.createObjectURL(new Blob([bytes.slice()], { type: 'application/octet-stream' }));
    html('a', { href, download: `${barcode.format}.bin` }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  });
  return button;
}
