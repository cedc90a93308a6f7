import { printable } from '../shared/barcode-text.js';
import { byId } from '../shared/dom.js';
import { type Column, columnsOf, looksLikeHeading, ticketsIn } from './ticket-list.js';

const SAMPLE_CHARACTERS = 48;

/** Asks which part of a file holds the tickets, and then gives them to `onList`. */
export function offerImport(onList: (tickets: string[]) => void): void {
  const file = byId('file', HTMLInputElement);
  const form = byId('import', HTMLFormElement);
  const chooser = byId('column', HTMLSelectElement);
  const heading = byId('heading', HTMLInputElement);
  const load = byId('confirm', HTMLButtonElement);
  const choose = byId('choose', HTMLButtonElement);
  let columns: Column[] = [];
  let tickets: string[] = [];

  function showProblem(error?: unknown): void {
    Object.assign(byId('problem', HTMLElement), {
      hidden: !error,
      textContent: (error as Error)?.message ?? '',
    });
  }

  function preview(): void {
    tickets = [];
    showProblem();
    try {
      tickets = ticketsIn(columns[chooser.selectedIndex] as Column, heading.checked);
    } catch (error) {
      showProblem(error);
    }
    load.disabled = tickets.length === 0;
    load.textContent = `Load ${tickets.length} ticket${tickets.length === 1 ? '' : 's'}`;
  }

  async function open(chosen: File): Promise<void> {
    form.hidden = true;
    columns = await columnsOf(chosen);
    const sampleOf = ({ values }: Column): string =>
      printable(values.slice(0, 3).join(' · ').slice(0, SAMPLE_CHARACTERS));
    chooser.replaceChildren(...columns.map((column) => new Option(`${column.name}: ${sampleOf(column)}`)));
    const named = columns.findIndex(({ values }) => looksLikeHeading(values[0]));
    chooser.selectedIndex = Math.max(named, 0);
    heading.checked = named >= 0;
    form.hidden = false;
    preview();
    chooser.focus();
  }

  choose.addEventListener('click', () => file.click());
  file.addEventListener('change', () => {
    if (file.files?.[0]) open(file.files[0]).catch(showProblem);
    file.value = ''; // Or the same file, once corrected, could not be chosen again.
  });
  form.addEventListener('change', preview);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    onList(tickets);
    form.reset();
  });
  form.addEventListener('reset', () => {
    form.hidden = true;
    showProblem();
    choose.focus();
  });
}
