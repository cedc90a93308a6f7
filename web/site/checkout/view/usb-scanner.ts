import { Burst, FAST_MS, mayBeShortCode, scannedCode } from '../bill/scanner-keys.js';
import { onUsKeyboard } from '../bill/us-keyboard.js';
import type { Till } from '../storage/till.js';
import { isDialogOpen, warnInDialog } from './parts/dialog.js';
import { play } from './parts/sounds.js';

const GROUP_SEPARATOR = '\x1d';
/** No scanner presses these within a code. */
const HAND_KEYS = /^(Backspace|Delete|Escape|Arrow|F2$)/;
/** A further Enter or Tab this soon after a code's end is the scanner's too. */
const SUFFIX_MS = 250;
/** How long a shortcut waits for a second key that would make it the start of a code. */
const SHORTCUT_WAIT_MS = 3 * FAST_MS;

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
const isControl = (target: unknown): target is Control =>
  [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement].some((type) => target instanceof type);

const isShortcut = (event: KeyboardEvent): boolean =>
  (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');

/** A scanner types a line feed as Ctrl+J, and may type a carriage return as Ctrl+M. */
const isEnding = ({ key, code, ctrlKey }: KeyboardEvent): boolean =>
  key === 'Enter' || key === 'Tab' || (ctrlKey && (code === 'KeyJ' || code === 'KeyM'));

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

function setValue(control: Control, value: string): void {
  if (control.value === value) return;
  control.value = value;
  control.dispatchEvent(new Event('input', { bubbles: true }));
  // A list or a date reports every key as a change, which may have been acted on.
  if (control instanceof HTMLSelectElement || control.type === 'date')
    control.dispatchEvent(new Event('change'));
}

/**
 * A USB scanner types into whatever has the focus, and presses Enter or Tab. This takes its code back out of the
 * field, and keeps its keys from pressing anything. A field marked `data-takes-scans` keeps the code.
 */
export class UsbScanner {
  readonly #till: Till;
  readonly #onScan: (code: string) => void;
  readonly #burst = new Burst();
  /** What each field held before the burst. On the Sell screen, the first key moves the focus. */
  readonly #before = new Map<Control, string>();
  /** The number of a character, as it is typed on the keypad while Alt is down. */
  #altDigits = '';
  #endedMs = Number.NEGATIVE_INFINITY;
  #shortcuts: (() => void)[] = [];
  #shortcutTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(till: Till, onScan: (code: string) => void) {
    this.#till = till;
    this.#onScan = onScan;
    const first = { capture: true };
    addEventListener('keydown', (event) => this.#onKey(event), first);
    addEventListener('keyup', (event) => event.key === 'Alt' && this.#onAltUp(event), first);
    // An Enter that was typed with Alt has no keydown of its own. A field that takes scans has acted on its keydown.
    addEventListener('keypress', (event) => this.#isSuffix(event) && swallow(event), first);
    addEventListener('pointerdown', () => this.#onHand(), first);
    addEventListener('focusin', ({ target }) => this.#remember(target));
  }

  /** For the + or - just pressed, with which a code may also begin: runs `shortcut` unless the rest of one follows. */
  unlessScanning(shortcut: () => void): void {
    this.#shortcuts.push(shortcut);
    clearTimeout(this.#shortcutTimer);
    this.#shortcutTimer = setTimeout(() => this.#runShortcuts(), SHORTCUT_WAIT_MS);
  }

  #runShortcuts(): void {
    for (const shortcut of this.#shortcuts.splice(0)) shortcut();
  }

  #onHand(): void {
    this.#burst.reset();
    this.#endedMs = Number.NEGATIVE_INFINITY;
    this.#runShortcuts();
  }

  #isSuffix(event: KeyboardEvent): boolean {
    return isEnding(event) && Math.abs(event.timeStamp - this.#endedMs) <= SUFFIX_MS;
  }

  #onKey(event: KeyboardEvent): void {
    // A field that the browser fills in sends an event with no key.
    const { key = '', code, timeStamp } = event;
    const keypadDigit = event.altKey && !event.ctrlKey && /^Numpad(\d)$/.exec(code)?.[1];
    const isRunning = this.#burst.isRunning(timeStamp);
    if (keypadDigit) {
      this.#altDigits += keypadDigit;
      // Alt with a digit changes the tab, and with an arrow the page. On Windows it is how people type accents too.
      if (key !== keypadDigit || !navigator.userAgent.includes('Windows')) event.preventDefault();
    } else if (key === 'Alt') {
      if (!event.repeat) this.#altDigits = '';
    } else if (this.#isSuffix(event)) swallow(event);
    else if (isEnding(event)) this.#end(event);
    else if (isShortcut(event)) {
      // In another layout this key is not "]", and the browser may zoom with it.
      if (!event.ctrlKey || !(key === ']' || (code === 'BracketRight' && isRunning))) return;
      swallow(event);
      this.#type(event, GROUP_SEPARATOR);
    } else if (HAND_KEYS.test(key)) this.#onHand();
    else if (!event.repeat && ([...key].length === 1 || key === 'Dead'))
      this.#type(event, key === 'Dead' ? '' : key, onUsKeyboard(code, event.shiftKey));
  }

  #onAltUp(event: KeyboardEvent): void {
    const digits = this.#altDigits;
    this.#altDigits = '';
    if (!digits) return;
    const character = String.fromCharCode(Number(digits));
    const keys = digits.length + 1;
    if (/[\t\n\r]/.test(character)) this.#end(event, keys);
    else this.#type(event, character, character, keys);
  }

  #type({ timeStamp, target }: KeyboardEvent, character: string, usCharacter = character, keys = 1): void {
    if (!this.#burst.isRunning(timeStamp)) this.#runShortcuts();
    else if (character !== '+' && character !== '-') this.#shortcuts = [];
    this.#endedMs = Number.NEGATIVE_INFINITY;
    if (this.#burst.type(character, timeStamp, usCharacter, keys)) this.#before.clear();
    this.#remember(target);
  }

  #end(event: KeyboardEvent, keys = 1): void {
    const { target, timeStamp } = event;
    const { catalogue } = this.#till.state;
    const typed = this.#burst.end(timeStamp, keys);
    if (!typed) return;
    const code = scannedCode(typed, catalogue);
    const keepsIt = isControl(target) && target.hasAttribute('data-takes-scans');
    // Nobody types at a button, so there any burst is a scanner's.
    const isSuspect = !isControl(target) || mayBeShortCode(typed.text, catalogue);
    const isDoubted = !code && !keepsIt && isDialogOpen() && isSuspect;
    if (!code && !isDoubted) return;
    this.#shortcuts = [];
    this.#endedMs = timeStamp;
    if (code && keepsIt) {
      setValue(target, code);
      return;
    }
    swallow(event);
    if (!code) {
      play('refused');
      warnInDialog(`${typed.text} came as fast as a scanner types. If you typed it, press Enter again.`);
      return;
    }
    for (const [control, value] of this.#before) setValue(control, value);
    this.#onScan(code);
  }

  #remember(target: EventTarget | null): void {
    if (isControl(target) && !this.#before.has(target)) this.#before.set(target, target.value);
  }
}
