import { type Child, html } from '../../../shared/dom.js';
import type { PendingScan } from '../../bill/bill.js';
import type { Offer } from '../../bill/identify.js';
import { type LookedUp, lookUp } from '../../bill/scanning.js';
import { weightText } from '../../bill/typed.js';
import type { Till } from '../../storage/till.js';
import { button, row } from '../parts/controls.js';
import type { Cashier } from './cashier.js';
import { type Stepper, stepper } from './stepper.js';

const VERBS = { weight: 'Weigh it', 'open-price': 'Enter price' };

function describe({ items: [offer, other], code, refusal, needsScaleRule }: LookedUp): string {
  if (other) return `Two products have the code ${code}.`;
  if (offer) return `${offer.name} is not on the bill yet.`;
  const advice = needsScaleRule ? ' If this label is from your scale, add a rule for it in Settings.' : '';
  return refusal ?? `Unknown product: ${code}.${advice}`;
}

/** The scans that are no line yet, each with its count and the ways to deal with it. */
export function pendingScans(
  till: Till,
  cashier: Cashier,
  returnFocus: () => void,
): { element: HTMLElement; render(): void } {
  const element = html('div', { class: 'pending slot', role: 'group', 'aria-label': 'Not on the bill yet' });
  /** A row outlives changes to its count, so that another scan takes no button from under the pointer. */
  const rows = new Map<string, { element: HTMLElement; count: Stepper }>();

  function choices(id: number, { items, code, refusal, lastDay }: LookedUp): Child[] {
    const label = ({ name, needs }: Offer): string =>
      items.length > 1 ? name : needs ? VERBS[needs] : 'Add it';
    if (items.length > 0)
      return items.map((offer) =>
        button(label(offer), () => cashier.settle(id, offer, lastDay), 'small', 'plus'),
      );
    return [
      !refusal && button('Add product', () => cashier.listAndSettle(id, code), 'small', 'plus'),
      button('Enter price', () => cashier.settleUnlisted(id, code, lastDay), 'small'),
    ];
  }

  function draw(
    { id, name, weight }: PendingScan,
    found: LookedUp,
  ): { element: HTMLElement; count: Stepper } {
    const count = stepper(id, `waiting ${name}`, {
      step: (_, step) => cashier.step(id, step),
      typeQuantity: (_, text) => cashier.typeQuantity(id, text),
      leave: returnFocus,
    });
    const weighed = weight ? ` ${weightText(weight.thousandths)} ${weight.unit}.` : '';
    const leaveOut = button('Leave out', () => cashier.remove(id), 'small');
    const text = html('p', {}, describe(found) + weighed);
    const actions = row(...choices(id, found), leaveOut);
    return { count, element: html('div', { class: 'notice warning' }, text, count.element, actions) };
  }

  function render(): void {
    const { state } = till;
    const wanted = state.bill.pending.toReversed().map((scan) => {
      // Afresh, as the product or a scale's rule may have been added since.
      const found = lookUp(scan, state);
      return { scan, found, key: JSON.stringify([scan.id, scan.weight, found]) };
    });
    for (const [key, shown] of rows) {
      if (wanted.some((each) => each.key === key)) continue;
      if (shown.element.contains(document.activeElement)) returnFocus();
      shown.element.remove();
      rows.delete(key);
    }
    wanted.forEach(({ scan, found, key }, index) => {
      const shown = rows.get(key) ?? draw(scan, found);
      rows.set(key, shown);
      if (element.children[index] !== shown.element)
        element.insertBefore(shown.element, element.children[index] ?? null);
      shown.count.show(String(scan.count));
      shown.element.classList.toggle('latest', scan.id === state.bill.latestId);
    });
  }
  return { element, render };
}
