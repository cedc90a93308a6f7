import { html } from '../../../shared/dom.js';
import { isDialogOpen } from '../parts/dialog.js';

export interface KeyActions {
  stepLatest(step: number): void;
  removeLatest(): void;
  undo(): void;
  pay(): void;
}

/** While `field` is on the page: the shortcuts, and typing that reaches it from anywhere, as a USB scanner needs. */
export function listenToKeys(field: HTMLInputElement, actions: KeyActions): void {
  function shortcut({ key, ctrlKey, metaKey }: KeyboardEvent, isEditing: boolean): (() => void) | undefined {
    const withControl = ctrlKey || metaKey;
    if (key === 'F2' || (withControl && key === 'Enter')) return actions.pay;
    if (isEditing) return undefined;
    if (withControl) return key === 'z' ? actions.undo : undefined;
    if (key === '+' || key === '-') return () => actions.stepLatest(key === '+' ? 1 : -1);
    return key === 'Delete' ? actions.removeLatest : undefined;
  }

  addEventListener('keydown', (event) => {
    if (!field.isConnected || isDialogOpen() || event.defaultPrevented) return;
    const [target] = event.composedPath();
    const isInText = target instanceof HTMLInputElement && target.type === 'text';
    const action = shortcut(event, target === field ? field.value !== '' : isInText);
    if (action) {
      event.preventDefault();
      // A key that is held down to empty the field must not go on to empty the bill.
      if (!event.repeat) action();
    } else if (!isInText && /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey) field.focus();
  });
}

export function keyLegend(): HTMLElement {
  const keys = [
    ['+ −', 'Quantity'],
    ['3*', 'Three of'],
    ['Del', 'Remove'],
    ['F2', 'Finish'],
  ];
  const items = keys.map(([key, meaning]) => html('li', {}, html('kbd', {}, key), meaning));
  return html('ul', { class: 'key-legend muted', 'aria-label': 'Keys' }, ...items);
}
