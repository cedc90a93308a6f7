import { formatName, printable } from '../shared/barcode-text.js';
import { copyButton } from '../shared/copy-button.js';
import { byId, html } from '../shared/dom.js';
import { binaryOf, byteCount, shownText } from '../shared/payload.js';
import { type Entry, placeOf, type Source } from './entries.js';
import { asCsv, asLines, copiedText, download } from './export.js';

/** Of a value, in the name of its button. */
const SPOKEN_LENGTH = 60;
/** A long document's rows are added this many at a time, so that the page stays quick to answer. */
const ROWS_AT_ONCE = 25;
const MANY_ROWS = 100;

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

export interface RowActions {
  open(entry: Entry): void;
  explain(entry: Entry): void;
}

function factsOf(entry: Entry): string {
  const { source, barcode, error, pageCount } = entry;
  if (!barcode) return error?.message ?? (pageCount > 1 ? `No code on its ${pageCount} pages` : 'No code');
  const binary = binaryOf(barcode);
  const facts = [
    formatName(barcode),
    barcode.addOn && `add-on ${barcode.addOn}`,
    binary && byteCount(binary),
    source.time ? clock.format(source.time) : placeOf(entry),
  ];
  return facts.filter(Boolean).join(' · ');
}

function rowOf(entry: Entry, actions: RowActions): HTMLElement {
  const { source, barcode, error } = entry;
  const title = barcode ? shownText(barcode) : printable(source.name);
  const spoken = title.slice(0, SPOKEN_LENGTH);
  const opener = html(
    'button',
    { type: 'button', class: 'row' },
    html('span', { class: barcode ? 'value' : 'file' }, title),
    html('small', { class: 'muted' }, printable(factsOf(entry))),
  );
  opener.addEventListener('click', () => actions.open(entry));
  if (barcode)
    return html(
      'li',
      {},
      opener,
      copyButton(() => copiedText(barcode), spoken, 'small quiet'),
    );
  if (error) return html('li', { class: 'failed' }, opener);
  const why = html(
    'button',
    { type: 'button', class: 'button small quiet', 'aria-haspopup': 'dialog' },
    'See why',
    html('span', { class: 'visually-hidden' }, ` ${spoken} gave no code`),
  );
  why.addEventListener('click', () => actions.explain(entry));
  return html('li', { class: 'empty' }, opener, why);
}

/** Every scan since the page was opened: the newest batch first, and within a batch by file and page. */
export class ScanHistory {
  readonly #list = byId('history', HTMLOListElement);
  readonly #actions = byId('history-actions', HTMLElement);
  readonly #rowActions: RowActions;
  /** Oldest first. */
  readonly #listed = new Map<Source, { entries: Entry[]; rows: HTMLElement[] }>();
  #chosen: Entry | undefined;
  #codeCount = 0;

  constructor(rowActions: RowActions, onClear: () => void) {
    this.#rowActions = rowActions;
    const all = () => [...this.#listed.values()].flatMap(({ entries }) => entries);
    this.#actions.prepend(copyButton(() => asLines(all()), 'scans', 'small', 'Copy all'));
    byId('history-export', HTMLButtonElement).addEventListener('click', () =>
      download('scans.csv', asCsv(all())),
    );
    byId('history-clear', HTMLButtonElement).addEventListener('click', () => {
      onClear();
      this.#listed.clear();
      this.#codeCount = 0;
      this.#list.replaceChildren();
      this.#updateHeader();
      byId('history-title', HTMLElement).focus(); // The button has just gone.
    });
  }

  /** Lists what a source gave, in place of what it gave before. */
  async set(source: Source, entries: Entry[]): Promise<void> {
    const old = this.#listed.get(source);
    const before = this.#listed.get(source.batch[source.batch.indexOf(source) - 1] as Source);
    let last = (old ?? before)?.rows.at(-1);
    const listed = { entries, rows: [] as HTMLElement[] };
    const codesIn = (some: Entry[] = []) => some.filter(({ barcode }) => barcode).length;
    this.#listed.set(source, listed);
    this.#codeCount += codesIn(entries) - codesIn(old?.entries);
    this.#updateHeader();
    if (!last) this.#list.scrollTop = 0;
    for (let start = 0; start < entries.length; start += ROWS_AT_ONCE) {
      if (start > 0) await new Promise((resolve) => setTimeout(resolve));
      if (this.#listed.get(source) !== listed) return; // The list was cleared meanwhile.
      const rows = entries.slice(start, start + ROWS_AT_ONCE).map((entry) => rowOf(entry, this.#rowActions));
      if (last) last.after(...rows);
      else this.#list.prepend(...rows);
      if (start === 0) for (const row of old?.rows ?? []) row.remove();
      listed.rows.push(...rows);
      last = rows.at(-1);
    }
    this.#openerOf(this.#chosen)?.setAttribute('aria-current', 'true');
  }

  /** Marks the row of the entry that the card shows. */
  choose(entry: Entry | undefined): void {
    this.#openerOf(this.#chosen)?.removeAttribute('aria-current');
    this.#chosen = entry;
    this.#openerOf(entry)?.setAttribute('aria-current', 'true');
  }

  #openerOf(entry: Entry | undefined): Element | null | undefined {
    const listed = entry && this.#listed.get(entry.source);
    return listed?.rows[listed.entries.indexOf(entry as Entry)]?.firstElementChild;
  }

  #updateHeader(): void {
    const hasRows = this.#listed.size > 0;
    byId('history-count', HTMLElement).textContent = String(this.#codeCount);
    byId('history-empty', HTMLElement).hidden = hasRows;
    this.#actions.hidden = !hasRows;
    this.#list.classList.toggle('many', Math.max(this.#codeCount, this.#listed.size) > MANY_ROWS);
  }
}
