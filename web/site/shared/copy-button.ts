import { html } from './dom.js';

const CONFIRMATION_MS = 1500;

/** A button that copies `text()` and says whether that worked. `subject` names it for screen readers. */
export function copyButton(
  text: () => string,
  subject: string,
  variant = 'small',
  label = 'Copy',
): HTMLButtonElement {
  const caption = html('span', { 'aria-live': 'polite' }, label);
  const button = html(
    'button',
    { type: 'button', class: `button ${variant}` },
    caption,
    html('span', { class: 'visually-hidden' }, ` ${subject}`),
  );
  let timer: ReturnType<typeof setTimeout> | undefined;
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(text());
      caption.textContent = 'Copied';
    } catch {
      // The clipboard is missing on plain http, and can be refused anywhere.
      caption.textContent = 'Could not copy';
    }
    clearTimeout(timer);
    timer = setTimeout(() => caption.replaceChildren(label), CONFIRMATION_MS);
  });
  return button;
}
