import { GuardbarScannerElement } from 'guardbar/element';
import { printable } from '../shared/barcode-text.js';
import { offerDemo } from '../shared/demo-scene.js';
import { byId, html } from '../shared/dom.js';
import { Stored } from '../shared/stored.js';
import { offerImport } from './import-form.js';
import { DEMO_TICKETS, queueScene } from './queue-scene.js';

/** Stands in for the way to a server and back. */
const ROUND_TRIP_MS = 400;
const LOG_LINES = 8;
const LOG_CHARACTERS = 80;

const scanner = byId('scanner', GuardbarScannerElement);
const tickets = new Stored<true>('guardbar-gate-tickets', (value) => value === true, render);
/** When each ticket was first used. Apart from the list, so that a newer list lets no one in twice. */
const uses = new Stored<number>('guardbar-gate-uses', Number.isSafeInteger, render);
/** The demo leaves the real list and its uses alone. */
const demoUses = new Map<string, number>();

function timeOf(moment: number): string {
  const isToday = new Date(moment).toDateString() === new Date().toDateString();
  return new Date(moment).toLocaleString(undefined, {
    dateStyle: isToday ? undefined : 'medium',
    timeStyle: 'medium',
  });
}

/** A server's work: uses the ticket up, or says why it cannot. */
function admit(ticket: string, isDemo: boolean): true | string {
  if (!isDemo && tickets.entries.size === 0) return 'No list is loaded';
  if (!(isDemo ? DEMO_TICKETS.includes(ticket) : tickets.entries.has(ticket))) return 'Not on the list';
  const firstUse = (isDemo ? demoUses : uses.entries).get(ticket);
  if (firstUse) return `Already used at ${timeOf(firstUse)}`;
  (isDemo ? demoUses : uses).set(ticket, Date.now());
  return true;
}

async function checkTicket(ticket: string): Promise<true | string> {
  const isDemo = scanner.source !== null;
  await new Promise((resolve) => setTimeout(resolve, ROUND_TRIP_MS));
  const answer = admit(ticket, isDemo);
  log(ticket, answer);
  render();
  return answer;
}

function log(ticket: string, answer: true | string): void {
  const lines = byId('log', HTMLElement);
  const shown = printable(ticket.length > LOG_CHARACTERS ? `${ticket.slice(0, LOG_CHARACTERS)}…` : ticket);
  const [tone, verdict] = answer === true ? ['success', 'Accepted'] : ['danger', 'Refused'];
  lines.prepend(
    html(
      'tr',
      {},
      html('td', {}, shown, html('small', {}, timeOf(Date.now()))),
      html(
        'td',
        {},
        html('span', { class: `badge ${tone}` }, verdict),
        answer !== true && html('small', {}, answer),
      ),
    ),
  );
  lines.children[LOG_LINES]?.remove();
  byId('empty', HTMLElement).hidden = true;
  byId('table', HTMLElement).hidden = false;
}

function render(): void {
  const [listed, used] = [tickets.entries, uses.entries];
  const count = [...used.keys()].filter((ticket) => listed.has(ticket)).length;
  const warning = tickets.isSaved && uses.isSaved ? '' : ' This browser is not keeping them: do not reload.';
  byId('summary', HTMLElement).textContent =
    listed.size > 0
      ? `${count} of ${listed.size} used.${warning}`
      : 'Load a text file with a ticket on each line, or a CSV file.';
  byId('forget', HTMLElement).hidden = used.size === 0;
}

scanner.addEventListener('beforescan', (event) => {
  event.waitUntil(checkTicket(event.barcode.rawValue.trim()));
});

byId('forget', HTMLButtonElement).addEventListener('click', () => {
  if (!confirm('Let every ticket be used again?')) return;
  uses.replace([]);
  render();
  byId('list-title', HTMLElement).focus(); // The button has just gone.
});

offerImport((list) => {
  tickets.replace(list.map((ticket) => [ticket, true]));
  render();
});
offerDemo(scanner, () => {
  demoUses.clear();
  return queueScene();
});
render();
