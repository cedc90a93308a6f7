import type { Barcode } from 'guardbar';
import { html } from '../shared/dom.js';
import { binaryOf, webAddress } from '../shared/payload.js';
import { download } from './export.js';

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
  const content = () => new Blob([bytes.slice()], { type: 'application/octet-stream' });
  button.addEventListener('click', () => download(`${barcode.format}.bin`, content()));
  return button;
}

export function passwordForm(unlock: (password: string) => void): HTMLElement {
  const input = html('input', {
    type: 'password',
    class: 'input',
    'aria-label': 'Password',
    autocomplete: 'off',
    required: true,
  });
  const form = html(
    'form',
    { class: 'password' },
    input,
    html('button', { type: 'submit', class: 'button primary' }, 'Open'),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    unlock(input.value);
  });
  return form;
}
