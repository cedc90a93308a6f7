import type { DecoderOptions } from 'guardbar';
import { byId, html } from '../shared/dom.js';
import { frameOf, type Picture } from './picture.js';

const dialog = byId('inspector', HTMLDialogElement);

dialog.addEventListener('click', ({ target }) => {
  if (target === dialog) dialog.close(); // The backdrop: the dialog's children cover the rest.
});

/** Shows how `picture` is read, and resolves when the view is closed. The inspector is fetched on first use. */
export async function openInspector(
  picture: Picture,
  options: DecoderOptions,
  rawValue?: string,
): Promise<void> {
  // A container for each opening, so that a slow one cannot draw over a later one.
  const container = html('div', {}, html('p', { class: 'muted', role: 'status' }, 'Reading the picture…'));
  byId('inspector-body', HTMLElement).replaceChildren(container);
  const closed = new Promise((resolve) => dialog.addEventListener('close', resolve, { once: true }));
  dialog.showModal();
  import('../inspector/index.js')
    .then(({ showInspection }) =>
      showInspection(container, { frame: frameOf(picture), isLive: picture.isLive, rawValue }, options),
    )
    .catch((error: Error) => {
      const problem = `The inspector could not run. ${error.message}`;
      container.replaceChildren(html('p', { class: 'notice danger', role: 'alert' }, problem));
    });
  await closed;
}
