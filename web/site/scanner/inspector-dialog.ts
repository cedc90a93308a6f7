import type { BarcodeFormat } from 'guardbar';
import { byId, html } from '../shared/dom.js';
import { showDialog } from './dialog.js';
import type { Entry } from './entries.js';
import { pictureOf } from './picture.js';
import { findTurnedOff, turnedOffText, turnOnButton } from './turned-off.js';

const dialog = byId('inspector', HTMLDialogElement);

dialog.addEventListener('click', ({ target }) => {
  if (target === dialog) dialog.close(); // The backdrop: the dialog's children cover the rest.
});

export interface FormatChoice {
  formats: BarcodeFormat[];
  turnOn(format: BarcodeFormat): void;
}

async function fill(
  container: HTMLElement,
  entry: Entry,
  { formats, turnOn }: FormatChoice,
  signal: AbortSignal,
): Promise<void> {
  const { source, barcode, neighbours } = entry;
  const [{ showInspection }, off] = await Promise.all([
    import('../inspector/index.js'),
    barcode
      ? undefined
      : findTurnedOff(source, formats, signal, neighbours.length > 0 ? entry.page : undefined),
  ]);
  const page = off?.page ?? entry.page;
  const picture = await pictureOf({ ...entry, page });
  // A code in the list may have been read before its format was turned off.
  const needed = off?.format ?? barcode?.format;
  const stages = html('div');
  await showInspection(
    stages,
    { picture, isLive: Boolean(source.time), barcode },
    { formats: needed ? [...formats, needed] : formats },
  );

  const accept = (format: BarcodeFormat) => {
    dialog.close();
    turnOn(format);
  };
  const offer =
    off &&
    html(
      'div',
      { class: 'notice warning offer' },
      html(
        'p',
        {},
        html('b', {}, `${turnedOffText(off)}. `),
        'With that format on, this code reads as below.',
      ),
      turnOnButton(off, accept),
    );
  const which = entry.pageCount > 1 && html('p', { class: 'muted' }, `Page ${page} of ${entry.pageCount}`);
  container.replaceChildren(...[offer, which, stages].filter((part) => part instanceof Node));
}

/** Shows how an entry's page is read, and resolves when the view is closed. The inspector is fetched on first use. */
export async function openInspector(entry: Entry, choice: FormatChoice): Promise<void> {
  // A container for each opening, so that a slow one cannot draw over a later one.
  const container = html(
    'div',
    { class: 'inspected' },
    html('p', { class: 'muted', role: 'status' }, 'Reading the picture…'),
  );
  byId('inspector-body', HTMLElement).replaceChildren(container);
  byId('inspector-title', HTMLElement).textContent =
    entry.barcode || entry.source.time ? 'How it was read' : 'Why it was not read';
  const closed = new Promise((resolve) => dialog.addEventListener('close', resolve, { once: true }));
  const life = new AbortController();
  showDialog(dialog);
  fill(container, entry, choice, life.signal).catch((error: Error) => {
    const problem = `The inspector could not run. ${error.message}`;
    container.replaceChildren(html('p', { class: 'notice danger', role: 'alert' }, problem));
  });
  await closed;
  life.abort();
}
