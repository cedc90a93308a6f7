import { html } from '../../../shared/dom.js';
import { type HeldScan, release } from '../../bill/held.js';
import { type Identified, identify } from '../../bill/identify.js';
import type { Till } from '../../storage/till.js';
import { button, fill } from '../parts/controls.js';
import { notice } from '../parts/messages.js';
import { openProductEditor } from '../products/editor.js';
import type { Cashier } from './cashier.js';

/** The scans that are not on the bill yet, each with the ways to deal with it. */
export function heldScans(
  till: Till,
  cashier: Cashier,
  returnFocus: () => void,
): { element: HTMLElement; render(): void } {
  const element = html('div', { class: 'held slot', role: 'group', 'aria-label': 'Not on the bill yet' });

  /** Afresh, as the product or a scale's rule may have been added since. */
  function lookUp(scan: HeldScan): Identified | undefined {
    try {
      return identify(scan, till.state.catalogue, till.state.settings);
    } catch {
      return undefined;
    }
  }

  function row(scan: HeldScan): HTMLElement {
    const { rawValue, multiplier, times } = scan;
    const { items = [], code = scan.code, needsScaleRule, lastDay } = lookUp(scan) ?? {};
    const order = { multiplier, releases: rawValue, lastDay };
    const repeats = times > 1 ? ` Scanned ${times} times.` : '';
    const leaveOut = button(
      'Leave out',
      () => cashier.change((bill) => release(bill, rawValue)).then(returnFocus),
      'small',
    );
    if (items.length > 0) {
      const choices = items.map((item) =>
        button(item.name, () => cashier.sell(item, order).then(returnFocus), 'small', 'plus'),
      );
      return notice('warning', `${code} is not on the bill yet.${repeats}`, ...choices, leaveOut);
    }
    const add = () =>
      openProductEditor(till, {
        draft: { code },
        saveLabel: 'Save and add to bill',
        // A scale's label must be read again for its price or weight.
        onSaved: (product) => cashier.enter(product.code === code ? scan : { rawValue: product.code }, order),
        onClose: returnFocus,
      });
    const advice = needsScaleRule ? ' If this label is from your scale, add a rule for it in Settings.' : '';
    return notice(
      'warning',
      `Unknown product: ${code}.${repeats}${advice}`,
      button('Add product', add, 'small', 'plus'),
      button('Enter price', () => cashier.sellAtOpenPrice(code, order), 'small'),
      leaveOut,
    );
  }

  let shown = '';
  function render(): void {
    const { bill, catalogueRevision, settings } = till.state;
    // Drawn anew only when it differs, so that another scan takes no button from under the pointer.
    const current = JSON.stringify([bill.held, catalogueRevision, settings.scaleRules]);
    if (current !== shown) fill(element, ...(bill.held ?? []).map(row).toReversed());
    shown = current;
  }
  return { element, render };
}
