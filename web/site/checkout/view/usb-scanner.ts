import { Burst, isScannedCode } from '../bill/scanner-keys.js';
import type { Till } from '../storage/till.js';

const GROUP_SEPARATOR = '\x1d';
/** No scanner presses these within a code. */
const HAND_KEYS = /^(Backspace|Delete|Escape|Arrow|F2$)/;

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
const isControl = (target: unknown): target is Control =>
  [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement].some((type) => target instanceof type);

function characterOf(event: KeyboardEvent): string | undefined {
  if (event.ctrlKey && event.key === ']') return GROUP_SEPARATOR;
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
  return [...event.key].length === 1 && !isShortcut && !event.repeat ? event.key : undefined;
}

/**
 * A USB scanner types into whatever has the focus, and presses Enter or Tab. This takes its code back out of the
 * field, and keeps its Enter from pressing anything. A field marked `data-takes-scans` keeps them.
 */
export function catchUsbScans(till: Till, onScan: (code: string) => void): void {
  const burst = new Burst();
  /** What each field held before the burst. On the Sell screen, the first key moves the focus. */
  const before = new Map<Control, string>();

  function remember(target: EventTarget | null): void {
    if (isControl(target) && !before.has(target)) before.set(target, target.value);
  }

  function restore(): void {
    for (const [control, value] of before) {
      if (control.value === value) continue;
      control.value = value;
      control.dispatchEvent(new Event('input', { bubbles: true }));
      // A list or a date reports every key as a change, which may have been acted on.
      if (control instanceof HTMLSelectElement || control.type === 'date')
        control.dispatchEvent(new Event('change'));
    }
  }

  function onKey(event: KeyboardEvent): void {
    const { target, timeStamp, key } = event;
    const character = key && characterOf(event);
    if (character) {
      if (burst.type(character, timeStamp)) before.clear();
      remember(target);
      return;
    }
    if (HAND_KEYS.test(key)) burst.reset();
    if (key !== 'Enter' && key !== 'Tab') return;
    const text = burst.end(timeStamp);
    const isWanted = target instanceof HTMLElement && target.hasAttribute('data-takes-scans');
    if (!text || isWanted || !isScannedCode(text, till.state.catalogue)) return;
    event.preventDefault();
    event.stopPropagation();
    restore();
    onScan(text);
  }

  addEventListener('keydown', onKey, { capture: true });
  addEventListener('pointerdown', () => burst.reset(), { capture: true });
  addEventListener('focusin', ({ target }) => remember(target));
}
