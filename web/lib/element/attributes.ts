import type { Host } from '../camera/host.ts';
import type { ScannerOptions } from '../camera/types.ts';

export const optionAttributes = [
  'formats',
  'add-ons',
  'code39-full-ascii',
  'code39-check-character',
  'itf-lengths',
  'msi-check',
  'code11-check',
  'industrial-check',
  'telepen-mode',
  'repeat-after-ms',
  'pick',
  'count-copies',
  'device-id',
  'facing-mode',
  'keep-awake',
  'reconnect',
  'capture',
  'wasm-url',
];

/** Vue and React 18 write a false boolean on a custom element as the text "false". */
export function flag(element: Element, name: string): boolean {
  return (element.getAttribute(name) ?? 'false') !== 'false';
}

/** The core's name for what `pick` asks, where no option has it. */
export function corePickOf(element: Element): ReturnType<Host['pick']> {
  const pick = element.getAttribute('pick')?.trim();
  if (pick === 'tap') return 'lone';
  // A page that did not ask for aiming must still get its field filled.
  return !pick && element.hasAttribute('for') ? 'nearest-first' : undefined;
}

/** Not yet checked: `Scanner` and `scan` do that. */
export function optionsOf(element: Element): ScannerOptions {
  const text = (name: string): string | undefined => element.getAttribute(name)?.trim() || undefined;
  const list = (name: string): string[] | undefined => text(name)?.match(/[^\s,]+/g) ?? undefined;
  const repeatAfter = text('repeat-after-ms');
  const [x, y, width, height, ...surplus] = list('region')?.map(Number) ?? [];
  return {
    formats: list('formats'),
    addOns: text('add-ons'),
    code39FullAscii: flag(element, 'code39-full-ascii'),
    code39CheckCharacter: flag(element, 'code39-check-character'),
    itfLengths: list('itf-lengths')?.map(Number),
    msiCheck: text('msi-check'),
    code11Check: text('code11-check'),
    industrialCheck: text('industrial-check'),
    telepenMode: text('telepen-mode'),
    repeatAfterMs: repeatAfter && Number(repeatAfter),
    region: text('region') && (surplus.length > 0 ? {} : { x, y, width, height }),
    pick: corePickOf(element) ? undefined : text('pick'),
    countCopies: flag(element, 'count-copies'),
    deviceId: text('device-id'),
    facingMode: text('facing-mode'),
    keepAwake: flag(element, 'keep-awake'),
    reconnect: flag(element, 'reconnect'),
    capture: text('capture'),
    wasmUrl: text('wasm-url'),
  } as ScannerOptions;
}
